// A TypeScript package is what its entry point exports, wherever that is declared.
import { folderOf, isUnder } from '../../shared/paths.ts';
import type { Declaration } from '../code/declaration.ts';
import type { Export, LinkedFile } from '../code/exports.ts';
import type { Model } from './build.ts';
import { addDetails, addMembers, writtenIn } from './members.ts';
import type { Node } from './node.ts';

const PLAIN = { visibility: 'public', modifiers: [], annotations: [] } as const;

/** An export, and the package or namespace that it goes into. */
interface Placement extends Export {
  readonly owner: Node;
  readonly entry: LinkedFile;
}

function addDeclared(
  model: Model,
  owner: Node,
  file: LinkedFile,
  declarations: readonly Declaration[],
  name?: string,
): void {
  for (const node of addMembers(owner, writtenIn(file, declarations), name))
    for (const { declaration } of node.written) model.scripts.set(declaration, node);
}

function placementsOf(model: Model, owner: Node, file: LinkedFile, entry: LinkedFile): Placement[] {
  if (!model.scripts.has(file)) model.scripts.set(file, owner);
  if (file.comment) model.notes.set(owner, [{ comment: file.comment, file }]);
  return model.exports.of(file).map((one) => ({ ...one, owner, entry }));
}

/** Adds a file that is exported whole, and gives what goes into it. */
function addNamespace(model: Model, { owner, entry, by, binding }: Placement, file: LinkedFile): Placement[] {
  const { name, line = 1, comment } = binding;
  const [node] = addMembers(owner, writtenIn(by, [{ ...PLAIN, kind: 'namespace', name, line, comment }]));
  const original = model.scripts.get(file);
  if (original) node!.link('original', original);
  return original ? [] : placementsOf(model, node!, file, entry);
}

/** A symbol has its members once, so that a library with many entry points is not documented many times over. */
function addExport(model: Model, { owner, by, binding, meaning }: Placement): void {
  const { name, line = 1, comment } = binding;
  if (!meaning.file) {
    const value = JSON.stringify(meaning.from);
    addMembers(owner, writtenIn(by, [{ ...PLAIN, kind: 'reexport', name: meaning.path, line, comment, value }]), name);
    return;
  }
  const { file, declarations = [] } = meaning;
  const originals = new Set(declarations.flatMap((one) => model.scripts.get(one) ?? []));
  if (originals.size === 0) addDeclared(model, owner, file, declarations, name);
  for (const original of originals) {
    const node = owner.addMember(original.declaration!.kind, name);
    node.written = original.written;
    addDetails(node, original.declaration!);
    node.link('original', original);
  }
}

/** A symbol is best kept beside its entry point, then outside any namespace, then under its own name. */
function rankOf({ owner, entry, binding, meaning }: Placement): number {
  const isFar = !meaning.file || !isUnder(meaning.file.path, folderOf(entry.path));
  const isRenamed = meaning.file && meaning.declarations?.[0]?.name !== binding.name;
  return 4 * Number(isFar) + 2 * Number(owner.kind !== 'package') + Number(isRenamed ?? false);
}

export function addScripts(model: Model): void {
  const queue = [...model.modules].flatMap(([module, { files, entryPoints }]) => {
    const byPath = new Map(files.map((file) => [file.path, file]));
    return [...entryPoints].flatMap(([name, path]) => {
      const file = byPath.get(path);
      if (!file) return [];
      const node = module.named(name)[0] ?? module.addMember('package', name);
      node.isShown = true;
      return placementsOf(model, node, file, file);
    });
  });
  const symbols: Placement[] = [];
  for (const one of queue) {
    if (one.meaning.file && !one.meaning.declarations) queue.push(...addNamespace(model, one, one.meaning.file));
    else symbols.push(one);
  }
  for (const one of symbols.sort((a, b) => rankOf(a) - rankOf(b))) addExport(model, one);
  // What no entry point exports goes into a hidden package.
  for (const [module, { files }] of model.modules) {
    for (const file of files.filter(({ dialect }) => dialect === 'typescript')) {
      const rest = file.declarations.filter((declaration) => !model.scripts.has(declaration));
      if (rest.length > 0) addDeclared(model, module.addMember('package', ''), file, rest);
    }
  }
}
