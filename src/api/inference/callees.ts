// Finds what a name or a call may refer to. Korro cannot choose among overloads as the compiler does, so it collects
// every declaration that could be meant, and a type counts only if they all give the same one.
import { isTypeKind, typeNameOf } from '../code/declaration.ts';
import type { Access } from '../code/expression.ts';
import { scopesOf, transitiveLinks, withSupertypes, type Node } from '../model/node.ts';
import { nodesWithFullName, scopeOf, type NameScope } from '../model/resolve.ts';
import {
  classOf,
  hierarchyOf,
  isNullable,
  ownType,
  qualify,
  typeArgumentsOf,
  typeParametersOf,
  type Hierarchy,
  type TypeBindings,
} from './types.ts';

export interface Callee {
  /** A function, a property, an enum entry, an object or a constructor. */
  readonly node: Node;
  readonly bindings: TypeBindings;
  /** True if it is reached through a scope or an import, and not through a receiver. */
  readonly isStatic?: boolean;
}

const staticCallee = (node: Node): Callee => ({ node, bindings: new Map(), isStatic: true });

export interface CalleeLookup {
  readonly callees: readonly Callee[];
  /** True if a receiver may have members in a library. */
  readonly isOpaque: boolean;
  /** True if an extension of the name was found that may or may not apply to the receiver. */
  readonly isUncertain: boolean;
}

/** The nodes of a name that fit the access: functions and constructors for a call, and values otherwise. */
function fitting(nodes: readonly Node[], { arguments: call }: Access): Node[] {
  if (!call) return nodes.filter(({ kind }) => kind === 'property' || kind === 'entry' || kind === 'object');
  return nodes.flatMap((node) => {
    const constructors =
      node.kind === 'class' ? node.named(node.name).filter(({ kind }) => kind === 'constructor') : [];
    if (constructors.length > 0) return constructors;
    const isPlainInterface =
      node.kind === 'interface' && node.declaration!.keyword !== 'fun' && node.companions.length === 0;
    // Any other type or a property may be called too, through a conversion or `invoke`, and gives no certain type.
    return node.kind === 'constructor' || isPlainInterface ? [] : [node];
  });
}

/** The top-level and imported declarations of a name that a file can see. */
function importedNodes(name: string, { node: { model }, file }: NameScope): Node[] {
  const paths = [
    ...file.imports.flatMap((binding) =>
      binding.name === name ? binding.path : binding.name === '*' ? `${binding.path}.${name}` : [],
    ),
    file.namespace ? `${file.namespace}.${name}` : name,
  ];
  const nodes = paths.flatMap((path) =>
    path.includes('.')
      ? nodesWithFullName(model, path.split('.'))
      : (model.packages.get('') ?? []).flatMap((unnamed) => unnamed.named(name)),
  );
  return [...new Set(nodes)].filter(
    (node) => node.kind !== 'package' && (node.declaration!.visibility !== 'private' || node.file === file),
  );
}

/** The members of a type and its supertypes, without those that another of them overrides. */
function membersOf(hierarchy: Hierarchy, access: Access): Callee[] {
  const named = [...hierarchy.types.keys()].flatMap((type) => type.named(access.name));
  const members = fitting(named, access);
  const overridden = new Set(members.flatMap((node) => node.links('overrides')));
  return members
    .filter((node) => !overridden.has(node) && !node.declaration!.receiver)
    .map((node) => ({ node, bindings: hierarchy.bindings }));
}

