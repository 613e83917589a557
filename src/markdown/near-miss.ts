import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { spellDirective, type Syntax } from './syntax.ts';

export interface NearMiss {
  readonly isEnd: boolean;
  readonly diagnostic: UnplacedDiagnostic;
}

const MAX_LINE = 1000;
const START =
  /^[ \t>]*((?:(?:[-+*]|\d{1,9}[.)])[ \t][ \t>]*)*)(<!|\{ ?\/\* ?)([-\u2013\u2014]*)(\s*)(funs?|decl|file|api|import|end)(?=[\s\-\u2013\u2014*])/i;
const ONE_WORD = /^(?:"[^"]*"|\S+)(?:\s+\w+=.*)?$/;
const LIKE_CODE = /\w[./#_]\w|[a-z][A-Z]|\w[*?]/;

/** For a line that is no directive: was it meant as one? Ordinary comments start with these words too. */
export function readNearMiss(line: string, syntax: Syntax): NearMiss | undefined {
  const found = line.length > MAX_LINE ? null : START.exec(line);
  if (!found) return undefined;
  const [start, marker = '', opener = '', dashes = '', gap = '', typed = ''] = found;
  const mdx = opener !== '<!';
  const closer = (mdx ? /[-\u2013\u2014]{0,4} ?\*\/ ?\}/ : /[-\u2013\u2014]{1,4}>/).exec(line.slice(start.length));
  if (!closer) return undefined;
  const name = typed.toUpperCase();
  const value = line.slice(start.length, start.length + closer.index).trim();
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

  const trailing = line.slice(start.length + closer.index + closer[0].length).trim() !== '';
  const causes: [boolean, string][] = [
    [mdx !== syntax.mdx, `has the form for ${mdx ? 'MDX' : 'Markdown'}, in ${mdx ? 'a Markdown' : 'an MDX'} file`],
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
    remedy: `write ${spellDirective(syntax, name, value)}${marker || trailing ? ' on a line of its own' : ''}`,
  };
  return { isEnd, diagnostic };
}
