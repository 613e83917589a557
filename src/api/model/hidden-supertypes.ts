import { isTypeKind, typeNameOf } from '../code/declaration.ts';
import { addMembers } from './members.ts';
import {
  configOf,
  descendants,
  scopesOf,
  transitiveLinks,
  withSupertypes,
  type Model,
  type Node,
  type Occurrence,
} from './node.ts';
import { scopeOf, typeNamed } from './resolve.ts';
import { argumentsBySupertype, argumentsOf, asInherited, type TypeArguments } from './type-arguments.ts';
import { isSuppressed, passesFilters } from './visibility.ts';

const isInWildcardEntry = (node: Node): boolean => scopesOf(node).some(({ isSecondary }) => isSecondary);

/**
 * Whether a type shows the members of a supertype as its own. Besides one with no page, that is one which only a
 * wildcard in `exports` reaches: those are mostly a library's inner parts, and its main types should read without them.
 */
export const lendsMembers = (parent: Node, type: Node): boolean =>
  !parent.isShown || (isInWildcardEntry(parent) && !isInWildcardEntry(type));

function adoptInto(type: Node): void {
  const config = configOf(type);
  const line = new Set(withSupertypes(type));
  const lends = (parent: Node): boolean =>
    lendsMembers(parent, type) && !isSuppressed(parent) && parent.file!.dialect === type.file!.dialect;
  for (const [parent, given] of argumentsBySupertype(type, lends)) {
    const taken = new Set(type.members.filter(({ kind }) => kind === 'property').map(({ name }) => name));
    for (const member of parent.members) {
      const overriders = member.links('overriddenBy');
      if (member.kind !== 'function' && member.kind !== 'property') continue;
      if (!passesFilters(member, config) || overriders.some(({ owner }) => line.has(owner!))) continue;
      if (member.kind === 'property' && taken.has(member.name)) continue;
      const [copy] = addMembers(type, [{ declaration: asInherited(member.declaration!, given), file: member.file! }]);
      copy!.isShown = true;
      for (const other of member.links('overrides')) copy!.link('overrides', other);
      for (const other of overriders)
        if (transitiveLinks(other.owner!, 'supertype').includes(type)) other.link('overrides', copy!);
    }
  }
}

/** A TypeScript class that declares no constructor has that of its nearest superclass with one. */
function inheritConstructor(type: Node): void {
  const config = configOf(type);
  const seen = new Set<Node>();
  let [at, given]: [Node, TypeArguments] = [type, new Map()];
  while (at.named('constructor').length === 0) {
    const name = at.declaration!.supertypes?.find(({ relation }) => relation === 'extends')?.type ?? '';
    const parent = typeNamed(typeNameOf(name), scopeOf(at));
    if (parent?.kind !== 'class' || seen.has(parent)) return;
    seen.add(parent);
    [at, given] = [parent, argumentsOf(at, parent, given)];
  }
  const inherited = at === type ? [] : at.named('constructor').filter((member) => passesFilters(member, config));
  const copies = inherited.map(({ declaration, file }): Occurrence => ({
    declaration: { ...asInherited(declaration!, given), origin: 'implicit' },
    file: file!,
  }));
  for (const copy of addMembers(type, copies)) copy.isShown = true;
}

/**
 * Callers can use what a type inherits from one that has no page, such as a package-private class or an interface that
 * is not exported. Those members are shown as the type's own, as javadoc does.
 */
export function adoptHiddenMembers(model: Model): void {
  const types = descendants(model.root).filter(({ isShown, kind }) => isShown && isTypeKind(kind));
  for (const type of types)
    if (type.kind === 'class' && type.file!.dialect === 'typescript' && type.links('original').length === 0)
      inheritConstructor(type);
  for (const type of types) if (type.file!.dialect !== 'kotlin') adoptInto(type);
}
