import type { ApiConfig } from '../../config/config.ts';
import { append, groupBy } from '../../shared/groups.ts';
import { isTypeKind } from '../code/declaration.ts';
import { Exports } from '../code/exports.ts';
import { inferTypes } from '../inference/index.ts';
import { sourceSetOf } from '../sources.ts';
import { addBuildModules } from './build-modules.ts';
import { linkOverrides, linkTypes } from './links.ts';
import { addMembers, isExpect, occurrencesIn } from './members.ts';
import { Memo, type Model, type ModuleInput } from './model.ts';
import { descendants, Node } from './node.ts';
import { addTypeScriptExports } from './typescript-exports.ts';
import { passesFilters } from './visibility.ts';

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
      own.flatMap((file) => occurrencesIn(file)),
    );
    const file = own.find(({ path }) => path.endsWith('package-info.java'));
    if (file?.comment) model.packageComments.set(node, [{ comment: file.comment, file }]);
  }
}

function markShown(owner: Node, config: ApiConfig): void {
  for (const node of owner.members) {
    node.isShown = passesFilters(node, config);
    if (node.isShown) markShown(node, config);
  }
}

/** Builds one documentation model from the declarations of any number of modules. */
export function buildModel(inputs: readonly ModuleInput[]): Model {
  const root = Node.root();
  const modules = new Map(inputs.map((input) => [root.addMember('module', input.name), input]));
  const exports = new Exports(new Map(inputs.flatMap(({ files }) => files.map((file) => [file.path, file]))));
  const multiplatform = new Set(
    inputs
      .flatMap(({ files }) => [...groupBy(files, ({ buildModule }) => buildModule).values()])
      .filter((files) => files.some((file) => sourceSetOf(file) === 'common' || occurrencesIn(file).some(isExpect)))
      .flat(),
  );
  const model: Model = {
    root,
    modules,
    exports,
    multiplatform,
    buildModules: new Map(),
    packages: new Map(),
    typeScriptNodes: new Map(),
    packageComments: new Map(),
    memo: new Memo(),
  };
  for (const [module, input] of modules) addPackages(model, module, input);
  addTypeScriptExports(model);
  const nodes = descendants(root).filter((node) => node.links('original').length === 0);
  for (const node of nodes) linkTypes(model, node);
  for (const node of nodes) if (isTypeKind(node.kind)) linkOverrides(node);
  inferTypes(model, descendants(root));
  root.isShown = true;
  for (const [module, { config }] of modules) {
    module.isShown = true;
    for (const node of module.members.filter(({ isShown }) => isShown)) {
      markShown(node, config);
      node.isShown = node.members.some(({ isShown }) => isShown);
    }
    addBuildModules(model, module);
  }
  return model;
}
