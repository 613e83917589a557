import type { ApiConfig } from '../../config/config.ts';
import {
  annotationOf,
  headOf,
  isType,
  lastPart,
  type Declaration,
  type RawComment,
  type Visibility,
} from '../code/declaration.ts';
import { append, Exports, groupBy, type LinkedFile } from '../code/exports.ts';
import { sourceSetOf } from '../sources.ts';
import { descendants, Node, reachedBy, type Written } from './node.ts';
import { typeNamed } from './resolve.ts';

export interface ModuleInput {
  readonly name: string;
  readonly config: ApiConfig;
  /** By path. */
  readonly files: readonly LinkedFile[];
  /** The path of each TypeScript entry point, by the name of the package that its exports make. */
  readonly entryPoints: ReadonlyMap<string, string>;
}

/** The documentation model, with the indexes that names are resolved by. */
export interface Model {
  readonly root: Node;
  readonly modules: ReadonlyMap<Node, ModuleInput>;
  /** Kotlin and Java packages; several modules may share a name. */
  readonly packages: Map<string, Node[]>;
  /** The node of each top-level TypeScript declaration, and of each file that is exported whole. */
  readonly scripts: Map<Declaration | LinkedFile, Node>;
  readonly exports: Exports;
  /** The modules with common code, where it matters which platforms have a declaration. */
  readonly multiplatform: ReadonlySet<Node>;
  /** What package-info.java, `@packageDocumentation` and `api.includes` say. */
  readonly notes: Map<Node, readonly { readonly comment: RawComment; readonly file: LinkedFile }[]>;
}

const bare = (type = ''): string => type.replace(/\b(\w+\.)+|\s/g, '');

/** What an `expect` and its `actual` have in common. */
function identityOf({ kind, name, receiver, parameters, modifiers }: Declaration, isScript: boolean): string {
  if (isType(kind)) return `${isScript && kind === 'namespace' ? kind : 'type'} ${name}`;
  return `${kind} ${modifiers.includes('static')} ${bare(receiver)}.${name}(${parameters?.map(({ type }) => bare(type))})`;
}

const isExpect = ({ declaration }: Written): boolean => declaration.modifiers.includes('expect');

