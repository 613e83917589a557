// A TypeScript package is what its entry point exports, wherever that is declared.
import { folderOf, isUnder } from '../../shared/paths.ts';
import { PLAIN, type Declaration } from '../code/declaration.ts';
import type { DefinedExport, LinkedFile } from '../code/exports.ts';
import { addMembers, addSymbol, occurrencesIn } from './members.ts';
import { descendants, scopesOf, type Model, type Node } from './node.ts';

/** An export, and the package or namespace that it goes into. */
interface Placement extends DefinedExport {
  readonly owner: Node;
  readonly entry: LinkedFile;
}

function addDeclared(owner: Node, file: LinkedFile, declarations: readonly Declaration[], name?: string): void {
  for (const node of addMembers(owner, occurrencesIn(file, declarations), name))
    for (const { declaration } of node.occurrences) owner.model.typeScriptNodes.set(declaration, node);
}

function placementsOf(owner: Node, file: LinkedFile, entry: LinkedFile): Placement[] {
  const { model } = owner;
  if (!model.typeScriptNodes.has(file)) model.typeScriptNodes.set(file, owner);
  if (file.comment) model.packageComments.set(owner, [{ comment: file.comment, file }]);
  return model.exports.of(file).map((exported) => ({ ...exported, owner, entry }));
}

/** Adds the namespace of `export * as name`, and returns the exports that go into it. */
function addNamespace({ owner, entry, exporter, binding }: Placement, file: LinkedFile): Placement[] {
  const { name, line = 1, comment } = binding;
  const node = addSymbol(owner, occurrencesIn(exporter, [{ ...PLAIN, kind: 'namespace', name, line, comment }]));
  const original = owner.model.typeScriptNodes.get(file);
  if (original) node.link('original', original);
  return original ? [] : placementsOf(node, file, entry);
}

/**
 * Adds one export. A symbol that is already in the model gets only a pointer, so that a library with many entry points
 * is not documented many times over.
 */
function addExport({ owner, exporter, binding, definition }: Placement): void {
  const { name, line = 1, comment } = binding;
  if (!definition.file) {
    const value = JSON.stringify(definition.from);
    const declaration = { ...PLAIN, kind: 'reexport', name: definition.path, line, comment, value } as const;
    addSymbol(owner, [{ declaration, file: exporter }], name);
    return;
  }
  const { file, declarations = [] } = definition;
  const originals = new Set(declarations.flatMap((declaration) => owner.model.typeScriptNodes.get(declaration) ?? []));
  if (originals.size === 0) addDeclared(owner, file, declarations, name);
  for (const original of originals) addSymbol(owner, original.occurrences, name).link('original', original);
}

/**
 * Decides which export of a symbol holds its members; the lowest rank wins. An entry point near the declaration comes
 * first, then an export outside any namespace, then one under the declared name.
 */
function rankOf({ owner, entry, binding, definition }: Placement): number {
  const isFar = !definition.file || !isUnder(definition.file.path, folderOf(entry.path));
  const isRenamed = definition.file && definition.declarations?.[0]?.name !== binding.name;
  return (
    8 * Number(scopesOf(owner).some(({ isSecondary }) => isSecondary)) +
    4 * Number(isFar) +
    2 * Number(owner.kind !== 'package') +
    Number(isRenamed ?? false)
  );
}

/** Adds what `export { X }` inside a namespace takes from the file around it. */
function addNamespaceExports(model: Model): void {
  const isOwnNamespace = (node: Node): boolean => node.kind === 'namespace' && node.links('original').length === 0;
  const namespaces = descendants(model.root).filter(isOwnNamespace);
  for (const owner of namespaces)
    for (const { declaration, file } of owner.occurrences)
      for (const binding of declaration.exports ?? []) {
        const definition = model.exports.follow(file, binding);
        if (!definition || (definition.file && !definition.declarations)) continue;
        const known = owner.members.length;
        addExport({ owner, entry: file, exporter: file, binding, definition });
        const added = owner.members.slice(known).flatMap((node) => [node, ...descendants(node)]);
        namespaces.push(...added.filter(isOwnNamespace));
      }
}

/** Adds the members and supertypes of each `declare module` block to the interfaces and classes that it names. */
function addAugmentations(model: Model): void {
  for (const file of [...model.modules.values()].flatMap(({ files }) => files))
    for (const { from, declarations } of file.augmentations ?? []) {
      const target = model.exports.target(file, from);
      for (const declaration of declarations) {
        const { name, members = [] } = declaration;
        const definition = target && model.exports.exported(target, name);
        const type = definition?.file && definition.declarations?.find(({ kind }) => /^(interface|class)$/.test(kind));
        const node = type && model.typeScriptNodes.get(type);
        if (!node) continue;
        node.occurrences = [...node.occurrences, { declaration, file }];
        // Several files may add the same property, which is then one member.
        const fresh = members.filter(({ kind, name }) => kind !== 'property' || node.named(name).length === 0);
        addMembers(node, occurrencesIn(file, fresh));
      }
    }
}

export function addTypeScriptExports(model: Model): void {
  const queue = [...model.modules].flatMap(([module, { files, entryPoints, wildcardEntryPoints }]) => {
    const byPath = new Map(files.map((file) => [file.path, file]));
    return [...entryPoints].flatMap(([name, path]) => {
      const file = byPath.get(path);
      if (!file) return [];
      const node = module.named(name)[0] ?? module.addMember('package', name);
      node.isShown = true;
      node.isSecondary = wildcardEntryPoints?.has(path) ?? false;
      return placementsOf(node, file, file);
    });
  });
  const symbols: Placement[] = [];
  for (const placement of queue) {
    if (placement.definition.file && !placement.definition.declarations)
      queue.push(...addNamespace(placement, placement.definition.file));
    else symbols.push(placement);
  }
  for (const placement of symbols.sort((a, b) => rankOf(a) - rankOf(b))) addExport(placement);
  addNamespaceExports(model);
  // Declarations that no entry point exports go into a hidden package, because exported ones may inherit from them.
  for (const [module, { files }] of model.modules) {
    for (const file of files.filter(({ dialect }) => dialect === 'typescript')) {
      const rest = file.declarations.filter((declaration) => !model.typeScriptNodes.has(declaration));
      if (rest.length > 0) addDeclared(module.addMember('package', ''), file, rest);
    }
  }
  addAugmentations(model);
}
