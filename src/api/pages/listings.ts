// The rows of a page's listings, and the listings of what a page does not own.
import { groupBy, memoized, reachable } from '../../shared/groups.ts';
import { isTypeKind } from '../code/declaration.ts';
import { summaryOf } from '../comments/prose.ts';
import { lendsMembers } from '../model/hidden-supertypes.ts';
import type { Node } from '../model/node.ts';
import { argumentsBySupertype } from '../model/type-arguments.ts';
import { isDeprecated } from '../model/visibility.ts';
import type { PageListing, ListingRow, Variant, VariantOf } from './page.ts';

/** People look for a default export by the name that it is declared with. */
export const nameOf = (node: Node): string =>
  node.name === 'default' && node.declaration && node.links('original').length === 0
    ? node.declaration.name
    : node.name;

/** Compares by code unit, so that the machine's locale cannot change a page. */
const compare = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** Sorts by name, with deprecated overloads last. Enum entries keep their source order, which has a meaning. */
export const byName = (a: Node, b: Node): number =>
  a.kind === 'entry' && b.kind === 'entry'
    ? 0
    : compare(nameOf(a).toLowerCase(), nameOf(b).toLowerCase()) ||
      compare(a.name, b.name) ||
      Number(isDeprecated(a)) - Number(isDeprecated(b));

const isShown = (node: Node): boolean => node.isShown;

const isFilled = ({ rows, extensions = [] }: PageListing): boolean => rows.length + extensions.length > 0;

/** Groups the overloads of each name. A type is always in a group of its own. */
export const groupOverloads = (nodes: readonly Node[]): Node[][] => [
  ...groupBy(nodes.toSorted(byName), (node) => (isTypeKind(node.kind) ? node : `${node.kind} ${node.name}`)).values(),
];

/** The direct inheritors of a type, with each hidden one replaced by its own inheritors. */
const inheritorsOf = (type: Node): Node[] =>
  reachable(type.links('inheritor'), (heir) => (heir.isShown ? [] : heir.links('inheritor'))).filter(isShown);

export function rowOf(variants: readonly Variant[]): ListingRow {
  const current = variants.filter(({ comment }) => !comment.deprecation);
  const described = [...current, ...variants].find(({ comment }) => comment.description.length > 0);
  const summary = summaryOf(described?.comment.description ?? []);
  return { name: nameOf(variants[0]!.node), variants, summary, isDeprecated: current.length === 0 };
}

const rowsOf = (nodes: readonly Node[], variantOf: VariantOf): ListingRow[] =>
  groupOverloads(nodes).map((overloads) => rowOf(overloads.map((node) => variantOf(node))));

/** What a type passes on: its members, then its extensions. A type may have many heirs, so this is remembered. */
const inheritableOf = memoized((type: Node): Node[][] => {
  // A Java interface does not pass on its static methods.
  const isPassedOn = ({ isShown, kind, declaration }: Node): boolean =>
    isShown &&
    (kind === 'property' ||
      (kind === 'function' && (type.kind !== 'interface' || !declaration!.modifiers.includes('static'))));
  return [type.members, type.links('extension')].flatMap((nodes) => groupOverloads(nodes.filter(isPassedOn)));
});

function inheritedBy(type: Node, variantOf: VariantOf): PageListing[] {
  const given = argumentsBySupertype(type);
  const parents = [...given.keys()];
  const shownMembers = [type, ...parents].flatMap(({ members }) => members.filter(isShown));
  const overridden = new Set(shownMembers.flatMap((member) => member.links('overrides')));
  const listingFrom = (from: Node): PageListing => {
    const heir = given.get(from)!.size > 0 ? { node: type, given: given.get(from)! } : undefined;
    const rows = inheritableOf(from)
      .map((overloads) => overloads.filter((overload) => !overridden.has(overload)))
      .filter((overloads) => overloads.length > 0)
      .map((nodes) => rowOf(nodes.map((node) => variantOf(node, nodes[0]!.owner === from ? heir : undefined))));
    const members = rows.filter(({ variants }) => variants[0]!.node.owner === from);
    const extensions = rows.filter(({ variants }) => variants[0]!.node.owner !== from);
    return { title: 'Inherited from', from, rows: members, extensions };
  };
  return parents.filter((parent) => !lendsMembers(parent, type)).map(listingFrom);
}

/** A type's extensions, inheritors and inherited members. */
export function listingsOfType(type: Node, variantOf: VariantOf): PageListing[] {
  const extensions = { title: 'Extensions', rows: rowsOf(type.links('extension').filter(isShown), variantOf) };
  const inheritors = { title: 'Inheritors', rows: rowsOf(inheritorsOf(type), variantOf) };
  return [extensions, inheritors, ...inheritedBy(type, variantOf)].filter(isFilled);
}

/** A build module's packages, and its share of each package that other modules have declarations in too. */
export function listingsOfBuildModule(module: Node, variantOf: VariantOf): PageListing[] {
  const byPackage = groupBy(module.links('declares'), ({ owner }) => owner!);
  const packages = [...byPackage.keys()].filter(({ name }) => name !== '');
  const shares = [...byPackage]
    .filter(([owner, own]) => owner.name === '' || own.length < owner.members.filter(isShown).length)
    .sort(([a], [b]) => byName(a, b))
    .map(([{ name }, own]) => ({ title: name ? `In ${name}` : 'Declarations', rows: rowsOf(own, variantOf) }));
  return [{ title: 'Packages', rows: rowsOf(packages, variantOf) }, ...shares].filter(isFilled);
}
