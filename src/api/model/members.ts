import { groupBy } from '../../shared/groups.ts';
import { isType, type Declaration } from '../code/declaration.ts';
import type { LinkedFile } from '../code/exports.ts';
import { sourceSetOf } from '../sources.ts';
import type { Node, Written } from './node.ts';

const bare = (type = ''): string => type.replace(/\b(\w+\.)+|\s/g, '');

/** What an `expect` and its `actual` have in common. */
export function identityOf({ kind, name, receiver, parameters, modifiers }: Declaration, isScript: boolean): string {
  if (isType(kind)) return `${isScript && kind === 'namespace' ? kind : 'type'} ${name}`;
  return `${kind} ${modifiers.includes('static')} ${bare(receiver)}.${name}(${parameters?.map(({ type }) => bare(type))})`;
}

export const isExpect = ({ declaration }: Written): boolean => declaration.modifiers.includes('expect');

export function addDetails(
  node: Node,
  { modifiers, annotations, typeParameters, receiver, parameters, type }: Declaration,
): void {
  for (const word of modifiers) node.addDetail('modifier', word);
  for (const written of annotations) node.addDetail('annotationUse', written);
  for (const { name } of typeParameters ?? []) node.addDetail('typeParameter', name);
  if (receiver) node.addDetail('receiver', receiver);
  for (const one of [...(node.declaration?.context ?? []), ...(parameters ?? [])]) {
    const parameter = node.addDetail('parameter', one.name);
    if (one.type) parameter.addDetail('valueType', one.type);
  }
  if (type) node.addDetail('valueType', type);
  for (const one of node.declaration?.supertypes ?? []) node.addDetail('supertype', one.type);
}

/** Declarations that are one symbol, such as `expect` and `actual` or the parts of a TypeScript interface, merge. */
export function addMembers(owner: Node, all: readonly Written[], name?: string): Node[] {
  const seen = new Map<string, number>();
  const symbols = groupBy(all, ({ declaration, file }) => {
    // What one file or platform keeps to itself must not hide its public namesake.
    const isKept = /^(private|internal|package)$/.test(declaration.visibility ?? '');
    const identity = `${isKept} ${identityOf(declaration, file.dialect === 'typescript')}`;
    if (isType(declaration.kind)) return identity;
    // Overloads that read alike, as their bounds tell them apart, are matched in order.
    const key = `${sourceSetOf(file.path)} ${identity}`;
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return `${identity} ${seen.get(key)}`;
  });
  return [...symbols.values()].map((places) => {
    const written = places.toSorted((a, b) => Number(isExpect(b)) - Number(isExpect(a)));
    const { declaration } = written[0]!;
    const node = owner.addMember(declaration.kind, name ?? declaration.name);
    node.written = written;
    addDetails(node, declaration);
    const members = written.flatMap(({ declaration: { members = [] }, file }) =>
      members.map((one) => ({ declaration: one, file })),
    );
    if (members.length > 0) addMembers(node, members);
    return node;
  });
}

export const writtenIn = (file: LinkedFile, declarations = file.declarations): Written[] =>
  declarations.map((declaration) => ({ declaration, file }));
