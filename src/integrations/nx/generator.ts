import { parse } from 'jsonc-parser';
import { addToList, checkedJson } from '../json-editor.ts';
import { pluginNames } from './targets.ts';

/** The part of Nx's `Tree` that is needed. */
interface Tree {
  read(path: string, encoding: 'utf-8'): string | null;
  write(path: string, text: string): void;
}

export const PLUGIN = 'korro/nx';

export const hasPlugin = (text: string): boolean => pluginNames(parse(text)?.plugins).includes(PLUGIN);

/** The text of nx.json with the plugin in it. */
export const withPlugin = (text: string): string =>
  hasPlugin(checkedJson('nx.json', text)) ? text : addToList(text, ['plugins'], [PLUGIN]);

/** What `nx add korro` runs. */
export function init(tree: Tree): void {
  const before = tree.read('nx.json', 'utf-8') ?? '{}\n';
  const after = withPlugin(before);
  if (after !== before) tree.write('nx.json', after);
}
