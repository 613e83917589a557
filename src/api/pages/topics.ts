import { groupBy } from '../../shared/groups.ts';
import { isTypeKind } from '../code/declaration.ts';
import { isBuildModule } from '../model/build-modules.ts';
import type { Node } from '../model/node.ts';
import { labelOf, LISTING_ORDER, listingOf } from './kinds.ts';
import { groupOverloads, listingsOfBuildModule, listingsOfType, nameOf, rowOf } from './listings.ts';
import type { PageListing, Topic, VariantOf } from './page.ts';

/** A package with no name, and the only module, have no topic: their members are their owner's. */
const isMerged = ({ kind, name, owner }: Node): boolean =>
  kind === 'package' ? name === '' : kind === 'module' && owner!.kind === 'root' && owner!.members.length === 1;

const mergedInto = (node: Node): Node[] => [
  node,
  ...node.members.filter((member) => member.isShown && isMerged(member)).flatMap(mergedInto),
];

/** The tree of topics under the model's root. `title` names a site that has several modules. */
export function topicsOf(root: Node, title: string, variantOf: VariantOf): Topic {
  function topicOf(own: readonly Node[], parent?: Topic): Topic {
    const nodes = own.flatMap(mergedInto);
    const node = nodes[0]!;
    const [children, listings]: [Topic[], PageListing[]] = [[], []];
    const name = parent ? nameOf(node) : (nodes[1]?.name ?? title);
    const variants = nodes.map((part) => variantOf(part));
    const topic = { node, label: labelOf(node), name, variants, parent, children, listings };
    const members = nodes.flatMap(({ members }) => members.filter((member) => member.isShown && !isMerged(member)));
    const byListing = groupBy(groupOverloads(members), ([first]) => listingOf(first!));
    for (const heading of LISTING_ORDER.filter((listing) => byListing.has(listing))) {
      const listed = byListing.get(heading)!.map((overloads) => topicOf(overloads, topic));
      for (const child of listed) children.push(child);
      listings.push({ title: heading, rows: listed.map((child) => rowOf(child.variants)) });
    }
    if (isTypeKind(node.kind)) listings.push(...listingsOfType(node, variantOf));
    if (isBuildModule(node)) listings.push(...listingsOfBuildModule(node, variantOf));
    return topic;
  }
  return topicOf([root]);
}
