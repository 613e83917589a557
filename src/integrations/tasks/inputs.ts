import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { listOf } from '../../config/config.ts';
import { compileGlobs, matchesGlobs, withinReach, type Glob } from '../../config/globs.ts';
import { isCode } from '../../config/imports.ts';
import { inNodeModules } from '../../config/places.ts';
import { MARKDOWN_EXTENSIONS, apiFolderOf, type Project } from '../../config/project.ts';
import { isDiagnostic } from '../../shared/diagnostic.ts';
import type { Selection } from '../../engine/select.ts';
import { inputsOfModules, type ModuleInputs } from '../../api/load/inputs.ts';
import { isScript } from '../../api/load/layout.ts';
import { projectsOfReference } from '../../api/load/sources.ts';
import { dependenciesOf, type Dependencies } from '../../queries/dependencies.ts';
import { readImports } from '../../queries/imports.ts';
import { readInputs } from '../../queries/inputs.ts';
import type { View } from '../../queries/view.ts';
import { LANGUAGES } from '../../languages/index.ts';
import { append } from '../../shared/groups.ts';
import { extensionOf, fromRoot, isUnder, leavesRoot } from '../../shared/paths.ts';
import { follow } from '../../snapshot/follow.ts';
import type { Snapshot } from '../../snapshot/snapshot.ts';
import { consultedConfigs, MANIFEST_GLOBS, VERIFIED_EXTENSIONS } from '../../verify/inputs.ts';
import type { FileSet, Rule } from './globs.ts';

/** All that can change the result of a run in one folder. Paths are from the repository's root. */
export interface TaskInputs {
  readonly sets: readonly FileSet[];
  /** Files that a doc or a config names, whether or not they exist, and the symlinks on the way to them. */
  readonly named: readonly string[];
  /** Folders of recorded outputs, which are read even where git ignores them. */
  readonly outputs: readonly string[];
  /** The files that exist now, of all the above. */
  readonly files: readonly string[];
  /** A config may use installed packages. */
  readonly usesPackages: boolean;
}

const DOC_ENDINGS = MARKDOWN_EXTENSIONS.map((extension) => `.${extension}`);
const SOURCE_ENDINGS = LANGUAGES.flatMap((language) => language.extensions);
const SCRIPT_ENDINGS = SOURCE_ENDINGS.filter((ending) => isScript(`a${ending}`));

/** Every symlink that a path passes through, and where it ends, be there a file or not. */
async function symlinksOnTheWay(snapshot: Snapshot, path: string): Promise<string[]> {
  const [links, tried]: [string[], string[]] = [[], []];
  const watched: Snapshot = {
    ...snapshot,
    kindOf: (step) => (tried.push(step), snapshot.kindOf(step)),
    readLink: (link) => (links.push(link), snapshot.readLink(link)),
  };
  const end = await follow(watched, path);
  if (!isDiagnostic(end)) return [...links, end];
  const isEnd = (step: string): boolean =>
    !links.some((link) => isUnder(step, link)) && !tried.some((other) => other !== step && isUnder(other, step));
  return [...links, ...tried.filter((step) => step !== '' && isEnd(step))];
}

/** A config's files where they really are. One that a sparse checkout leaves out has no other place than its path. */
const configFilesOf = (root: string, project: Project): string[] =>
  [...project.configFiles.keys()].map((path) =>
    existsSync(join(root, path)) ? fromRoot(root, realpathSync.native(join(root, path))) : path,
  );

/** A run in a folder takes all the docs of the projects in it, and of any other only those in it. */
function docRules({ docs, folder: home }: Project, folder: string): readonly Rule[] {
  if (isUnder(home, folder)) return docs;
  return docs.flatMap((glob): Rule[] => {
    if (isUnder(glob.base, folder)) return [glob];
    return !glob.excludes && isUnder(folder, glob.base) ? [{ base: folder, pattern: '', excludes: false }] : [];
  });
}

interface Sources extends FileSet {
  readonly globs: readonly Glob[];
}

/** A script's imports may lead anywhere in its project, whatever `sources` says. */
function apiSources({ project: { folder, config }, code: files }: ModuleInputs): Sources[] {
  const { api = {} } = config;
  const entryPoints = listOf(api.entryPoints);
  const code = [
    listOf(api.sources ?? '.'),
    entryPoints.length > 0 || files.some(isScript) ? ['.', ...entryPoints] : [],
  ];
  return [
    ...code.map((globs) => ({ globs: compileGlobs(folder, globs), extensions: SOURCE_ENDINGS })),
    { globs: compileGlobs(folder, listOf(api.includes)), extensions: DOC_ENDINGS },
  ];
}

function filesOf({ snapshot, projects }: View, { globs, extensions }: Sources): string[] {
  return withinReach(globs, snapshot.paths()).filter(
    (path) => extensions.includes(extensionOf(path)) && matchesGlobs(globs, path) && !projects.isOffLimits(path),
  );
}

