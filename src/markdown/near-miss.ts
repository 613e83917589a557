import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { nearest } from '../shared/suggest.ts';
import { MDX, spellDirective, type Syntax } from './syntax.ts';

export interface NearMiss {
  readonly isEnd: boolean;
  readonly diagnostic: UnplacedDiagnostic;
}

const MAX_LINE = 1000;
const START =
  /^[ \t>]*((?:(?:[-+*]|\d{1,9}[.)])[ \t][ \t>]*)*)(<!|\{ *\/\\?[*_]+ *)([-\u2013\u2014]*)(\s*)(funs?|decl|file|api|import|end)(?=[\s\-\u2013\u2014*:])/i;
const ONE_WORD = /^(?:"[^"]*"|\S+)(?:\s+\w+=.*)?$/;
const LIKE_CODE = /\w[./#_]\w|[a-z][A-Z]|\w[*?]/;

/** For a line that is no directive: was it meant as one? Ordinary comments start with these words too. */
export function readNearMiss(line: string, syntax: Syntax): NearMiss | undefined {
  const match = line.length > MAX_LINE ? null : START.exec(line);
  if (!match) return undefined;
  const [start, marker = '', opener = '', dashes = '', gap = '', typed = ''] = match;
  const mdx = opener !== '<!';
  const rest = line.slice(start.length);
  const closer = (mdx ? /[-\u2013\u2014]{0,4} *\\?[*_]\/ *\}|$/ : /[-\u2013\u2014]{1,4} ?>|$/).exec(rest)!;
  const name = typed.toUpperCase();
  if (closer[0] === '' && !(typed === name && dashes === '---')) return undefined;
  const value = rest.slice(0, closer.index).replace(/^:/, '').trim();
  const isEnd = name === 'END';
  if (isEnd !== (value === '')) return undefined;

  const upper = typed === name;
  const tight = gap === '' && !opener.endsWith(' ');
  // An editor turns two hyphens into an en dash or an em dash, and three into an em dash.
  const threeDashes = dashes.length >= 3 || dashes.includes('—') || (dashes.includes('–') && dashes.length > 1);
  const signs = Number(upper) + Number(tight) + Number(threeDashes);
  const oneWord = ONE_WORD.test(value);
  const rareWord = name === 'FUN' || name === 'FUNS' || name === 'DECL';
  const meant =
    (upper && threeDashes) ||
    (signs >= 2 && (isEnd || oneWord || rareWord)) ||
    (oneWord && (upper || threeDashes) && LIKE_CODE.test(value)) ||
    (oneWord && upper && rareWord && /[a-z]/.test(value));
  if (!meant) return undefined;

  const trailing = rest.slice(closer.index + closer[0].length).trim() !== '';
  const causes: [boolean, string][] = [
    [syntax.mdx && !mdx, 'has the form for Markdown, in an MDX file'],
    [/[\\_]/.test(opener), 'had its asterisks restyled by a formatter that reads this file as plain Markdown'],
    [closer[0] === '', 'does not close on its line'],
    [/[\u2013\u2014]/.test(dashes + closer[0]), 'has a long dash in place of hyphens'],
    [dashes !== '---', 'does not open with three dashes'],
    [!upper, 'is not in upper case'],
    [marker !== '', 'follows a list marker'],
    [trailing, 'is not alone on its line'],
  ];
  const why = causes.find(([holds]) => holds)?.[1] ?? 'is misspelt';
  const diagnostic = {
    code: 'near-miss',
    cause: `this ${name} ${why}, so it is not a directive`,
    remedy: `write ${spellDirective(mdx ? MDX : syntax, name, value)}${marker || trailing ? ' on a line of its own' : ''}`,
  };
  return { isEnd, diagnostic };
}

/** For a line that is shaped like a directive: is its name one of Korro's, mistyped? Other tools use this shape too. */
export function readMistypedName(line: string): NearMiss | undefined {
  const typed = /^[ \t>]*(?:<!|\{ ?\/\* ?)---[ \t]*([A-Z]{2,12})\b/.exec(line)?.[1];
  if (typed === undefined) return undefined;
  const sorted = (word: string): string => [...word].sort().join('');
  const names = ['FUN', 'FUNS', 'DECL', 'FILE', 'API'];
  const name =
    names.find((known) => typed.startsWith(known) || sorted(known) === sorted(typed)) ?? nearest(typed, names)[0];
  if (name === undefined || names.includes(typed)) return undefined;
  const cause = `there is no directive ${typed}`;
  return { isEnd: false, diagnostic: { code: 'near-miss', cause, remedy: `did you mean ${name}?` } };
}
