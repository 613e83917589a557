import { isType, lastPart } from '../code/declaration.ts';
import type { LinkedFile, Meaning } from '../code/exports.ts';
import type { Model } from './build.ts';
import { builtIn, isPlatformName } from './external.ts';
import { isCompanion, moduleOf, reachedBy, type Node } from './node.ts';

/** Where a name is written. A module's or a package's docs may have no source file. */
export interface Scope {
  readonly node: Node;
  readonly file?: LinkedFile;
}

/** Nodes of the model, such as a function's overloads; or the full name of something outside it. */
export type Resolved = readonly Node[] | string;

const typesFirst = (nodes: readonly Node[]): readonly Node[] =>
  nodes.length < 2
    ? nodes
    : nodes.toSorted(
        (a, b) => Number(isType(b.kind)) - Number(isType(a.kind)) || Number(b.isShown) - Number(a.isShown),
      );

/** Its own first, then a companion's, inherited ones and extensions. */
function membersNamed(owner: Node, name: string, isQualified: boolean): readonly Node[] {
  if (!isType(owner.kind)) return owner.named(name);
  const holders = [owner, ...companionsOf(owner), ...reachedBy(owner, 'supertype')];
  const found: Node[] = [];
  for (const holder of holders)
    for (const one of holder.named(name))
      if (one.kind !== 'constructor' || (isQualified && holder === owner)) found.push(one);
  if (found.length > 0 || !isQualified) return found;
  return holders.flatMap((one) => one.links('extension').filter((other) => other.name === name));
}

const companions = new WeakMap<Node, readonly Node[]>();

function companionsOf(owner: Node): readonly Node[] {
  if (!companions.has(owner)) companions.set(owner, owner.members.filter(isCompanion));
  return companions.get(owner)!;
}

const descend = (nodes: readonly Node[], parts: readonly string[]): readonly Node[] =>
  nodes.length === 0
    ? nodes
    : parts.reduce((owners, part) => owners.flatMap((owner) => membersNamed(owner, part, true)), nodes);

/** The longest package that holds the rest of the name counts. */
function qualified(model: Model, parts: readonly string[]): readonly Node[] {
  let found: readonly Node[] = [];
  for (let length = 1, name = parts[0]!; length <= parts.length; name += `.${parts[length++]}`) {
    const packages = model.packages.get(name);
    const inside = packages && descend(packages, parts.slice(length));
    if (inside?.length) found = inside;
  }
  return found;
}

const linkedByName = new WeakMap<Model, Map<string, readonly Node[]>>();

/** Links are resolved once the model is whole, so what a full name means to them can be kept. */
function qualifiedForLinks(model: Model, parts: readonly string[]): readonly Node[] {
  const known = linkedByName.get(model) ?? new Map<string, readonly Node[]>();
  const name = parts.join('.');
  if (!known.has(name)) linkedByName.set(model, known.set(name, qualified(model, parts)));
  return known.get(name)!;
}

function inScript(model: Model, meaning: Meaning | undefined, rest: readonly string[]): Resolved {
  if (!meaning) return [];
  if (!meaning.file) return meaning.from;
  const [next, ...further] = rest;
  if (!meaning.declarations && next !== undefined)
    return inScript(model, model.exports.exported(meaning.file, next), further);
  return descend(
    (meaning.declarations ?? [meaning.file]).flatMap((one) => model.scripts.get(one) ?? []),
    rest,
  );
}

/** What a name could mean, in the order in which the language looks. */
function* meanings(
  model: Model,
  parts: readonly string[],
  { node, file }: Scope,
  isLink: boolean,
): Generator<Resolved> {
  const [first = '', ...rest] = parts;
  const byFullName = isLink ? qualifiedForLinks : qualified;
  const isScript = file?.dialect === 'typescript';
  const detailsOf = (one: Node): Node[] =>
    one.details.filter(
      ({ kind, name }) => name === first && (kind === 'typeParameter' || (isLink && kind === 'parameter')),
    );
  for (let scope = node; scope.declaration; scope = scope.owner!) {
    if (rest.length === 0 || !isLink) yield detailsOf(scope);
    if (isLink && first === 'this') yield descend([...scope.links('receiver'), scope], rest);
    if (isType(scope.kind)) {
      if (isLink || !isScript || scope.kind === 'namespace') yield descend(membersNamed(scope, first, false), rest);
      if (isLink && rest.length === 0)
        yield scope
          .named(scope.name)
          .filter((one) => one.declaration?.origin === 'header')
          .flatMap(detailsOf);
    } else if (isLink)
      for (const receiver of scope.links('receiver')) yield descend(membersNamed(receiver, first, false), rest);
  }
  if (isScript) yield inScript(model, model.exports.local(file, first), rest);
  else if (file) {
    const imported = file.imports.filter(({ name }) => name === first).map(({ path }) => [...path.split('.'), ...rest]);
    for (const path of imported) yield byFullName(model, path);
    for (const path of imported)
      if (byFullName(model, path.slice(0, path.length - rest.length)).length === 0) yield path.join('.');
    yield descend(model.packages.get(file.namespace) ?? [], parts);
    for (const { name, path } of file.imports)
      if (name === '*') yield byFullName(model, [...path.split('.'), ...parts]);
  }
  if (!isScript) yield byFullName(model, parts);
  if (isLink && (isScript || node.kind === 'module')) {
    const packages = moduleOf(node).members.filter(({ isShown }) => isShown);
    yield descend(packages, parts);
    yield descend(
      packages.filter(({ name }) => name === first),
      rest,
    );
  }
  const home = builtIn(first, file);
  if (home) yield [home, ...rest].join('.');
  const name = parts.join('.');
  const listed = model.modules.get(moduleOf(node))?.config.externalLinks ?? [];
  if (rest.length > 0 && (isPlatformName(name) || listed.some((link) => name.startsWith(`${link.package}.`))))
    yield name;
}

/** What a link means. A comment may name more than code can: parameters, and members without their owner. */
export function resolveLink(
  model: Model,
  name: string,
  scope: Scope,
  accept?: (node: Node) => boolean,
): Resolved | undefined {
  const parts = name.replaceAll('`', '').split('.');
  for (const found of meanings(model, parts, scope, true)) {
    if (found.length === 0) continue;
    const fitting = typeof found === 'string' ? found : typesFirst(accept ? found.filter(accept) : found);
    if (fitting.length > 0) return fitting;
  }
  // An extension of a type from elsewhere, such as `String.slug`.
  const receiver = parts.at(-2);
  const extend = (node: Node): boolean =>
    lastPart(node.declaration?.receiver?.replace(/[<?].*/, '') ?? '') === receiver;
  const found = receiver === undefined ? undefined : resolveLink(model, parts.at(-1)!, scope, extend);
  return typeof found === 'string' ? undefined : found;
}

/** What a name in a signature means. */
export function resolveType(model: Model, name: string, scope: Scope): Node | string | undefined {
  for (const found of name ? meanings(model, name.split('.'), scope, false) : []) {
    const type =
      typeof found === 'string' ? found : typesFirst(found).find(({ kind, isDetail }) => isDetail || isType(kind));
    if (type) return type;
  }
  return undefined;
}

export function typeNamed(model: Model, name: string, scope: Scope): Node | undefined {
  const found = resolveType(model, name, scope);
  return typeof found === 'string' || found?.isDetail ? undefined : found;
}
