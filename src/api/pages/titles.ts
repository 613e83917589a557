import { buildModuleOf } from '../model/build-modules.ts';
import type { Node } from '../model/node.ts';
import { ancestorsOf, type Topic, type Variant } from './page.ts';

/** A topic's name for a heading: with its class, and without its package. */
export function titleOf(topic: Topic): string {
  const { node, name } = topic;
  if (node.kind === 'constructor') return `${titleOf(topic.parent!)} constructor`;
  return topic.parent?.node.declaration ? `${titleOf(topic.parent)}.${name}` : name;
}

/** The title of a page, which tells it from all others in a tab or a bookmark: the symbol, its package and its module. */
export function pageTitleOf(topic: Topic): string {
  const { parent, name, label, variants } = topic;
  if (!parent) return name;
  const hasNamesake = parent.children.some(
    (other) => other.name === name && other.label !== label && other.node.kind !== 'constructor',
  );
  const places = ancestorsOf(topic).filter(({ node }) => !node.declaration);
  const packages = places.filter(({ node }) => node.kind === 'package');
  const [buildModule, ...others] = new Set(variants.map(({ node }) => buildModuleOf(node)));
  const module = (others.length === 0 && buildModule) || places.findLast(({ node }) => node.kind !== 'package')!;
  const own = hasNamesake && label !== 'constructor' ? `${titleOf(topic)} (${label})` : titleOf(topic);
  return [own, ...new Set([...packages, module].map((place) => place.name))].join(' · ');
}

/** A member's name with that of its type. */
export const memberNameOf = ({ name, owner }: Node): string => (owner!.declaration ? `${owner!.name}.${name}` : name);

/** The nodes that every format names under a declaration, to say where it comes from. */
export function provenanceOf({ node, comment }: Variant): Partial<Record<'module' | 'overridden' | 'commented', Node>> {
  const { inheritedFrom } = comment;
  const overridden = node.links('overrides').find(({ isShown }) => isShown);
  const commented = inheritedFrom?.isShown && inheritedFrom !== overridden ? inheritedFrom : undefined;
  return { module: node.owner?.declaration ? undefined : buildModuleOf(node), overridden, commented };
}
