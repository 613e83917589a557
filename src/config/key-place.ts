import type { Diagnostic } from '../shared/diagnostic.ts';
import { lineAt } from '../shared/lines.ts';
import { nameOf } from '../shared/paths.ts';

export type ConfigPlace = Pick<Diagnostic, 'path' | 'line' | 'excerpt'>;

interface WrittenKey {
  readonly name: string;
  readonly offset: number;
  /** Larger for a key that lies inside another: by brackets, or outside all brackets by indentation, as in YAML. */
  readonly depth: number;
}

/** A comment, a bracket, or a string or word with the colon that makes it a key. */
const TOKEN =
  /(?<![^\s,{[])(?:\/\/.*|#.*|\/\*[^]*?\*\/)|[{}[\]]|("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[^\s{}[\](),:'"]+)(\s*:)?/g;
const DEPTH_OF_BRACKET = 1000;

/** The keys of JSON, YAML and code alike. One scanner serves all three, as only a line number rests on it. */
function keysIn(text: string): WrittenKey[] {
  const keys: WrittenKey[] = [];
  let brackets = 0;
  for (const { 0: token, 1: word = '', 2: colon, index: offset } of text.matchAll(TOKEN)) {
    if (token === '{' || token === '[') brackets++;
    else if (token === '}' || token === ']') brackets--;
    else if (colon) {
      const depth = brackets > 0 ? brackets * DEPTH_OF_BRACKET : offset - text.lastIndexOf('\n', offset);
      keys.push({ name: word.replace(/^["']|["']$/g, ''), offset, depth });
    }
  }
  return keys;
}

/** The line on which a nested setting is written. `keys` may hold list indices, and may end with a value, such as a glob. */
export function placeOf(path: string, text: string, keys: readonly string[]): ConfigPlace {
  let inside = keysIn(text);
  let offset = 0;
  let item = 0;
  for (const name of nameOf(path) === 'package.json' ? ['korro', ...keys] : keys) {
    if (/^\d+$/.test(name)) {
      item = Number(name);
      continue;
    }
    const named = inside.filter((key) => key.name === name);
    const outermost = named.filter(({ depth }) => named.every((other) => depth <= other.depth));
    const key = outermost[item] ?? outermost.at(-1);
    item = 0;
    offset = key?.offset ?? Math.max(offset, text.indexOf(name, offset));
    if (!key) continue;
    const later = inside.slice(inside.indexOf(key) + 1);
    const end = later.findIndex(({ depth }) => depth <= key.depth);
    inside = end < 0 ? later : later.slice(0, end);
  }
  const line = lineAt(text, offset);
  return { path, line, excerpt: text.split('\n')[line - 1] };
}
