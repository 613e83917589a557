import { MAX_NESTING } from './limits.ts';

/** A string that ends on its own line, a line comment, or a bracket. */
const TOKEN = /"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\\\n]|\\.){0,2000}'|\/\/.*|[()[\]{}]/g;

export const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** The offsets of a text's brackets: a rough and quick reading, for where no parser can be asked. */
export function* bracketsIn(text: string): Generator<number> {
  for (const { 0: token, index } of text.matchAll(TOKEN)) if (token.length === 1) yield index;
}

/** The first of the brackets, given by their offsets, that nests deeper than the limit. */
export function firstTooDeep(text: string, brackets: Iterable<number> = bracketsIn(text)): number | undefined {
  let depth = 0;
  for (const offset of brackets) {
    depth = '([{<'.includes(text[offset]!) ? depth + 1 : Math.max(0, depth - 1);
    if (depth > MAX_NESTING) return offset;
  }
  return undefined;
}
