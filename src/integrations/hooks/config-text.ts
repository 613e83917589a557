import type { Node as JsonNode } from 'jsonc-parser';
import type { Pair, ParsedNode } from 'yaml';
import { eolOf } from '../../shared/lines.ts';
import { refuse } from './site.ts';

// Edits splice the text, as printing a parsed config would lose its layout. Unlike those of json-text.ts, they leave the
// closing bracket where it is, so that `remove` undoes `set` to the byte.

type Keys = readonly string[];

/** A config's text. Each edit gives a new text. */
export interface ConfigText {
  readonly get: (keys: Keys) => unknown;
  /** Adds the maps that lead to it, too. */
  readonly set: (keys: Keys, value: string) => string;
  /** Also removes the maps that this leaves empty, but for the first `keep` keys. */
  readonly remove: (keys: Keys, keep?: number) => string;
}

const splice = (text: string, from: number, to: number, insert = ''): string =>
  text.slice(0, from) + insert + text.slice(to);
const lineStart = (text: string, at: number): number => text.slice(0, at).lastIndexOf('\n') + 1;
const nest = (keys: Keys, value: string): unknown =>
  keys.reduceRight<unknown>((inner, key) => ({ [key]: inner }), value);
const dig = (data: unknown, keys: Keys): unknown =>
  keys.reduce((at, key) => (at as Record<string, unknown>)?.[key], data);

/** The keys of the outermost entry that holds nothing but this one. */
function outermost(data: unknown, keys: Keys, keep: number): Keys {
  const parent = keys.slice(0, -1);
  return parent.length > keep && Object.keys(dig(data, parent) as object).length === 1
    ? outermost(data, parent, keep)
    : keys;
}

export async function readJson(text: string, name: string): Promise<ConfigText> {
  const json = await import('jsonc-parser');
  const errors: [] = [];
  const tree = json.parseTree(text, errors, { allowTrailingComma: true });
  if (tree?.type !== 'object' || errors.length > 0) refuse(`${name} is not a valid JSON object`, 'mend it first');
  const data: unknown = json.getNodeValue(tree);
  const nodeAt = (keys: Keys): JsonNode | undefined => json.findNodeAtLocation(tree, [...keys]);
  const endOf = (node: JsonNode): number => node.offset + node.length;
  return {
    get: (keys) => dig(data, keys),
    set(keys, value) {
      const depth = keys.findIndex((_, index) => !nodeAt(keys.slice(0, index + 1)));
      if (depth === -1) return splice(text, nodeAt(keys)!.offset, endOf(nodeAt(keys)!), JSON.stringify(value));
      const parent = nodeAt(keys.slice(0, depth))!;
      if (parent.type !== 'object') refuse(`"${keys[depth - 1]}" in ${name} is not an object`, 'mend it first');
      const last = parent.children?.at(-1);
      const gap = last ? /(?:\r?\n[ \t]*| ?)$/.exec(text.slice(parent.offset, last.offset))![0] : '';
      const unit = gap.includes('\n') ? /^[ \t]+/m.exec(text)?.[0] : undefined;
      const entry = `"${keys[depth]}": ${JSON.stringify(nest(keys.slice(depth + 1), value), null, unit).replaceAll('\n', gap)}`;
      const at = last ? endOf(last) : parent.offset + 1;
      return splice(text, at, at, last ? `,${gap}${entry}` : entry);
    },
    remove(keys, keep = 0) {
      const entry = nodeAt(outermost(data, keys, keep))!.parent!;
      const siblings = entry.parent!.children!;
      const index = siblings.indexOf(entry);
      const [before, after] = [siblings[index - 1], siblings[index + 1]];
      return before
        ? splice(text, endOf(before), endOf(entry))
        : splice(text, entry.offset, after?.offset ?? endOf(entry));
    },
  };
}

export async function readYaml(text: string, name: string, remedy: string): Promise<ConfigText> {
  const yaml = await import('yaml');
  const document = yaml.parseDocument(text, { merge: true });
  if (document.errors.length > 0) refuse(`${name} is not valid YAML`, 'mend it first');
  const data: unknown = document.toJS();
  const eol = eolOf(text);
  type Entry = Pair<ParsedNode, ParsedNode | null>;

  /** The entries along these keys, as far as they exist, and the entries of the last map reached. */
  function follow(keys: Keys): { path: Entry[]; items: Entry[] } {
    const path: Entry[] = [];
    let items: Entry[] = [];
    let node = document.contents;
    for (const key of keys) {
      const empty = node === null || (yaml.isScalar(node) && node.source === '');
      const map = yaml.isMap<ParsedNode, ParsedNode | null>(node) && !node.flow ? node : undefined;
      items = map?.items ?? [];
      const entry = items.find((item) => String(item.key) === key);
      // A new key would override one that an alias brings in.
      if ((!empty && !map) || (!entry && dig(data, keys.slice(0, path.length + 1)) !== undefined)) {
        refuse(
          `Korro cannot edit ${name}, where ${keys.slice(0, path.length).join('.') || 'the top'} is not a plain block of keys`,
          remedy,
        );
      }
      if (!entry) break;
      path.push(entry);
      node = entry.value;
    }
    return { path, items };
  }
  const columnOf = ({ key }: Entry): number => key.range[0] - lineStart(text, key.range[0]);
  /** The end of an entry's last line, before its line ending. */
  function endOf({ key, value }: Entry): number {
    const last = text
      .slice(0, value && !(yaml.isScalar(value) && value.source === '') ? value.range[1] : key.range[1])
      .trimEnd().length;
    return last + text.slice(last).search(/\r?\n|$/);
  }

  return {
    get: (keys) => dig(data, keys),
    set(keys, value) {
      const { path, items } = follow(keys);
      const unit = /^ +(?=\w)/m.exec(text)?.[0].length ?? 2;
      const last = items.at(-1) ?? path.at(-1);
      const column = last ? columnOf(last) + (items.length === 0 ? unit : 0) : 0;
      const lines = keys.slice(path.length).map((key, depth) => `${' '.repeat(column + depth * unit)}${key}:`);
      const entry = `${lines.join(eol)} ${yaml.stringify(value, { lineWidth: 0 }).trimEnd()}`;
      if (!last && (text === '' || text.endsWith('\n'))) return text + entry + eol;
      const at = last ? endOf(last) : text.length;
      return splice(text, at, at, eol + entry);
    },
    remove(keys, keep = 0) {
      const entry = follow(outermost(data, keys, keep)).path.at(-1)!;
      const start = lineStart(text, entry.key.range[0]);
      const end = endOf(entry);
      return start === 0
        ? text.slice(end).replace(/^\r?\n/, '')
        : text.slice(0, start).replace(/\r?\n$/, '') + text.slice(end);
    },
  };
}
