import { MAX_NESTING } from '../shared/limits.ts';
import type { Outline } from './language.ts';

/** A string that ends on its own line, a line comment, or a bracket. */
const TOKEN = /"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\\\n]|\\.){0,2000}'|\/\/.*|[()[\]{}]/g;

/** The brackets of a text, with their offsets: a rough reading, for where no parser can be asked. */
export function* brackets(text: string): Generator<readonly [bracket: string, offset: number]> {
  for (const match of text.matchAll(TOKEN)) if (match[0].length === 1) yield [match[0], match.index];
}

const tooDeepAt = (offset: number): Outline => ({
  namespace: '',
  declarations: [],
  comments: [],
  parseErrors: [{ offset, cause: `brackets nest more than ${MAX_NESTING} deep`, tooDeep: true }],
});

/** A native parser that runs out of stack takes the process with it, so depth is checked before it sees a text. */
export function tooDeep(text: string): Outline | undefined {
  if (text.length <= MAX_NESTING || (text.match(/[([{]/g)?.length ?? 0) <= MAX_NESTING) return undefined;
  let depth = 0;
  for (const [bracket, offset] of brackets(text)) {
    depth = '([{'.includes(bracket) ? depth + 1 : Math.max(0, depth - 1);
    if (depth > MAX_NESTING) return tooDeepAt(offset);
  }
  return undefined;
}
