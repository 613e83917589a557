import { extensionOf } from '../shared/paths.ts';
import type { BlockKind } from './doc.ts';

/** How a kind of doc writes a directive. */
export interface Syntax {
  readonly open: string;
  readonly close: string;
  readonly mdx: boolean;
}

const MARKDOWN: Syntax = { open: '<!---', close: '-->', mdx: false };
export const MDX: Syntax = { open: '{/*---', close: '--*/}', mdx: true };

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
  /** The column at which `rest` starts. */
  readonly restColumn: number;
  readonly isMdx: boolean;
}

const SHAPE = /^[ \t>]*(?:<!|\{ ?\/\* ?)---[ \t]*[A-Z][A-Z\d_]*(?!\w)/;
const NAME = /^[ \t]*(FUNS?|DECL|FILE|API|IMPORT|END)(?=\s|$)/;

/** Has the three-dash opener of either syntax and an upper-case name, be it Korro's or not. */
export const isDirectiveShaped = (line: string): boolean => SHAPE.test(line);

/** The length of a line's indent and quote marks. */
export const prefixLength = (line: string): number => line.search(/[^ \t>]|$/);

// Formatters put spaces inside an MDX comment. People often close with as many dashes as they opened with.
const COMMENT = /^(<!---)(.*?)---?>$/s;
const MDX_COMMENT = /^(\{ ?\/\* ?---)(.*?)---? ?\*\/ ?\}$/s;

/** The MDX form is read in Markdown files too, as Docusaurus treats those as MDX. */
export function readDirectiveLine(line: string, syntax: Syntax): DirectiveLine | undefined {
  const start = prefixLength(line);
  const isMdx = syntax.mdx || line[start] === '{';
  const [, opener = '', inside = ''] = (isMdx ? MDX_COMMENT : COMMENT).exec(line.slice(start).trimEnd()) ?? [];
  const match = NAME.exec(inside);
  if (!match || (isMdx ? /\*\/ ?\}/.test(inside) : inside.includes('-->'))) return undefined;
  const name = match[1] as Name;
  const typed = inside.slice(match[0].length).trimStart();
  const rest = typed.trimEnd();
  const restColumn = start + opener.length + inside.length - typed.length;
  return name === 'END' && rest !== '' ? undefined : { prefix: line.slice(0, start), name, rest, restColumn, isMdx };
}