/** What the imports that blocks show depend on. An entry point may come to re-export any script of its package. */
async function importedBy(
  view: View,
  project: Project,
  docs: readonly Dependencies[],
): Promise<{ manifests: string[]; scripts: Sources[] }> {
  const importing = docs.flatMap((doc) => doc.importing);
  const { consulted, folders } = await readImports(view, project, await readInputs(view, project, docs), importing);
  const isCovered = (path: string): boolean => isScript(path) && folders.some((folder) => isUnder(path, folder));
  return {
    manifests: consulted.filter((path) => !isCovered(path)),
    scripts: folders.map((folder) => ({ globs: compileGlobs(folder, ['.']), extensions: SCRIPT_ENDINGS })),
  };
}

/** What to read besides the samples and the configs. */
export interface Reads {
  readonly docs: boolean;
  /** The projects whose API reference is built. */
  readonly apis: readonly Project[];
  /** The projects whose pages, which git tracks, are compared with it. */
  readonly pages: readonly Project[];
}

export async function inputsOf(view: View, folder: string, selection: Selection, reads: Reads): Promise<TaskInputs> {
  const { snapshot, facts } = view;
  const docs = reads.docs ? selection.docs : [];
  const projects = reads.docs ? selection.projects : [];
  const showing = new Set<Project>();
  const paths = new Set<string>();
  const importers = new Map<Project, Dependencies[]>();
  for (const doc of docs) {
    const [project, said] = [view.projects.ownerOf(doc), await facts.doc(snapshot, doc)];
    if (!project || !said || isDiagnostic(said)) continue;
    const dependencies = dependenciesOf(doc, said, project);
    const { files, scopes, targets } = dependencies;
    if (dependencies.importing.length > 0) append(importers, project, dependencies);
    for (const path of [...files, ...scopes]) paths.add(path);
    if (targets.some((target) => target.type === 'symbol')) showing.add(project);
  }
  const imported = await Promise.all([...importers].map(([project, own]) => importedBy(view, project, own)));
  for (const path of imported.flatMap(({ manifests }) => manifests)) paths.add(path);
  const sites = [...reads.apis, ...reads.pages].map((site) => projectsOfReference(view, site));
  const groups = [...sites, ...[...showing].map((project) => [project])];
  const modules = (await Promise.all(groups.map((group) => inputsOfModules(view, group)))).flat();
  for (const { project, code, named } of modules)
    for (const path of [...named, ...code.filter((path) => isScript(path) && !isUnder(path, project.folder))])
      paths.add(path);
  for (const { project, readmes } of modules)
    if (sites.flat().includes(project)) for (const path of readmes) paths.add(path);
  const documented = modules.map(({ project }) => project);
  const configs = [...new Set([...selection.projects, ...documented])].flatMap((project) =>
    configFilesOf(snapshot.root, project),
  );
  const trails = await Promise.all(
    [...paths].filter((path) => !leavesRoot(path)).map((path) => symlinksOnTheWay(snapshot, path)),
  );
  const ownConfigs = configs.filter((path) => !inNodeModules(path));
  const sources: Sources[] = [
    ...[...new Set([...projects, ...documented])].map((project) => ({
      globs: project.samples,
      extensions: SOURCE_ENDINGS,
    })),
    ...modules.flatMap(apiSources),
    ...imported.flatMap(({ scripts }) => scripts),
  ];
  const outputs = [...new Set([...projects.flatMap((project) => project.outputs), ...reads.pages.map(apiFolderOf)])];
  const files = [
    ...[...docs, ...trails.flat(), ...sources.flatMap((set) => filesOf(view, set))].filter(
      (path) => snapshot.kindOf(path) === 'file',
    ),
    ...ownConfigs,
    ...outputs.flatMap((path) => snapshot.outputsIn(path)),
  ];
  const docSets = projects.map((project) => ({ globs: docRules(project, folder), extensions: DOC_ENDINGS }));
  return {
    sets: [...(reads.docs ? docSets : []), ...sources],
    named: [...new Set([...ownConfigs, ...trails.flat()])].sort(),
    outputs,
    files: [...new Set(files)].sort(),
    usesPackages: configs.some((path) => isCode(path) || inNodeModules(path)),
  };
}

/** The inputs of `korro verify` in a folder. */
export async function fenceInputsOf(view: View, folder: string, { projects, docs }: Selection): Promise<TaskInputs> {
  const sources: Sources[] = [
    { globs: compileGlobs('', ['.']), extensions: VERIFIED_EXTENSIONS },
    { globs: compileGlobs('', MANIFEST_GLOBS), extensions: ['.json', '.toml', '.cfg'] },
  ];
  const configs = projects.flatMap((project) => configFilesOf(view.snapshot.root, project));
  const named = [...configs.filter((path) => !inNodeModules(path)), ...(await consultedConfigs(view))];
  const files = [...docs, ...named, ...sources.flatMap((set) => filesOf(view, set))];
  return {
    sets: [...projects.map((project) => ({ globs: docRules(project, folder), extensions: DOC_ENDINGS })), ...sources],
    named: [...new Set(named)].sort(),
    outputs: [],
    files: [...new Set(files)].filter((path) => view.snapshot.kindOf(path) === 'file').sort(),
    usesPackages: configs.some((path) => isCode(path) || inNodeModules(path)),
  };
}
