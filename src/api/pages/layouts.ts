import type { ApiConfig } from '../../config/config.ts';
import { folderOf } from '../../shared/paths.ts';
import { isTypeKind } from '../code/declaration.ts';
import type { Node } from '../model/node.ts';
import { isClassMember } from './kinds.ts';
import { byName } from './listings.ts';
import { ancestorsOf, type Topic } from './page.ts';

export type LayoutName = NonNullable<ApiConfig['layout']>;

const MAX_PART_BYTES = 60;
const MAX_NAME_BYTES = 200;
const DEVICES = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/** Shortens a name from the front, because its end is what tells it from its neighbours. */
function shortened(name: string, bytes: number): string {
  const letters = [...name].slice(-bytes);
  while (Buffer.byteLength(letters.join('')) > bytes) letters.shift();
  // Jekyll skips a name that opens with `_` or a dot.
  return letters.join('').replace(/^[-_.]+/, '');
}

/** A topic's name in a form that every file system, URL and site generator accepts. */
function slugOf({ node: { kind, name } }: Topic): string {
  const plain = name
    .normalize('NFC')
    .replace(/[^\p{L}\p{N}_.]+/gu, '-')
    .replace(/[-.]+$/, '');
  const slug = shortened(plain, kind === 'package' ? MAX_NAME_BYTES : MAX_PART_BYTES).replace(DEVICES, '$1_');
  return kind === 'constructor' || slug === '' ? kind : slug;
}

export const dottedName = (topic: Topic): string =>
  shortened([...ancestorsOf(topic), topic].slice(1).map(slugOf).join('.'), MAX_NAME_BYTES);

/** Hands out names that differ in more than case. A name that is taken gets its kind appended, and then a number. */
export class UniqueNames {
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

const CLAIM_ORDER = 'module package namespace entry constructor type property field function method reexport'.split(
  ' ',
);

function claimRank(node: Node): number {
  const { kind, file, isSecondary } = node;
  if (isSecondary) return CLAIM_ORDER.length;
  if (kind === 'function' && isClassMember(node)) return CLAIM_ORDER.indexOf('method');
  if (kind === 'property' && file!.dialect === 'java') return CLAIM_ORDER.indexOf('field');
  return CLAIM_ORDER.indexOf(CLAIM_ORDER.includes(kind) ? kind : 'type');
}

/**
 * The order in which topics choose their addresses, which decides between names that differ only in case. People link
 * to those addresses, so this order stays as it is, however a page lists the topics.
 */
export const inClaimOrder = (topics: readonly Topic[]): Topic[] =>
  topics.toSorted((a, b) => claimRank(a.node) - claimRank(b.node) || byName(a.node, b.node));

/**
 * A function or a variable is one file, even if it has members or `@namespace`, so that its address does not depend on
 * its value.
 */
const isValue = ({ kind, declaration }: Node): boolean =>
  kind === 'function' || kind === 'property' || declaration?.keyword === 'const';

/** The members of a value are files beside it, such as `Children.map`. */
const memberOfValue = (topic: Topic): string => shortened(`${slugOf(topic.parent!)}.${slugOf(topic)}`, MAX_NAME_BYTES);

/** Chooses the file of a topic. `above` is the file of its parent. */
type Layout = (topic: Topic, above: string, names: UniqueNames, extension: string) => string;

export const LAYOUTS: Readonly<Record<LayoutName, Layout>> = {
  tree(topic, above, names, extension) {
    const { kind } = topic.node;
    const name = isValue(topic.parent!.node) ? memberOfValue(topic) : slugOf(topic);
    const stem = [folderOf(above), name].filter(Boolean).join('/');
    const isFolder = !isValue(topic.node) && (topic.children.length > 0 || isTypeKind(kind));
    return isFolder
      ? names.claim(`${names.claim(stem, kind)}/index`, kind, extension)
      : names.claim(stem, kind, extension);
  },
  folder: (topic, _, names, extension) => names.claim(dottedName(topic), topic.node.kind, extension),
  file: (_, above) => above,
};
