import { groupBy } from '../../shared/groups.ts';
import { isTypeKind, type Declaration } from '../code/declaration.ts';
import type { LinkedFile } from '../code/exports.ts';
import { sourceSetOf } from '../sources.ts';
import type { Node, Occurrence } from './node.ts';
import { isHidden } from './visibility.ts';

const bare = (type = ''): string => type.replace(/\b(\w+\.)+|\s/g, '');

/** A key that is equal for declarations of the same symbol, such as an `expect` and its `actual`. */
export function identityOf({ kind, name, receiver, parameters, modifiers }: Declaration, isScript: boolean): string {
  if (isTypeKind(kind)) return `${isScript && kind === 'namespace' ? kind : 'type'} ${name}`;
  return `${kind} ${modifiers.includes('static')} ${bare(receiver)}.${name}(${parameters?.map(({ type }) => bare(type))})`;
}

export const isExpect = ({ declaration }: Occurrence): boolean => declaration.modifiers.includes('expect');

/** Adds the node of one symbol, without its members. */
export function addSymbol(owner: Node, occurrences: readonly Occurrence[], name?: string): Node {
  const { declaration } = occurrences[0]!;
  const { kind, typeParameters = [], context = [], parameters = [] } = declaration;
  const node = owner.addMember(kind, name ?? declaration.name);
  node.occurrences = occurrences;
  for (const { name } of typeParameters) node.addDetail('typeParameter', name);
  for (const { name } of [...context, ...parameters]) node.addDetail('parameter', name);
  return node;
}

/**
 * Hiding a declaration in one source set leaves the same symbol in the others. Hiding an `expect` hides the symbol, and
 * so does hiding one part of a TypeScript interface.
 */
function withoutHiddenTwins(occurrences: Occurrence[]): Occurrence[] {
  const hidden = occurrences.length > 1 ? occurrences.filter(isHidden) : [];
  const visible = occurrences.filter((occurrence) => !hidden.includes(occurrence));
  if (hidden.length === 0 || visible.length === 0 || hidden.some(isExpect)) return occurrences;
  if (hidden[0]!.file.dialect === 'typescript') return [...hidden, ...visible];
  // An `actual` still provides the `expect` on its platform.
  return occurrences
    .filter((occurrence) => visible.includes(occurrence) || occurrence.declaration.modifiers.includes('actual'))
    .sort((a, b) => Number(hidden.includes(a)) - Number(hidden.includes(b)));
}

/**
 * Adds declarations to their owner. Those of one symbol, such as `expect` and `actual` or the parts of a TypeScript
 * interface, become one node.
 */
export function addMembers(owner: Node, all: readonly Occurrence[], name?: string): Node[] {
  const seen = new Map<string, number>();
  const symbols = groupBy(all, ({ declaration, file }) => {
    // A private declaration in one file or platform must not merge with, and so hide, a public one of the same name.
    const isKept = /^(private|internal|package)$/.test(declaration.visibility ?? '');
    const identity = `${isKept} ${file.buildModule?.folder} ${identityOf(declaration, file.dialect === 'typescript')}`;
    if (isTypeKind(declaration.kind)) return identity;
    // Overloads that differ only in their bounds have the same identity, so they are matched in source order.
    const key = `${sourceSetOf(file)} ${identity}`;
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return `${identity} ${seen.get(key)}`;
  });
  return [...symbols.values()].map((places) => {
    const written = withoutHiddenTwins(places.toSorted((a, b) => Number(isExpect(b)) - Number(isExpect(a))));
    const node = addSymbol(owner, written, name);
    const members = written.flatMap(({ declaration, file }) => occurrencesIn(file, declaration.members ?? []));
    if (members.length > 0) addMembers(node, members);
    return node;
  });
}

export const occurrencesIn = (file: LinkedFile, declarations = file.declarations): Occurrence[] =>
  declarations.map((declaration) => ({ declaration, file }));