/** The extension with its type parameters bound, `false` if it is for another type, and `undefined` if that is unclear. */
function applyExtension(node: Node, receiver: string, hierarchy: Hierarchy): Callee | false | undefined {
  const written = qualify(node.declaration!.receiver!, scopeOf(node))!;
  const parameters = typeParametersOf(node);
  const wanted = classOf(written, scopeOf(node));
  const isSameName = typeNameOf(written) !== '' && typeNameOf(written) === typeNameOf(receiver);
  const given = wanted ? hierarchy.types.get(wanted) : isSameName ? typeArgumentsOf(receiver) : undefined;
  if (!given) return wanted && (hierarchy.types.size > 0 || receiver.includes('.')) ? false : undefined;
  const variances = wanted?.declaration!.typeParameters?.map(({ prefix }) => prefix);
  const inParameters = (node.declaration!.parameters ?? []).map(({ type }) => type).join();
  const bindings = new Map<Node, string>();
  for (const [i, argument] of typeArgumentsOf(written).entries()) {
    const parameter = parameters.find(({ name }) => name === argument);
    // An argument can widen a type parameter that the receiver holds as `out` or `in`.
    const isFixed = (variances && !variances[i]) || !new RegExp(`\\b${parameter?.name}\\b`).test(inParameters);
    if (parameter && isFixed && given[i]) bindings.set(parameter, given[i]);
    else if (!parameter && argument !== '*' && argument !== given[i]) return undefined;
  }
  return { node, bindings };
}

/** The types of `this` in a scope, innermost first. */
export function implicitReceivers({ node }: NameScope): string[] {
  const own = node.declaration!.receiver && qualify(node.declaration!.receiver, scopeOf(node));
  const receivers = own ? [own] : [];
  let isInstance = true;
  for (const owner of scopesOf(node).filter(({ kind }) => isTypeKind(kind))) {
    if (isInstance || owner.kind === 'object') receivers.push(ownType(owner));
    receivers.push(...withSupertypes(owner).flatMap(({ companions }) => companions.map(ownType)));
    isInstance &&= owner.declaration!.modifiers.includes('inner');
  }
  return [...new Set(receivers)];
}

/** What an access may refer to on some receivers. Without an explicit receiver, top-level declarations count too. */
export function lookUpCallees(access: Access, receivers: readonly string[], scope: NameScope): CalleeLookup {
  const enclosing = scopesOf(scope.node).filter(({ kind }) => isTypeKind(kind));
  const inScope = enclosing
    .flatMap((type) => [type, ...type.companions, ...transitiveLinks(type, 'supertype')])
    .flatMap((holder) => holder.named(access.name));
  const visible = fitting([...inScope, ...importedNodes(access.name, scope)], access);
  const callees: Callee[] = [];
  let [isOpaque, isUncertain] = [false, false];
  for (const receiver of receivers) {
    const hierarchy = hierarchyOf(receiver, scope);
    const members = isNullable(receiver) ? [] : membersOf(hierarchy, access);
    // A property cannot be overloaded, so the innermost one hides all others.
    if (!access.arguments && members.length > 0 && callees.length === 0)
      return { callees: members, isOpaque, isUncertain };
    isOpaque ||= hierarchy.isOpaque;
    callees.push(...members);
    for (const node of visible.filter(({ declaration }) => declaration!.receiver)) {
      const applied = applyExtension(node, receiver, hierarchy);
      if (applied) callees.push(applied);
      isUncertain ||= applied === undefined;
    }
  }
  if (!access.receiver) {
    const isStatic = ({ kind, owner, declaration }: Node): boolean =>
      !declaration!.receiver &&
      ((kind !== 'function' && kind !== 'property') || owner!.kind === 'package' || owner!.kind === 'object');
    for (const node of visible.filter(isStatic))
      if (!callees.some((callee) => callee.node === node)) callees.push(staticCallee(node));
  }
  return { callees, isOpaque, isUncertain };
}

/** What `Type.name` may refer to: an entry, a nested type's constructor, or a member of the companion. */
export function lookUpStatic(access: Access, type: Node, scope: NameScope): CalleeLookup {
  const named = type.named(access.name).filter(({ kind }) => kind === 'entry' || isTypeKind(kind));
  const callees = fitting(named, access).map(staticCallee);
  if (callees.length > 0) return { callees, isOpaque: false, isUncertain: false };
  return lookUpCallees(access, (type.kind === 'object' ? [type] : type.companions).map(ownType), scope);
}
