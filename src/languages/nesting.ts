import { MAX_NESTING } from '../shared/limits.ts';
import type { Outline } from './language.ts';
import { lex } from './lexer/lexer.ts';
import { lexiconOf, type Lexicon } from './lexer/lexicons.ts';

/** A string that ends on its own line, a line comment, or a bracket. */
const TOKEN = /"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\\\n]|\\.){0,2000}'|\/\/.*|[()[\]{}]/g;

/** The brackets of a text, with their offsets: a rough and quick reading, for where no parser can be asked. */
export function* brackets(text: string): Generator<readonly [bracket: string, offset: number]> {
  for (const match of text.matchAll(TOKEN)) if (match[0].length === 1) yield [match[0], match.index];
}

function* bracketTokens(text: string, lexicon: Lexicon): Generator<readonly [bracket: string, offset: number]> {
  for (const { kind, start } of lex(text, lexicon))
    if (kind === 'open' || kind === 'close') yield [text[start]!, start];
}

function firstTooDeep(all: Iterable<readonly [bracket: string, offset: number]>): number | undefined {
  let depth = 0;
  for (const [bracket, offset] of all) {
    depth = '([{<'.includes(bracket) ? depth + 1 : Math.max(0, depth - 1);
    if (depth > MAX_NESTING) return offset;
  }
  return undefined;
}

/** A native parser that runs out of stack takes the process with it, so depth is checked before it sees a text. */
export function tooDeep(text: string, extension: string): Outline | undefined {
  if (text.length <= MAX_NESTING || (text.match(/[([{]/g)?.length ?? 0) <= MAX_NESTING) return undefined;
  // The rough reading counts the brackets in long strings and comments too, so only the lexer can confirm it.
  const lexicon = lexiconOf(extension);
  const offset = firstTooDeep(brackets(text)) === undefined ? undefined : firstTooDeep(bracketTokens(text, lexicon));
  if (offset === undefined) return undefined;
  const parseError = { offset, cause: `brackets nest more than ${MAX_NESTING} deep`, tooDeep: true } as const;
  return { namespace: '', declarations: [], comments: [], parseErrors: [parseError] };
}
