// The rows of a page's listings, and the listings of what a page does not own.
import { groupBy, reachable, remember } from '../../shared/groups.ts';
import { isTypeKind } from '../code/declaration.ts';
import { summaryOf } from '../comments/prose.ts';
import { lendsMembers } from '../model/hidden-supertypes.ts';
import type { Node } from '../model/node.ts';
import { argumentsBySupertype } from '../model/type-arguments.ts';
import { isDeprecated } from '../model/visibility.ts';
import type { Heir } from '../signatures/index.ts';
import type { PageListing, ListingRow, VariantOf } from './page.ts';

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

export class Listings {
  private readonly inheritable = new Map<Node, Node[][]>();

  constructor(private readonly variantOf: VariantOf) {}

  rowOf(nodes: readonly Node[], heir?: Heir): ListingRow {
    const variants = nodes.map((node) => this.variantOf(node, heir));
    const current = variants.filter(({ comment }) => !comment.deprecation);
    const described = [...current, ...variants].find(({ comment }) => comment.description.length > 0);
    return {
      name: nameOf(nodes[0]!),
      variants,
      summary: summaryOf(described?.comment.description ?? []),
      isDeprecated: current.length === 0,
    };
  }

  /** A type's extensions, inheritors and inherited members. */
  ofType(type: Node): PageListing[] {
    const listings = [
      { title: 'Extensions', rows: this.rowsOf(type.links('extension').filter(isShown)) },
      { title: 'Inheritors', rows: this.rowsOf(inheritorsOf(type)) },
      ...this.inheritedBy(type),
    ];
    return listings.filter(isFilled);
  }

  /** A build module's packages, and its share of each package that other modules have declarations in too. */
  ofBuildModule(module: Node): PageListing[] {
    const byPackage = groupBy(module.links('declares'), ({ owner }) => owner!);
    const packages = [...byPackage.keys()].filter(({ name }) => name !== '');
    const shares = [...byPackage]
      .filter(([owner, own]) => owner.name === '' || own.length < owner.members.filter(isShown).length)
      .sort(([a], [b]) => byName(a, b))
      .map(([{ name }, own]) => ({ title: name ? `In ${name}` : 'Declarations', rows: this.rowsOf(own) }));
    return [{ title: 'Packages', rows: this.rowsOf(packages) }, ...shares].filter(isFilled);
  }

  private rowsOf(nodes: readonly Node[]): ListingRow[] {
    return groupOverloads(nodes).map((overloads) => this.rowOf(overloads));
  }

  private inheritedBy(type: Node): PageListing[] {
    const given = argumentsBySupertype(type);
    const parents = [...given.keys()];
    const heirOf = (member: Node, from: Node): Heir | undefined =>
      member.owner === from && given.get(from)!.size > 0 ? { node: type, given: given.get(from)! } : undefined;
    const shownMembers = [type, ...parents].flatMap(({ members }) => members.filter(isShown));
    const overridden = new Set(shownMembers.flatMap((member) => member.links('overrides')));
    const listingFrom = (from: Node): PageListing => {
      const rows = this.inheritableOf(from)
        .map((overloads) => overloads.filter((overload) => !overridden.has(overload)))
        .filter((overloads) => overloads.length > 0)
        .map((overloads) => this.rowOf(overloads, heirOf(overloads[0]!, from)));
      const isMember = ({ variants }: ListingRow): boolean => variants[0]!.node.owner === from;
      return {
        title: 'Inherited from',
        from,
        rows: rows.filter(isMember),
        extensions: rows.filter((row) => !isMember(row)),
      };
    };
    return parents.filter((parent) => !lendsMembers(parent, type)).map(listingFrom);
  }

  /** What a type passes on: its members, then its extensions. A type may have many heirs, so this is remembered. */
  private inheritableOf(type: Node): Node[][] {
    // A Java interface does not pass on its static methods.
    const isPassedOn = ({ isShown, kind, declaration }: Node): boolean =>
      isShown &&
      (kind === 'property' ||
        (kind === 'function' && (type.kind !== 'interface' || !declaration!.modifiers.includes('static'))));
    return remember(this.inheritable, type, () =>
      [type.members, type.links('extension')].flatMap((nodes) => groupOverloads(nodes.filter(isPassedOn))),
    );
  }
}
