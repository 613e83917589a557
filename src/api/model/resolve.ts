import { isTypeKind, lastPart } from '../code/declaration.ts';
import type { ScriptDefinition, LinkedFile } from '../code/exports.ts';
import { implicitlyImported, isPlatformName } from './external.ts';
import { configOf, moduleOf, transitiveLinks, type Model, type Node } from './node.ts';

/** Where a name is written. */
export interface NameScope {
  readonly node: Node;
  readonly file: LinkedFile;
}

/** The scope of a declaration's own text. */
export const scopeOf = (node: Node): NameScope => ({ node, file: node.file! });

/**
 * What a name refers to: nodes of the model, such as a function's overloads, or the full name of something outside it.
 */
export type Resolved = readonly Node[] | string;

const rankOf = ({ kind, isShown }: Node): number => 2 * Number(isTypeKind(kind)) + Number(isShown);

/** Puts types before other nodes, and then shown ones before hidden ones. */
const typesFirst = (nodes: readonly Node[]): Node[] => nodes.toSorted((a, b) => rankOf(b) - rankOf(a));

/** The members with a name: the owner's own, its companion's and inherited ones, or else extensions. */
function membersNamed(owner: Node, name: string, isQualified: boolean): readonly Node[] {
  if (!isTypeKind(owner.kind)) return owner.named(name);
  const types = isQualified ? [owner, ...transitiveLinks(owner, 'aliasOf')] : [owner];
  const holders = types.flatMap((type) => [type, ...type.companions, ...transitiveLinks(type, 'supertype')]);
  const isNameable = (member: Node): boolean =>
    member.kind !== 'constructor' || (isQualified && member.owner === owner);
  const members = holders.flatMap((holder) => holder.named(name)).filter(isNameable);
  if (members.length > 0 || !isQualified) return members;
  return holders.flatMap((holder) => holder.links('extension').filter((other) => other.name === name));
}

export const descend = (nodes: readonly Node[], parts: readonly string[]): readonly Node[] =>
  parts.reduce((owners, part) => owners.flatMap((owner) => membersNamed(owner, part, true)), nodes);

/** The nodes with a fully qualified name. Where packages nest, the longest one that holds the rest of the name wins. */
export function nodesWithFullName(model: Model, parts: readonly string[]): readonly Node[] {
  let nodes: readonly Node[] = [];
  for (let length = 1, name = parts[0]!; length <= parts.length; name += `.${parts[length++]}`) {
    const packages = model.packages.get(name);
    const inside = packages && descend(packages, parts.slice(length));
    if (inside?.length) nodes = inside;
  }
  return nodes;
}

function inScript(model: Model, definition: ScriptDefinition | undefined, rest: readonly string[]): Resolved {
  if (!definition) return [];
  if (!definition.file) return definition.from;
  const [next, ...further] = rest;
  if (!definition.declarations && next !== undefined)
    return inScript(model, model.exports.exported(definition.file, next), further);
  const nodes = (definition.declarations ?? [definition.file]).flatMap((key) => model.typeScriptNodes.get(key) ?? []);
  return descend(nodes, rest);
}

/** Yields what a name could refer to, in the order in which the language searches its scopes. */
function* candidatesFor(parts: readonly string[], { node, file }: NameScope, isLink: boolean): Generator<Resolved> {
  const [first = '', ...rest] = parts;
  const { model } = node;
  const isScript = file.dialect === 'typescript';
  const detailsOf = (owner: Node): Node[] =>
    owner.details.filter(({ kind, name }) => name === first && (isLink || kind === 'typeParameter'));
  for (let scope = node; scope.declaration; scope = scope.owner!) {
    if (rest.length === 0 || !isLink) yield detailsOf(scope);
    if (isLink && first === 'this') yield descend([...scope.links('receiver'), scope], rest);
    if (isTypeKind(scope.kind)) {
      if (isLink || !isScript || scope.kind === 'namespace') yield descend(membersNamed(scope, first, false), rest);
      if (isLink && rest.length === 0)
        yield scope
          .named(scope.name)
          .filter((member) => member.declaration?.origin === 'header')
          .flatMap(detailsOf);
    } else if (isLink)
      for (const receiver of scope.links('receiver')) yield descend(membersNamed(receiver, first, false), rest);
  }
  if (isScript) yield inScript(model, model.exports.local(file, first), rest);
  else {
    const imported = file.imports.filter(({ name }) => name === first).map(({ path }) => [...path.split('.'), ...rest]);
    for (const path of imported) yield nodesWithFullName(model, path);
    for (const path of imported)
      if (nodesWithFullName(model, path.slice(0, path.length - rest.length)).length === 0) yield path.join('.');
    yield descend(model.packages.get(file.namespace) ?? [], parts);
    for (const { name, path } of file.imports)
      if (name === '*') yield nodesWithFullName(model, [...path.split('.'), ...parts]);
    yield nodesWithFullName(model, parts);
  }
  if (isLink && (isScript || node.kind === 'module')) {
    const packages = moduleOf(node).members.filter(({ isShown }) => isShown);
    yield descend(packages, parts);
    const named = packages.filter(({ name }) => name === first);
    yield descend(named, rest);
  }
  const home = implicitlyImported(first, file);
  if (home) yield [home, ...rest].join('.');
  const name = parts.join('.');
  const listed = configOf(node).externalLinks ?? [];
  if (rest.length > 0 && (isPlatformName(name) || listed.some((link) => name.startsWith(`${link.package}.`))))
    yield name;
}

/** Resolves a link in a comment. A comment may name more than code can: parameters, and members without their owner. */
export function resolveLink(name: string, scope: NameScope, accept?: (node: Node) => boolean): Resolved | undefined {
  const parts = name.replaceAll('`', '').split('.');
  for (const candidate of candidatesFor(parts, scope, true)) {
    if (candidate.length === 0) continue;
    if (typeof candidate === 'string') return candidate;
    const fitting = typesFirst(accept ? candidate.filter(accept) : candidate);
    if (fitting.length > 0) return fitting;
  }
  // The link may be to an extension of a library's type, such as `String.slug`.
  const receiver = parts.at(-2);
  const extend = (node: Node): boolean =>
    lastPart(node.declaration?.receiver?.replace(/[<?].*/, '') ?? '') === receiver;
  const extension = receiver === undefined ? undefined : resolveLink(parts.at(-1)!, scope, extend);
  return typeof extension === 'string' ? undefined : extension;
}

/** The nodes that a link refers to: none if it names nothing, or something outside the model. */
export function linkedNodes(name: string, scope: NameScope, accept?: (node: Node) => boolean): readonly Node[] {
  const resolved = resolveLink(name, scope, accept);
  return typeof resolved === 'object' ? resolved : [];
}

/** Resolves a type's name in a signature. */
export function resolveType(name: string, scope: NameScope): Node | string | undefined {
  for (const candidate of name ? candidatesFor(name.split('.'), scope, false) : []) {
    if (candidate.length === 0) continue;
    if (typeof candidate === 'string') return candidate;
    const type = typesFirst(candidate).find(({ kind, isDetail }) => isDetail || isTypeKind(kind));
    if (type) return type;
  }
  return undefined;
}

export function typeNamed(name: string, scope: NameScope): Node | undefined {
  const resolved = resolveType(name, scope);
  return typeof resolved === 'string' || resolved?.isDetail ? undefined : resolved;
}
