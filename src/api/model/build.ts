import { append, groupBy } from '../../shared/groups.ts';
import type { ApiConfig } from '../../config/config.ts';
import { annotationOf, isType, type Declaration, type RawComment, type Visibility } from '../code/declaration.ts';
import { Exports, type LinkedFile } from '../code/exports.ts';
import { sourceSetOf } from '../sources.ts';
import { linkOverrides, linkTypes } from './links.ts';
import { addMembers, isExpect, writtenIn } from './members.ts';
import { descendants, Node } from './node.ts';
import { addScripts } from './scripts.ts';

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

function addPackages(model: Model, module: Node, { files }: ModuleInput): void {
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
}

export const visibilityOf = (node: Node): Visibility =>
  node.declaration?.visibility ??
  node
    .links('overrides')
    .map((one) => one.declaration?.visibility)
    .find(Boolean) ??
  'public';

/** `mark` is a part of every match, and is much quicker to look for. */
const hasTag = ({ written }: Node, mark: string, tag: RegExp): boolean =>
  written.some(({ declaration: { comment } }) => comment?.text.includes(mark) && tag.test(comment.text));

export const isDeprecated = (node: Node): boolean =>
  hasTag(node, '@deprecated', /^\s*@deprecated\b/m) ||
  (!!node.declaration && annotationOf(node.declaration, 'Deprecated') !== undefined);

export const isSuppressed = (node: Node): boolean => hasTag(node, '@', /(^|\n)[ \t]*@(suppress|hidden|hide|ignore)\b/);

/** Whether a node is shown if its owner is. */
export function passes(node: Node, { visibility = ['public', 'protected'], skipDeprecated }: ApiConfig): boolean {
  const isInternal = node.file?.dialect === 'typescript' && hasTag(node, '@internal', /(^|\s)@internal\b/);
  return (
    visibility.includes(isInternal ? 'internal' : visibilityOf(node)) &&
    !isSuppressed(node) &&
    !(skipDeprecated && isDeprecated(node))
  );
}

function show(owner: Node, config: ApiConfig): void {
  for (const node of owner.members) {
    node.isShown = passes(node, config);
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
  addScripts(model);
  const nodes = descendants(root).filter((node) => node.links('original').length === 0);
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
