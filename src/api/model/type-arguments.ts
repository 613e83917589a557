import { lastPart, typeNameOf, type Declaration } from '../code/declaration.ts';
import { splitOutsideBrackets, substituteTypeParameters } from '../signatures/types.ts';
import type { Node } from './node.ts';

/** The type arguments that an inheritor gives to a supertype, by the name of the type parameter. */
export type TypeArguments = ReadonlyMap<string, string>;

export function argumentsOf(child: Node, parent: Node, outer: TypeArguments): TypeArguments {
  const written = child.occurrences
    .flatMap(({ declaration }) => declaration.supertypes ?? [])
    .find(({ type }) => lastPart(typeNameOf(type)) === parent.declaration!.name);
  const types = splitOutsideBrackets(/<(.*)>/.exec(written?.type ?? '')?.[1] ?? '', ',');
  const { typeParameters = [] } = parent.declaration!;
  const given = types.map((type) => substituteTypeParameters(type, outer));
  return new Map(typeParameters.map(({ name, value = name }, i) => [name, given[i] ?? value]));
}

/** A member with the type arguments that an heir gives to its owner. */
export function asInherited(declaration: Declaration, all: TypeArguments): Declaration {
  const given = new Map([...all].filter(([name]) => !declaration.typeParameters?.some((own) => own.name === name)));
  const typed = <T extends { readonly type?: string }>(part: T): T => ({
    ...part,
    type: part.type && substituteTypeParameters(part.type, given),
  });
  return { ...typed(declaration), parameters: declaration.parameters?.map(typed) };
}

/** The type arguments that a type gives to each of its supertypes, direct or not, that `follows` lets it reach. */
export function argumentsBySupertype(
  type: Node,
  follows: (parent: Node) => boolean = () => true,
): Map<Node, TypeArguments> {
  const reached = new Map<Node, TypeArguments>([[type, new Map()]]);
  for (const [child, outer] of reached)
    for (const parent of child.links('supertype'))
      if (!reached.has(parent) && follows(parent)) reached.set(parent, argumentsOf(child, parent, outer));
  reached.delete(type);
  return reached;
}
