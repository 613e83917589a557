import { buildModuleOf } from '../model/build-modules.ts';
import { ancestorsOf, type Topic } from './page.ts';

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
