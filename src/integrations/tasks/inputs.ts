// The inputs of a task are the covers of its traces. Turborepo's are written once, while docs and code go on changing,
// so they also take in where a later run is likely to look.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { loadPages, loadReference } from '../../api/index.ts';
import { projectsOfReference } from '../../api/load/sources.ts';
import { isCode } from '../../config/imports.ts';
import { inNodeModules } from '../../config/places.ts';
import type { Project } from '../../config/project.ts';
import { traceDocs } from '../../docs/read.ts';
import type { Selection } from '../../engine/select.ts';
import { coversOf, distinctCovers, type Cover } from '../../incremental/covers.ts';
import { recordsOf } from '../../incremental/records.ts';
import { SCRIPT_EXTENSIONS } from '../../packages/scripts.ts';
import * as sets from '../../queries/file-sets.ts';
import type { Trace } from '../../queries/query.ts';
import { traced, type View } from '../../queries/view.ts';
import { extensionOf, foldersAbove, fromRoot, isUnder, joinPath, leavesRoot, nameOf } from '../../shared/paths.ts';
import { Judges } from '../../verify/judges.ts';
import { verifyImports } from '../../verify/index.ts';
import type { Rule, RuleSet } from './globs.ts';
import type { TaskKind } from './table.ts';

/** All that can change the result of a run in one folder. Paths are from the repository's root. */
export interface TaskInputs {
  readonly sets: readonly RuleSet[];
  /** Single files, whether or not they exist. */
  readonly named: readonly string[];
  /** Folders that Korro writes, which are read even where git ignores them. */
  readonly recorded: readonly string[];
  /** The files that exist now, of all the above. */
  readonly files: readonly string[];
  /** A config may use installed packages. */
  readonly usesPackages: boolean;
}

/** What a task reads, and where. `apis` are the projects there that have `api`. */
interface TaskScope extends Pick<TaskKind, 'reads'> {
  readonly folder: string;
  readonly selection: Selection;
  readonly apis: readonly Project[];
}

type Traced = { readonly trace: Trace };

async function tracesOf(view: View, { reads, selection, apis }: TaskScope): Promise<Traced[]> {
  if (reads === 'api') return Promise.all(apis.map((project) => traced(view, (view) => loadReference(view, project))));
  if (reads === 'fences') {
    // A doc may come to import any package of the repository.
    const ofPackages = await traced(view, (view) => new Judges(view).readEveryPackage());
    return [await traced(view, (view) => verifyImports(view, selection.docs())), ofPackages];
  }
  const ofDocs = await recordsOf(await traceDocs(view, selection.docs()));
  const withPages = reads === 'all' ? selection.apiProjects : [];
  return [
    ...ofDocs,
    ...(await Promise.all(withPages.map((project) => traced(view, (view) => loadPages(view, project))))),
  ];
}

const isScript = (path: string): boolean => SCRIPT_EXTENSIONS.includes(extensionOf(path));

/** The nearest folder above a file that has a manifest or a config. */
function packageAround({ snapshot, projects }: View, path: string): string | undefined {
  const configured = projects.all.filter(({ configFiles }) => configFiles.size > 0).map(({ folder }) => folder);
  const hasManifest = (folder: string): boolean => snapshot.kindOf(joinPath(folder, 'package.json')) !== undefined;
  return foldersAbove(path).find((folder) => hasManifest(folder) || configured.includes(folder));
}

/** A script that an import led to may come to import any other of its package, whose configs are then sought beside that. */
function coversOfPackages(view: View, traces: readonly Traced[], folders: readonly string[]): Cover[] {
  const queries = traces.flatMap(({ trace }) => trace.map(({ query }) => query));
  const pathsOf = (kind: string): string[] =>
    queries.flatMap((query) => (query.kind === kind && 'path' in query ? query.path : []));
  const shown = new Set(pathsOf('file'));
  const imported = [...pathsOf('fact'), ...pathsOf('exists').filter((path) => !shown.has(path))];
  const scripts = imported.filter((path) => isScript(path) && view.snapshot.listing.has(path));
  const sought = pathsOf('exists').filter((path) => path.endsWith('.json'));
  return [...new Set([...folders, ...scripts.flatMap((path) => packageAround(view, path) ?? [])])].flatMap((folder) => {
    const names = new Set(sought.filter((path) => isUnder(path, folder)).map(nameOf));
    const globs = [...names].sort().map((name) => `**/${name}`);
    return [{ files: sets.filesUnder(folder, SCRIPT_EXTENSIONS) }, { files: { folder, globs, extensions: ['.json'] } }];
  });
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

export async function inputsOf(view: View, scope: TaskScope): Promise<TaskInputs> {
  const { snapshot } = view;
  const { reads, folder, selection, apis } = scope;
  const traces = await tracesOf(view, scope);
  const rendering = reads === 'all' || reads === 'docs' ? selection.projects : [];
  const sites = reads === 'api' ? apis : reads === 'all' ? selection.apiProjects : [];
  const documented = sites.flatMap((site) => projectsOfReference(view, site));
  const configs = [...selection.projects, ...documented].flatMap((project) => configFilesOf(snapshot.root, project));
  const covers = distinctCovers([
    // A doc or a comment may come to name any sample of its project.
    ...[...rendering, ...documented].map((project) => ({ files: sets.sampleFilesOf(project) })),
    ...rendering.flatMap(({ outputs }) => outputs.map((path) => ({ files: sets.generatedFilesUnder(path) }))),
    // Queries are asked side by side, in no fixed order, and what is written to turbo.json must have one.
    ...[...coversOfPackages(view, traces, reads === 'fences' ? [''] : []), ...coversOf(view, traces)].sort((a, b) =>
      JSON.stringify(a) < JSON.stringify(b) ? -1 : 1,
    ),
  ]);
  const fileSets = covers.flatMap((cover) => ('files' in cover ? cover.files : []));
  const ownConfigs = configs.filter((path) => !inNodeModules(path));
  // A folder on the way to a missing file is asked about too, in case it is a symlink. A runner would hash all inside it.
  const isFolder = (path: string): boolean => path === '' || snapshot.listing.pathsUnder(path).length > 0;
  const paths = covers.flatMap((cover) =>
    'path' in cover && !leavesRoot(cover.path) && !isFolder(cover.path) ? cover.path : [],
  );
  const files = [
    ...[...(reads === 'api' ? [] : selection.docs()), ...paths].filter((path) => snapshot.kindOf(path) === 'file'),
    ...fileSets.flatMap((set) => (set.isGenerated ? sets.pathsIn(view, set) : sets.filesIn(view, set))),
    ...ownConfigs,
  ];
  const owners = reads === 'api' ? [] : selection.projects;
  return {
    sets: [
      ...owners.map((project) => ({ globs: docRules(project, folder), extensions: sets.DOC_EXTENSIONS })),
      ...fileSets.filter((set) => !set.isGenerated).map((set) => ({ ...set, globs: sets.globsOf(set) })),
    ],
    named: [...new Set([...ownConfigs, ...paths])].sort(),
    recorded: fileSets.filter((set) => set.isGenerated).map((set) => set.folder),
    files: [...new Set(files)].sort(),
    usesPackages: configs.some((path) => isCode(path) || inNodeModules(path)),
  };
}
