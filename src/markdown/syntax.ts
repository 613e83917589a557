import { extensionOf } from '../shared/paths.ts';
import type { BlockKind } from './doc.ts';

/** How a kind of doc writes a directive. */
export interface Syntax {
  readonly open: string;
  readonly close: string;
  readonly mdx: boolean;
}

const MARKDOWN: Syntax = { open: '<!---', close: '-->', mdx: false };
const MDX: Syntax = { open: '{/*---', close: '--*/}', mdx: true };

export const syntaxOf = (path: string): Syntax => (extensionOf(path) === '.mdx' ? MDX : MARKDOWN);

export const spellDirective = (syntax: Syntax, name: string, value = ''): string =>
  `${syntax.open}${name}${value && ` ${value}`}${syntax.close}`;

export type Name = BlockKind | 'IMPORT' | 'END';

/** A line that holds one of Korro's directives and nothing else. */
export interface DirectiveLine {
  readonly prefix: string;
  readonly name: Name;
  /** The value and the options, as typed. */
  readonly rest: string;
}

const SHAPE = /^[ \t>]*(?:<!|\{\/\*)---[ \t]*[A-Z][A-Z\d_]*(?!\w)/;
const NAME = /^[ \t]*(FUNS?|DECL|FILE|API|IMPORT|END)(?=\s|$)/;

/** Has the three-dash opener of either syntax and an upper-case name, be it Korro's or not. */
export const isDirectiveShaped = (line: string): boolean => SHAPE.test(line);

/** The length of a line's indent and quote marks. */
export function prefixLength(line: string): number {
  let at = 0;
  while (line[at] === ' ' || line[at] === '\t' || line[at] === '>') at++;
  return at;
}

export function readDirectiveLine(line: string, { open, close, mdx }: Syntax): DirectiveLine | undefined {
  const start = prefixLength(line);
  if (!line.startsWith(open, start)) return undefined;
  const comment = line.slice(start + open.length).trimEnd();
  if (!comment.endsWith(close)) return undefined;
  // People often close with as many dashes as they opened with.
  const inside = comment.slice(0, -close.length - (comment.endsWith(`-${close}`) ? 1 : 0));
  const found = NAME.exec(inside);
  if (!found || inside.includes(mdx ? '*/}' : '-->')) return undefined;
  const name = found[1] as Name;
  const rest = inside.slice(found[0].length).trim();
  return name === 'END' && rest !== '' ? undefined : { prefix: line.slice(0, start), name, rest };
}
