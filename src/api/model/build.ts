import type { ApiConfig } from '../../config/config.ts';
import { append, groupBy } from '../../shared/groups.ts';
import { isTypeKind } from '../code/declaration.ts';
import { Exports, type LinkedFile } from '../code/exports.ts';
import { inferTypes } from '../inference/index.ts';
import { sourceSetOf } from '../sources.ts';
import { addBuildModules } from './build-modules.ts';
import { linkOverrides, linkTypes } from './links.ts';
import { addMembers, isExpect, occurrencesIn } from './members.ts';
import { descendants, Model, type ModuleInput, type Node } from './node.ts';
import { addTypeScriptExports } from './typescript-exports.ts';
import { passesFilters } from './visibility.ts';

function addPackages(module: Node, { files }: ModuleInput): void {
  const { model } = module;
  const jvmFiles = files.filter(({ dialect }) => dialect !== 'typescript');
  for (const [name, own] of groupBy(jvmFiles, ({ namespace }) => namespace)) {
    const node = module.addMember('package', name);
    node.isShown = true;
    append(model.packages, name, node);
    const declared = own.flatMap((file) => occurrencesIn(file));
    addMembers(node, declared);
    const file = own.find(({ path }) => path.endsWith('package-info.java'));
    if (file?.comment) model.packageComments.set(node, [{ comment: file.comment, file }]);
  }
}

const isCommonCode = (file: LinkedFile): boolean =>
  sourceSetOf(file) === 'common' || occurrencesIn(file).some(isExpect);

function markShown(owner: Node, config: ApiConfig): void {
  for (const node of owner.members) {
    node.isShown = passesFilters(node, config);
    if (node.isShown) markShown(node, config);
  }
}

/** Builds one documentation model from the declarations of any number of modules. */
export function buildModel(inputs: readonly ModuleInput[]): Model {
  const filesByPath = new Map(inputs.flatMap(({ files }) => files.map((file) => [file.path, file])));
  const model = new Model(new Exports(filesByPath));
  const { root, modules } = model;
  for (const input of inputs) {
    const module = root.addMember('module', input.name);
    modules.set(module, input);
    addPackages(module, input);
    for (const files of groupBy(input.files, ({ buildModule }) => buildModule).values())
      if (files.some(isCommonCode)) for (const file of files) model.multiplatform.add(file);
  }
  addTypeScriptExports(model);
  const nodes = descendants(root).filter((node) => node.links('original').length === 0);
  for (const node of nodes) linkTypes(node);
  for (const node of nodes) if (isTypeKind(node.kind)) linkOverrides(node);
  inferTypes(descendants(root));
  root.isShown = true;
  for (const [module, { config }] of modules) {
    module.isShown = true;
    for (const node of module.members.filter(({ isShown }) => isShown)) {
      markShown(node, config);
      node.isShown = node.members.some(({ isShown }) => isShown);
    }
    addBuildModules(module);
  }
  return model;
}