function addDetails(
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
function addMembers(owner: Node, all: readonly Written[], name?: string): Node[] {
  const seen = new Map<string, number>();
  const symbols = groupBy(all, ({ declaration, file }) => {
    const identity = identityOf(declaration, file.dialect === 'typescript');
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

const writtenIn = (file: LinkedFile, declarations = file.declarations): Written[] =>
  declarations.map((declaration) => ({ declaration, file }));

function addScripts(model: Model, owner: Node, written: readonly Written[], name?: string): void {
  for (const node of addMembers(owner, written, name))
    for (const { declaration } of node.written)
      if (!model.scripts.has(declaration)) model.scripts.set(declaration, node);
}

function addExports(model: Model, owner: Node, file: LinkedFile, above: readonly LinkedFile[]): void {
  if (!model.scripts.has(file)) model.scripts.set(file, owner);
  if (file.comment) model.notes.set(owner, [{ comment: file.comment, file }]);
  // Links lead to the first node of a declaration, which should be the one with its own name.
  const exported = model.exports.of(file).sort(([a], [b]) => Number(a === 'default') - Number(b === 'default'));
  for (const [name, meaning] of exported) {
    if (!meaning.file) continue;
    if (meaning.declarations) addScripts(model, owner, writtenIn(meaning.file, meaning.declarations), name);
    else if (!above.includes(meaning.file)) {
      const declaration = {
        kind: 'namespace',
        name,
        line: 1,
        visibility: 'public',
        modifiers: [],
        annotations: [],
      } as const;
      const [namespace] = addMembers(owner, writtenIn(meaning.file, [declaration]));
      addExports(model, namespace!, meaning.file, [...above, meaning.file]);
    }
  }
}

function addPackages(model: Model, module: Node, { files, entryPoints }: ModuleInput): void {
  for (const [name, own] of groupBy(
    files.filter((file) => file.dialect !== 'typescript'),
    (file) => file.namespace,
  )) {
    const node = module.addMember('package', name);
    node.isShown = true;
    append(model.packages, name, node);
    addMembers(
      node,
      own.flatMap((file) => writtenIn(file)),
    );
    const file = own.find(({ path }) => path.endsWith('package-info.java'));
    if (file?.comment) model.notes.set(node, [{ comment: file.comment, file }]);
  }
  const byPath = new Map(files.map((file) => [file.path, file]));
  for (const [name, path] of entryPoints) {
    const file = byPath.get(path);
    if (!file) continue;
    const node = module.named(name)[0] ?? module.addMember('package', name);
    node.isShown = true;
    addExports(model, node, file, [file]);
  }
}

/** What no entry point exports goes into a hidden package. */
function addUnexported(model: Model, module: Node, { files }: ModuleInput): void {
  for (const file of files.filter(({ dialect }) => dialect === 'typescript')) {
    const rest = file.declarations.filter((declaration) => !model.scripts.has(declaration));
    if (rest.length > 0) addScripts(model, module.addMember('package', ''), writtenIn(file, rest));
  }
}

function linkTypes(model: Model, node: Node): void {
  for (const { declaration, file } of node.written) {
    const find = (type: string): Node | undefined => typeNamed(model, headOf(type), { node, file });
    for (const { type } of declaration.supertypes ?? []) {
      const parent = find(type);
      if (parent && parent !== node) node.link('supertype', parent);
    }
    const receiver = declaration.receiver ? find(declaration.receiver) : undefined;
    if (receiver) node.link('receiver', receiver);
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
  return mine.length === its.length && mine.every((one, i) => fits(erased(one.type), erased(its[i]!.type)));
}

function linkOverrides(type: Node): void {
  const parents = reachedBy(type, 'supertype');
  for (const node of parents.length > 0 ? type.members : []) {
    if (node.kind !== 'function' && node.kind !== 'property') continue;
    const { modifiers } = node.declaration!;
    const { dialect } = node.file!;
    if (dialect === 'kotlin' ? !modifiers.includes('override') : dialect === 'java' && node.kind === 'property')
      continue;
    for (const parent of parents) {
      const fitting = parent.named(node.name).filter((other) => overrides(node, other));
      const identity = identityOf(node.declaration!, false);
      const other = fitting.find((one) => identityOf(one.declaration!, false) === identity) ?? fitting[0];
      if (other) node.link('overrides', other);
    }
  }
}

export const visibilityOf = (node: Node): Visibility =>
  node.declaration?.visibility ??
  node
    .links('overrides')
    .map((one) => one.declaration?.visibility)
    .find(Boolean) ??
  'public';

const hasTag = ({ written }: Node, tag: RegExp): boolean =>
  written.some(({ declaration }) => tag.test(declaration.comment?.text ?? ''));

export const isDeprecated = (node: Node): boolean =>
  hasTag(node, /^\s*@deprecated\b/m) ||
  (!!node.declaration && annotationOf(node.declaration, 'Deprecated') !== undefined);

function show(owner: Node, config: ApiConfig): void {
  const { visibility = ['public', 'protected'], skipDeprecated } = config;
  for (const node of owner.members) {
    const isInternal = node.file?.dialect === 'typescript' && hasTag(node, /(^|\s)@internal\b/);
    node.isShown =
      visibility.includes(isInternal ? 'internal' : visibilityOf(node)) &&
      !hasTag(node, /^\s*@(suppress|hidden|hide|ignore)\b/m) &&
      !(skipDeprecated && isDeprecated(node));
    if (node.isShown) show(node, config);
  }
}

/** From the code model of any number of modules to one documentation model. */
export function buildModel(inputs: readonly ModuleInput[]): Model {
  const root = Node.root();
  const modules = new Map(inputs.map((input) => [root.addMember('module', input.name), input]));
  const exports = new Exports(new Map(inputs.flatMap(({ files }) => files.map((file) => [file.path, file]))));
  const hasCommon = (module: Node): boolean =>
    modules.get(module)!.files.some((file) => sourceSetOf(file.path) === 'common' || writtenIn(file).some(isExpect));
  const multiplatform = new Set(root.members.filter(hasCommon));
  const model: Model = {
    root,
    modules,
    exports,
    multiplatform,
    packages: new Map(),
    scripts: new Map(),
    notes: new Map(),
  };
  for (const [module, input] of modules) addPackages(model, module, input);
  for (const [module, input] of modules) addUnexported(model, module, input);
  const nodes = descendants(root);
  for (const node of nodes) linkTypes(model, node);
  for (const node of nodes) if (isType(node.kind)) linkOverrides(node);
  root.isShown = true;
  for (const [module, { config }] of modules) {
    module.isShown = true;
    for (const node of module.members.filter(({ isShown }) => isShown)) {
      show(node, config);
      node.isShown = node.members.some(({ isShown }) => isShown);
    }
  }
  return model;
}
