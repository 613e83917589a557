import { reachable } from '../../shared/groups.ts';
import { lastPart, typeNameOf } from '../code/declaration.ts';
import { splitOutsideBrackets } from '../signatures/types.ts';
import { identityOf } from './members.ts';
import { transitiveLinks, type Node } from './node.ts';
import { scopeOf, typeNamed } from './resolve.ts';

/** The type and, if it is a Kotlin alias, each type in the chain that it stands for. */
function throughAliases(type: Node | undefined): Node[] {
  return reachable(type ? [type] : [], (node) => {
    const isAlias = node.kind === 'type' && node.file?.dialect === 'kotlin';
    const meant = isAlias && typeNamed(typeNameOf(node.declaration!.type ?? ''), scopeOf(node));
    return meant ? [meant] : [];
  });
}

export function linkTypes(node: Node): void {
  for (const { declaration, file } of node.occurrences) {
    const find = (type: string): Node[] => throughAliases(typeNamed(typeNameOf(type), { node, file }));
    for (const { type } of declaration.supertypes ?? []) {
      const parent = find(type).at(-1);
      if (parent && parent !== node) node.link('supertype', parent);
    }
    for (const part of declaration.kind === 'type' ? splitOutsideBrackets(declaration.type ?? '', '|') : []) {
      const [meant] = find(part.replace(/^(?:Partial|Required|Readonly|Omit|Pick)<([\w$.]+).*/, '$1'));
      if (meant && meant !== node) node.link('aliasOf', meant);
    }
    for (const receiver of declaration.receiver ? find(declaration.receiver) : []) node.link('receiver', receiver);
  }
}

function overrides(node: Node, other: Node): boolean {
  const [own, theirs] = [node.declaration!, other.declaration!];
  if (own.kind !== theirs.kind || theirs.visibility === 'private' || !own.receiver !== !theirs.receiver) return false;
  if (node.file!.dialect === 'typescript')
    return own.modifiers.includes('static') === theirs.modifiers.includes('static');
  const generics = [...(theirs.typeParameters ?? []), ...(other.owner!.declaration?.typeParameters ?? [])];
  const erased = (type = ''): string => lastPart(type.replace(/<.*>|\?|@\S+ /g, ''));
  const fits = (mine: string, its: string): boolean =>
    mine === its ||
    node.file!.dialect !== other.file!.dialect ||
    generics.some(({ name }) => name === its.replaceAll('[]', ''));
  const [mine = [], its = []] = [own.parameters, theirs.parameters];
  return mine.length === its.length && mine.every((parameter, i) => fits(erased(parameter.type), erased(its[i]!.type)));
}

export function linkOverrides(type: Node): void {
  const parents = transitiveLinks(type, 'supertype');
  for (const node of parents.length > 0 ? type.members : []) {
    if (node.kind !== 'function' && node.kind !== 'property') continue;
    const { modifiers } = node.declaration!;
    const { dialect } = node.file!;
    if (dialect === 'kotlin' ? !modifiers.includes('override') : dialect === 'java' && node.kind === 'property')
      continue;
    for (const parent of parents) {
      const fitting = parent.named(node.name).filter((other) => overrides(node, other));
      const identity = identityOf(node.declaration!, false);
      const other = fitting.find((candidate) => identityOf(candidate.declaration!, false) === identity) ?? fitting[0];
      if (other) node.link('overrides', other);
    }
  }
}
