import { countWhile } from '../../shared/lines.ts';
import type { Span, ParseError } from '../language.ts';

type Bracket = '(' | ')' | '[' | ']' | '{' | '}';
type Operator = '!' | '&' | '*' | '+' | '-' | '<' | '=' | '>' | '?' | '|' | '/' | '%' | '^' | '~';
type Separator = '.' | ',' | ':' | ';' | '@' | '#' | '\\' | '->' | '::';

/**
 * A punctuation mark is its own kind. `quoted` is a name in backticks, `literal` a number or a character, and `string` a
 * whole string with its templates. `bad` is a string or comment that never ends, or a bracket that closes nothing.
 */
export type KotlinTokenKind = Bracket | Operator | Separator | 'word' | 'quoted' | 'literal' | 'string' | 'bad' | 'end';

export const isOpener = (kind: KotlinTokenKind): boolean => kind === '(' || kind === '{' || kind === '[';
export const isCloser = (kind: KotlinTokenKind): boolean => kind === ')' || kind === '}' || kind === ']';
export const closerOf = (opener: KotlinTokenKind): Bracket => (opener === '(' ? ')' : opener === '{' ? '}' : ']');
export const isName = (kind: KotlinTokenKind): boolean => kind === 'word' || kind === 'quoted';

/** Token indices; `to` is exclusive. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** The tokens of a text, as parallel arrays. White space, comments and conflict markers are not tokens. */
export interface Tokens {
  readonly text: string;
  readonly count: number;
  readonly kinds: KotlinTokenKind[];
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
