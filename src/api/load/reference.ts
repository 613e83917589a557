// All the reading that an API reference takes. What follows it is pure, so this alone says what a reference depends on.
import type { Project } from '../../config/project.ts';
import { textOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { errorAt, isDiagnostic, type Diagnostic } from '../../shared/diagnostic.ts';
import { commentOriginsOf } from '../comments/comment.ts';
import { includeCycles } from '../comments/cycles.ts';
import type { FindInclude } from '../comments/link-resolver.ts';
import { buildModel } from '../model/build.ts';
import { adoptHiddenMembers } from '../model/hidden-supertypes.ts';
import { descendants, moduleOf, type Model, type Node } from '../model/node.ts';
import { addModuleDocs, addReadme } from '../module-docs.ts';
import { gatherIncludes } from './includes.ts';
import type { PassedOver } from './layout.ts';
import { loadModules, type LoadedModule } from './modules.ts';
import { readReadme, type UpdatedDocs } from './readmes.ts';
import { filesMatching, projectsOfReference } from './sources.ts';

export interface LoadedReference {
  readonly project: Project;
  readonly model: Model;
  /** The source files in the model. */
  readonly sources: readonly string[];
  readonly passedOver: readonly PassedOver[];
  readonly diagnostics: readonly Diagnostic[];
  /** The project whose config rules a declaration. */
  projectOf(node: Node): Project;
  readonly findInclude: FindInclude;
}

async function readModuleDocs(view: View, module: Node, project: Project): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const path of filesMatching(view, project, project.config.api?.includes)) {
    const text = await textOf(view, path);
    if (isDiagnostic(text)) diagnostics.push(errorAt(path, { ...text, line: 1 }));
    else if (text !== undefined) diagnostics.push(...addModuleDocs(module, path, text));
  }
  return diagnostics;
}

export async function loadReference(view: View, project: Project, updated?: UpdatedDocs): Promise<LoadedReference> {
  const loaded = await loadModules(view, projectsOfReference(view, project));
  // A project that has no sources and only contains other projects is the root of the site, not one of its modules.
  const inputs = loaded.filter((input) => loaded.length === 1 || input.project !== project || input.files.length > 0);
  const model = buildModel(inputs);
  adoptHiddenMembers(model);
  const projectOf = (node: Node): Project =>
    (model.modules.get(moduleOf(node)) as LoadedModule | undefined)?.project ?? project;
  const diagnostics = loaded.flatMap((module) => module.diagnostics);
  const includes = new Map<Project, FindInclude>();
  const owners = [...(inputs.length < loaded.length ? [model.root] : []), ...model.modules.keys()];
  for (const owner of owners) diagnostics.push(...(await readModuleDocs(view, owner, projectOf(owner))));
  for (const owner of owners) {
    const nodes = owner === model.root ? [owner] : [owner, ...descendants(owner)];
    const origins = nodes.flatMap(commentOriginsOf);
    const own = await gatherIncludes(view, projectOf(owner), origins);
    includes.set(projectOf(owner), own);
    diagnostics.push(...includeCycles(origins, own));
  }
  for (const owner of owners) addReadme(owner, await readReadme(view, projectOf(owner).folder, updated));
  for (const [{ folder }, node] of model.buildModules) addReadme(node, await readReadme(view, folder, updated));
  return {
    project,
    model,
    sources: inputs.flatMap(({ files }) => files.map(({ path }) => path)),
    passedOver: loaded.flatMap((module) => module.passedOver),
    diagnostics,
    projectOf,
    findInclude: (name, origin) => includes.get(projectOf(origin.node))!(name, origin),
  };
}
