import type { Pair, ParsedNode } from 'yaml';
import { eolOf, lineStart } from '../../shared/lines.ts';
import { jsonSyntaxError, nodeAt, removeProperty, setValue, splice, valueAt } from '../json-editor.ts';
import { refuse } from './site.ts';

// A hook manager's config, in JSON or YAML. Edits splice its text, as printing a parsed config would lose its layout.
// `remove` undoes `set` to the byte.

type Keys = readonly string[];

/** A config's text. Each edit gives a new text. */
export interface ConfigText {
  readonly get: (keys: Keys) => unknown;
  /** Adds the maps that lead to it, too. */
  readonly set: (keys: Keys, value: string) => string;
  /** Also removes the maps that this leaves empty, but for the first `keep` keys. */
  readonly remove: (keys: Keys, keep?: number) => string;
}

/** The end of the last line that has text before an offset, without its line ending. */
export function endOfTextBefore(text: string, offset: number): number {
  const last = text.slice(0, offset).trimEnd().length;
  return last + text.slice(last).search(/\r?\n|$/);
}

const valueIn = (data: unknown, keys: Keys): unknown =>
  keys.reduce((at, key) => (at as Record<string, unknown>)?.[key], data);

/** The keys of the outermost entry that holds nothing but this one. */
function outermost(data: unknown, keys: Keys, keep: number): Keys {
  const parent = keys.slice(0, -1);
  const isAlone = parent.length > keep && Object.keys(valueIn(data, parent) as object).length === 1;
  return isAlone ? outermost(data, parent, keep) : keys;
}

export function readJson(text: string, name: string): ConfigText {
  if (jsonSyntaxError(text)) refuse(`${name} is not a valid JSON object`, 'mend it first');
  return {
    get: (keys) => valueAt(text, keys),
    set(keys, value) {
      for (const [i, key] of keys.slice(0, -1).entries()) {
        const type = nodeAt(text, keys.slice(0, i + 1))?.type ?? 'object';
        if (type !== 'object') refuse(`"${key}" in ${name} is not an object`, 'mend it first');
      }
      return setValue(text, keys, value, { isReversible: true });
    },
    remove: (keys, keep = 0) => removeProperty(text, outermost(valueAt(text, []), keys, keep)),
  };
}

export async function readYaml(text: string, name: string, remedy: string): Promise<ConfigText> {
  const yaml = await import('yaml');
  const document = yaml.parseDocument(text, { merge: true });
  if (document.errors.length > 0) refuse(`${name} is not valid YAML`, 'mend it first');
  const data: unknown = document.toJS();
  const eol = eolOf(text);
  type Entry = Pair<ParsedNode, ParsedNode | null>;
  const isEmpty = (node: ParsedNode | null): boolean => node === null || (yaml.isScalar(node) && node.source === '');

  /** The entries along these keys, as far as they exist, and the entries of the last map reached. */
  function follow(keys: Keys): { path: Entry[]; items: Entry[] } {
    const path: Entry[] = [];
    let items: Entry[] = [];
    let node = document.contents;
    for (const key of keys) {
      const map = yaml.isMap<ParsedNode, ParsedNode | null>(node) && !node.flow ? node : undefined;
      items = map?.items ?? [];
      const entry = items.find((item) => String(item.key) === key);
      // A new key would override one that an alias brings in.
      if ((!isEmpty(node) && !map) || (!entry && valueIn(data, keys.slice(0, path.length + 1)) !== undefined)) {
        const place = keys.slice(0, path.length).join('.') || 'the top';
        refuse(`Korro cannot edit ${name}, where ${place} is not a plain block of keys`, remedy);
      }
      if (!entry) break;
      path.push(entry);
      node = entry.value;
    }
    return { path, items };
  }
  const columnOf = ({ key }: Entry): number => key.range[0] - lineStart(text, key.range[0]);
  const endOf = ({ key, value }: Entry): number => endOfTextBefore(text, (isEmpty(value) ? key : value!).range[1]);

  return {
    get: (keys) => valueIn(data, keys),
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
      if (start === 0) return text.slice(end).replace(/^\r?\n/, '');
      return text.slice(0, start).replace(/\r?\n$/, '') + text.slice(end);
    },
  };
}
