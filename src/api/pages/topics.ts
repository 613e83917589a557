import { isType } from '../code/declaration.ts';
import { groupBy } from '../code/exports.ts';
import { summaryOf } from '../comments/prose.ts';
import { reachedBy, type Node } from '../model/node.ts';
import type { Listing, Row, Topic, Variant } from './page.ts';

/** The listing that each kind goes into, in the order of a page. */
const LISTINGS: Readonly<Record<string, string>> = {
  module: 'Modules',
  package: 'Packages',
  namespace: 'Namespaces',
  entry: 'Entries',
  constructor: 'Constructors',
  class: 'Types',
  property: 'Properties',
  function: 'Functions',
};
const ORDER = Object.values(LISTINGS);
const listingOf = ({ kind }: Node): string => LISTINGS[kind] ?? 'Types';

const LABELS = new Map([
  ['root', 'module'],
  ['type', 'type alias'],
  ['entry', 'enum entry'],
]);

/** By code unit, so that no machine's locale changes a page. */
const compare = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** Entries keep the order of the source, as it has a meaning. */
const byName = (a: Node, b: Node): number =>
  a.kind === 'entry' && b.kind === 'entry'
    ? 0
    : compare(a.name.toLowerCase(), b.name.toLowerCase()) || compare(a.name, b.name);

const isShown = (node: Node): boolean => node.isShown;

/** A package with no name, and the only module, have no topic: their members are their owner's. */
const isMerged = (node: Node): boolean =>
  node.kind === 'package' ? node.name === '' : node.kind === 'module' && node.owner!.members.length === 1;

const mergedInto = (node: Node): Node[] => [
  node,
  ...node.members.filter((one) => one.isShown && isMerged(one)).flatMap(mergedInto),
];

/** Overloads together; a type always alone. */
const byEntity = (nodes: readonly Node[]): Node[][] => [
  ...groupBy(nodes.toSorted(byName), (node) => (isType(node.kind) ? node : `${node.kind} ${node.name}`)).values(),
];

function inheritedBy(type: Node, rowsOf: (nodes: readonly Node[]) => Row[]): Listing[] {
  const parents = reachedBy(type, 'supertype');
  const hidden = new Set(
    [type, ...parents].flatMap(({ members }) => members.flatMap((one) => (one.isShown ? one.links('overrides') : []))),
  );
  const isInherited = (one: Node): boolean =>
    one.isShown && (one.kind === 'function' || one.kind === 'property') && !hidden.has(one);
  return parents.filter(isShown).map((from) => ({
    title: 'Inherited from',
    from,
    rows: rowsOf([...from.members, ...from.links('extension')].filter(isInherited)),
  }));
}

/** The tree of topics under the model's root. */
export function topicsOf(root: Node, title: string, variantOf: (node: Node) => Variant): Topic {
  const rowOf = (nodes: readonly Node[]): Row => {
    const variants = nodes.map(variantOf);
    const current = variants.filter(({ comment }) => !comment.deprecation);
    const described = [...current, ...variants].find(({ comment }) => comment.description.length > 0);
    return {
      name: nodes[0]!.name,
      variants,
      summary: summaryOf(described?.comment.description ?? []),
      isDeprecated: current.length === 0,
    };
  };
  const rowsOf = (nodes: readonly Node[]): Row[] => byEntity(nodes).map(rowOf);
  const related = (type: Node): Listing[] => [
    { title: 'Extensions', rows: rowsOf(type.links('extension').filter(isShown)) },
    { title: 'Inheritors', rows: rowsOf(type.links('inheritor').filter(isShown)) },
    ...inheritedBy(type, rowsOf),
  ];

  function topicOf(own: readonly Node[], parent?: Topic): Topic {
    const nodes = own.flatMap(mergedInto);
    const node = nodes[0]!;
    const [children, listings]: [Topic[], Listing[]] = [[], []];
    const name = parent ? node.name : (nodes[1]?.name ?? title);
    const topic = {
      node,
      label: LABELS.get(node.kind) ?? node.kind,
      name,
      variants: nodes.map(variantOf),
      parent,
      children,
      listings,
    };
    const members = groupBy(
      nodes.flatMap(({ members }) => members.filter((one) => one.isShown && !isMerged(one))),
      listingOf,
    );
    for (const heading of ORDER.filter((one) => members.has(one))) {
      const entities = byEntity(members.get(heading)!);
      for (const entity of entities) children.push(topicOf(entity, topic));
      listings.push({ title: heading, rows: entities.map((entity) => rowOf(entity.flatMap(mergedInto))) });
    }
    if (isType(node.kind)) listings.push(...related(node).filter(({ rows }) => rows.length > 0));
    return topic;
  }
  return topicOf([root]);
}
