import { firstTooDeep } from '../shared/brackets.ts';
import { MAX_NESTING } from '../shared/limits.ts';
import type { ParseError } from './language.ts';
import { lex } from './lexer/lexer.ts';
import type { Lexicon } from './lexer/lexicons.ts';

/** A native parser that runs out of stack takes the process with it, so depth is checked before it sees a text. */
export function tooDeep(text: string, lexicon: Lexicon): ParseError | undefined {
  if ((text.match(/[([{]/g)?.length ?? 0) <= MAX_NESTING || firstTooDeep(text) === undefined) return undefined;
  // The rough reading counts the brackets in long strings and comments too, so only the lexer can confirm it.
  const brackets = lex(text, lexicon).filter(({ kind }) => kind === 'open' || kind === 'close');
  const offsets = brackets.map(({ start }) => start);
  const offset = firstTooDeep(text, offsets);
  if (offset === undefined) return undefined;
  return { offset, cause: `brackets nest more than ${MAX_NESTING} deep`, tooDeep: true };
}
