import type { ApiConfig } from '../../config/config.ts';
import { folderOf } from '../../shared/paths.ts';
import { isType } from '../code/declaration.ts';
import { ancestorsOf, type Topic } from './page.ts';

export type LayoutName = NonNullable<ApiConfig['layout']>;

const LONGEST_PART = 60;
const LONGEST_NAME = 200;
const DEVICES = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/** The end of a name is what tells it from its neighbours. */
function shortened(name: string, bytes: number): string {
  const letters = [...name].slice(-bytes);
  while (Buffer.byteLength(letters.join('')) > bytes) letters.shift();
  // Jekyll skips a name that opens with `_` or a dot.
  return letters.join('').replace(/^[-_.]+/, '');
}

/** A topic's name as any file system, address and site generator takes it. */
function slugOf({ node: { kind, name } }: Topic): string {
  const plain = name
    .normalize('NFC')
    .replace(/[^\p{L}\p{N}_.]+/gu, '-')
    .replace(/[-.]+$/, '');
  return (
    (kind !== 'constructor' &&
      shortened(plain, kind === 'package' ? LONGEST_NAME : LONGEST_PART).replace(DEVICES, '$1_')) ||
    kind
  );
}

export const dottedName = (topic: Topic): string =>
  shortened([...ancestorsOf(topic), topic].slice(1).map(slugOf).join('.'), LONGEST_NAME);

/** Hands out names that differ in more than case. A second claim gets its kind, and then a number. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly attempts = new Map<string, number>();

  claim(stem: string, kind = '', ending = ''): string {
    if (this.take(stem + ending)) return stem + ending;
    const claimed = `${stem} ${kind} ${ending}`;
    for (let attempt = this.attempts.get(claimed) ?? 1; ; attempt++) {
      const suffixes = kind ? [kind, attempt > 1 && attempt] : [attempt + 1];
      const name = [stem, ...suffixes].filter(Boolean).join('-') + ending;
      if (!this.take(name)) continue;
      this.attempts.set(claimed, attempt + 1);
      return name;
    }
  }

  private take(name: string): boolean {
    const { size } = this.taken;
    return this.taken.add(name.toUpperCase().toLowerCase()).size > size;
  }
}

/** The file of a topic, given that of its parent. */
type Layout = (topic: Topic, above: string, names: Names, extension: string) => string;

export const LAYOUTS: Readonly<Record<LayoutName, Layout>> = {
  tree(topic, above, names, extension) {
    const { kind } = topic.node;
    const stem = [folderOf(above), slugOf(topic)].filter(Boolean).join('/');
    const isFolder = topic.children.length > 0 || isType(kind);
    return isFolder
      ? names.claim(`${names.claim(stem, kind)}/index`, kind, extension)
      : names.claim(stem, kind, extension);
  },
  folder: (topic, _, names, extension) => names.claim(dottedName(topic), topic.node.kind, extension),
  file: (_, above) => above,
};
