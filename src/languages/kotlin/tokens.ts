import { countWhile } from '../../shared/lines.ts';
import type { Span, ParseError } from '../language.ts';

// A token's kind is one of these, or the char code of a punctuation mark.
export const END = 0;
export const WORD = 1;
/** A name in backticks. */
export const QUOTED = 2;
/** A number, a character, or anything else that is neither a name nor a mark. */
export const LITERAL = 3;
/** A whole string, with its templates. */
export const STRING = 4;
/** A string or comment that never ends, or a bracket that closes nothing. */
export const BAD = 5;
export const ARROW = 6;
export const COLONS = 7;

export const BANG = 33;
export const AMPERSAND = 38;
export const OPEN_PAREN = 40;
export const CLOSE_PAREN = 41;
export const STAR = 42;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const DOT = 46;
export const COLON = 58;
export const SEMICOLON = 59;
export const LESS = 60;
export const EQUALS = 61;
export const GREATER = 62;
export const QUESTION = 63;
export const AT = 64;
export const OPEN_SQUARE = 91;
export const CLOSE_SQUARE = 93;
export const OPEN_BRACE = 123;
export const BAR = 124;
export const CLOSE_BRACE = 125;

export const isOpener = (kind: number): boolean => kind === OPEN_PAREN || kind === OPEN_BRACE || kind === OPEN_SQUARE;
export const isCloser = (kind: number): boolean =>
  kind === CLOSE_PAREN || kind === CLOSE_BRACE || kind === CLOSE_SQUARE;
export const closerOf = (opener: number): number => (opener === OPEN_PAREN ? CLOSE_PAREN : opener + 2);
export const isName = (kind: number): boolean => kind === WORD || kind === QUOTED;

/** Token indices; `to` is exclusive. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** The tokens of a text, as parallel arrays. White space, comments and conflict markers are not tokens. */
export interface Tokens {
  readonly text: string;
  readonly count: number;
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** 1 for a token that is the first on its line. */
  readonly breaks: Uint8Array;
  /** For an opening bracket, the token after all that it holds and its closing bracket. */
  readonly afters: Int32Array;
  readonly comments: readonly Span[];
  readonly parseErrors: ParseError[];
  /** Every bracket has its partner. If not, `afters` is of no use until the brackets are mended. */
  readonly balanced: boolean;
  /** Opening brackets that have no closing one, found in mending. */
  readonly unclosed: Set<number>;
}

export const tooDeep = (offset: number): ParseError => ({ offset, cause: 'the nesting is too deep', tooDeep: true });

/** The first syntax error in a stretch of text, from a list in order of position. */
export function parseErrorIn(parseErrors: readonly ParseError[], start: number, end: number): ParseError | undefined {
  if (parseErrors.length === 0) return undefined;
  const parseError = parseErrors[countWhile(parseErrors, ({ offset }) => offset < start)];
  return parseError && parseError.offset < end ? parseError : undefined;
}
