import { groupBy } from '../../shared/groups.ts';
import { isTypeKind } from '../code/declaration.ts';
import { summaryOf } from '../comments/prose.ts';
import { transitiveLinks, type Node } from '../model/node.ts';
import { isDeprecated } from '../model/visibility.ts';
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
  field: 'Fields',
  function: 'Functions',
  method: 'Methods',
  reexport: 'Re-exports',
};
const ORDER = Object.values(LISTINGS);

/** The kind of a node as its language calls it, such as "method" or "field". */
function kindLabelOf({ kind, file, owner }: Node): string {
  if (file?.dialect === 'kotlin' || !owner || !isTypeKind(owner.kind) || owner.kind === 'namespace') return kind;
  return kind === 'function' ? 'method' : kind === 'property' && file?.dialect === 'java' ? 'field' : kind;
}

const listingOf = (node: Node): string => LISTINGS[kindLabelOf(node)] ?? 'Types';

/** People look for a default export by the name that it is declared with. */
const nameOf = (node: Node): string =>
  node.name === 'default' && node.declaration && node.links('original').length === 0
    ? node.declaration.name
    : node.name;

const LABELS = new Map([
  ['root', 'module'],
  ['type', 'type alias'],
  ['entry', 'enum entry'],
  ['reexport', 're-export'],
]);

/** Compares by code unit, so that the machine's locale cannot change a page. */
const compare = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** Sorts by name, with deprecated overloads last. Enum entries keep their source order, which has a meaning. */
const byName = (a: Node, b: Node): number =>
  a.kind === 'entry' && b.kind === 'entry'
    ? 0
    : compare(nameOf(a).toLowerCase(), nameOf(b).toLowerCase()) ||
      compare(a.name, b.name) ||
      Number(isDeprecated(a)) - Number(isDeprecated(b));

const isShown = (node: Node): boolean => node.isShown;

/** A package with no name, and the only module, have no topic: their members are their owner's. */
const isMerged = (node: Node): boolean =>
  node.kind === 'package' ? node.name === '' : node.kind === 'module' && node.owner!.members.length === 1;

const mergedInto = (node: Node): Node[] => [
  node,
  ...node.members.filter((one) => one.isShown && isMerged(one)).flatMap(mergedInto),
];

/** Groups the overloads of each name. A type is always in a group of its own. */
const groupOverloads = (nodes: readonly Node[]): Node[][] => [
  ...groupBy(nodes.toSorted(byName), (node) => (isTypeKind(node.kind) ? node : `${node.kind} ${node.name}`)).values(),
];

/** The direct inheritors of a type, with each hidden one replaced by its own inheritors. */
function inheritorsOf(type: Node): Node[] {
  const reached = new Set(type.links('inheritor'));
  for (const one of reached) if (!one.isShown) for (const next of one.links('inheritor')) reached.add(next);
  return [...reached].filter(isShown);
}

function inheritedBy(type: Node, rowsOf: (nodes: readonly Node[]) => Row[]): Listing[] {
  const parents = transitiveLinks(type, 'supertype');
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
      name: nameOf(nodes[0]!),
      variants,
      summary: summaryOf(described?.comment.description ?? []),
      isDeprecated: current.length === 0,
    };
  };
  const rowsOf = (nodes: readonly Node[]): Row[] => groupOverloads(nodes).map(rowOf);
  const related = (type: Node): Listing[] => [
    { title: 'Extensions', rows: rowsOf(type.links('extension').filter(isShown)) },
    { title: 'Inheritors', rows: rowsOf(inheritorsOf(type)) },
    ...inheritedBy(type, rowsOf),
  ];

  function topicOf(own: readonly Node[], parent?: Topic): Topic {
    const nodes = own.flatMap(mergedInto);
    const node = nodes[0]!;
    const [children, listings]: [Topic[], Listing[]] = [[], []];
    const name = parent ? nameOf(node) : (nodes[1]?.name ?? title);
    const topic = {
      node,
      label: LABELS.get(node.kind) ?? kindLabelOf(node),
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
      const entities = groupOverloads(members.get(heading)!);
      for (const entity of entities) children.push(topicOf(entity, topic));
      listings.push({ title: heading, rows: entities.map((entity) => rowOf(entity.flatMap(mergedInto))) });
    }
    if (isTypeKind(node.kind)) listings.push(...related(node).filter(({ rows }) => rows.length > 0));
    return topic;
  }
  return topicOf([root]);
}
