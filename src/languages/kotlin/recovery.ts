import { lineStart } from '../../shared/lines.ts';
import { mendBrackets } from './brackets.ts';
import { indentAt, layoutOf, type Indentation } from './layout.ts';
import { lex } from './lexer.ts';
import type { Tokens } from './tokens.ts';

export interface Reading {
  readonly tokens: Tokens;
  /** Present only for a text that has syntax errors. */
  readonly layout?: Indentation;
}

/** A string or comment that holds what looks like the code around it. */
interface Suspect {
  readonly start: number;
  readonly weight: number;
}

const MAX_RETRIES = 8;
const MAX_RETRIED_CHARS = 4_000_000;
const LINE_OF_CODE = /(?<=\n)[ \t]*(?:[}@]|(?:fun|val|var|class|object|private|internal|public|override) )/g;

/**
 * Tokens in which every opening bracket has an extent, whatever the text. A raw string or comment that lacks its end
 * takes a later one's, so the error shows far from its cause: of the likely causes, the one that explains most wins.
 */
export function tokenize(text: string): Reading {
  const tokens = lex(text);
  if (tokens.balanced && tokens.parseErrors.length === 0) return { tokens };

  let best = mended(tokens);
  const suspects = suspectsIn(tokens);
  let least = doubtOf(tokens, suspects);
  const retries = Math.min(MAX_RETRIES, Math.floor(MAX_RETRIED_CHARS / text.length));
  for (const { start } of suspects.sort((a, b) => b.weight - a.weight).slice(0, retries)) {
    const other = mended(lex(text, start));
    const doubt = doubtOf(other.tokens, suspectsIn(other.tokens));
    if (doubt < least && !other.tokens.parseErrors[0]?.tooDeep) [best, least] = [other, doubt];
  }
  return best;
}

function mended(tokens: Tokens): Reading {
  const layout = layoutOf(tokens);
  if (!tokens.balanced) mendBrackets(tokens, layout);
  return { tokens, layout };
}

const doubtOf = (tokens: Tokens, suspects: readonly Suspect[]): number =>
  suspects.reduce((sum, { weight }) => sum + weight, 2 * tokens.parseErrors.length);

function suspectsIn({ text, count, kinds, starts, ends, comments }: Tokens): Suspect[] {
  const suspects: Suspect[] = [];
  const consider = (start: number, end: number, isReversed: (token: string) => boolean): void => {
    const token = text.slice(start, end);
    if (!token.includes('\n')) return;
    const margin = indentAt(text, lineStart(text, start));
    if ([...token.matchAll(LINE_OF_CODE)].some(({ index }) => indentAt(token, index) <= margin))
      suspects.push({ start, weight: isReversed(token) ? 8 : 1 });
  };
  for (let i = 0; i < count; i++) if (kinds[i] === 'string') consider(starts[i]!, ends[i]!, isInsideOut);
  for (const { start, end } of comments) consider(start, end, endsInString);
  return suspects;
}

/** The quotes that open it look like closing ones, or the reverse. */
const isInsideOut = (string: string): boolean =>
  /(?:[=(,]| return| to)$/.test(string.slice(0, -3).trimEnd()) || /^"{3}(?:\.trim|\))/.test(string);

/** It ends inside a string, as it would at a glob. */
const endsInString = (comment: string): boolean => comment.slice(comment.lastIndexOf('\n')).split('"').length % 2 === 0;
