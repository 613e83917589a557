import { firstTooDeep } from '../shared/brackets.ts';
import { MAX_NESTING } from '../shared/limits.ts';
import type { Outline } from './language.ts';
import { lex } from './lexer/lexer.ts';
import { lexiconOf } from './lexer/lexicons.ts';

/** A native parser that runs out of stack takes the process with it, so depth is checked before it sees a text. */
export function tooDeep(text: string, extension: string): Outline | undefined {
  if ((text.match(/[([{]/g)?.length ?? 0) <= MAX_NESTING || firstTooDeep(text) === undefined) return undefined;
  // The rough reading counts the brackets in long strings and comments too, so only the lexer can confirm it.
  const brackets = lex(text, lexiconOf(extension)).filter(({ kind }) => kind === 'open' || kind === 'close');
  const offsets = brackets.map(({ start }) => start);
  const offset = firstTooDeep(text, offsets);
  if (offset === undefined) return undefined;
  const parseError = { offset, cause: `brackets nest more than ${MAX_NESTING} deep`, tooDeep: true } as const;
  return { namespace: '', declarations: [], comments: [], parseErrors: [parseError] };
}
