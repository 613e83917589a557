import { listOf } from '../../config/config.ts';
import { unmatchedGlob, type Project } from '../../config/project.ts';
import { readLf } from '../../graph/facts.ts';
import type { View } from '../../graph/view.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { folderOf, joinPath, nameOf, pathFrom } from '../../shared/paths.ts';
import { pathsUnder } from '../../snapshot/snapshot.ts';
import type { LinkedFile } from '../code/exports.ts';
import { dialectOf } from '../code/index.ts';
import type { ModuleInput } from '../model/model.ts';
import { BUILD_FILES, entryPointsOf, isMainSource, namedEntryPoints, type Manifest } from '../sources.ts';
import { CodeFiles, readJson } from './code-files.ts';
import { apiSourcesOf, filesMatching } from './sources.ts';

interface ModuleLayout {
  readonly project: Project;
  readonly name: string;
  readonly sources: readonly string[];
  readonly entryPoints: ReadonlyMap<string, string>;
  /** The entry points again, by what other packages import them as. */
  readonly served: readonly (readonly [specifier: string, path: string])[];
  /** The build's own files that were looked for, whether or not they exist. */
  readonly manifests: readonly string[];
}

export const isScript = (path: string): boolean => dialectOf(path) === 'typescript';

const servedBy = ({ name }: Manifest, entryPoints: ReadonlyMap<string, string>): [string, string][] =>
  typeof name === 'string' ? [...entryPoints].map(([subpath, path]) => [joinPath(name, subpath), path]) : [];

async function nameInBuild({ snapshot }: View, folder: string): Promise<string | undefined> {
  for (const [file, nameIn] of Object.entries(BUILD_FILES)) {
    const path = joinPath(folder, file);
    const text = snapshot.kindOf(path) === 'file' ? await readLf(snapshot, path) : undefined;
    const name = typeof text === 'string' ? nameIn(text) : undefined;
    if (name) return name;
  }
  return undefined;
}

async function findModule(view: View, project: Project): Promise<ModuleLayout> {
  const { folder, config } = project;
  const sources = apiSourcesOf(view, project);
  const scripts = new Set(sources.filter(isScript));
  const exists = (path: string): boolean => scripts.has(path);
  const manifests = scripts.size > 0 ? ['package.json', 'tsconfig.json'].map((name) => joinPath(folder, name)) : [];
  const manifest = scripts.size > 0 ? await readJson<Manifest>(view, manifests[0]!) : {};
  const listed =
    config.api?.entryPoints === undefined
      ? undefined
      : filesMatching(view, project, config.api.entryPoints).filter(isScript);
  let entryPoints = listed ? namedEntryPoints(listed) : entryPointsOf(folder, manifest, exists);
  const served = servedBy(manifest, entryPoints);
  // Beside Kotlin or Java sources, a stray script is not part of the library unless the config says so.
  const isStray = config.api?.sources === undefined && scripts.size < sources.length;
  if (!listed && entryPoints.size === 0 && scripts.size > 0 && !isStray) {
    // The root of a workspace exports nothing itself; the packages that it publishes do.
    for (const path of pathsUnder(view.snapshot.paths(), folder)) {
      if (nameOf(path) !== 'package.json' || !isMainSource(pathFrom(folder, path))) continue;
      const inner = await readJson<Manifest>(view, path);
      if (!inner.private) served.push(...servedBy(inner, entryPointsOf(folderOf(path), inner, exists)));
      manifests.push(path);
    }
    entryPoints = served.length > 0 ? new Map(served) : namedEntryPoints([...scripts]);
  }
  const packageName = typeof manifest.name === 'string' && entryPoints.size > 0 ? manifest.name : undefined;
  let name = config.api?.module ?? packageName;
  if (name === undefined) {
    manifests.push(...Object.keys(BUILD_FILES).map((file) => joinPath(folder, file)));
    // The name of the repository's own folder is not used, because it differs from clone to clone.
    name = (await nameInBuild(view, folder)) ?? (nameOf(folder) || 'API reference');
  }
  return { project, name, sources, entryPoints, served, manifests };
}

/** Warns of each `export *` whose file is missing, because its names cannot be listed. */
const unresolvedExportWarnings = ({ path, exports = [], importedPaths }: LinkedFile): Diagnostic[] =>
  exports
    .filter(({ name, from = '' }) => name === '*' && from.startsWith('.') && !importedPaths?.has(from))
    .map(({ from, line = 1 }) => ({
      severity: 'warning',
      code: 'unresolved-export',
      path,
      line,
      cause: `"${from}" leads to no source file, so the reference lacks what it exports`,
      remedy: 'check the path, and that git does not ignore the file',
    }));

function idleGlobs(view: View, project: Project): Diagnostic[] {
  return (['sources', 'entryPoints', 'includes'] as const).flatMap((key) =>
    listOf(project.config.api?.[key])
      .filter(
        (glob) =>
          !glob.startsWith('!') &&
          !filesMatching(view, project, glob).some((path) => key === 'includes' || dialectOf(path)),
      )
      .map((glob) => unmatchedGlob(project, ['api', key], glob, key === 'includes' ? 'file' : 'source file')),
  );
}

export interface LoadedModule extends ModuleInput, Pick<ModuleLayout, 'project' | 'sources' | 'manifests'> {
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * The code model of each project. An import of one's package name from another leads to its entry point. With
 * `onlyScripts` no Kotlin or Java is parsed, which is enough to learn what the imports reach.
 */
export async function loadModules(
  view: View,
  projects: readonly Project[],
  onlyScripts = false,
): Promise<LoadedModule[]> {
  const found = await Promise.all(projects.map((project) => findModule(view, project)));
  const packages = new Map(found.flatMap(({ served }) => served));
  const modules: LoadedModule[] = [];
  for (const module of found) {
    const { project, name, sources, entryPoints } = module;
    const reader = new CodeFiles(view, project, packages);
    const others = new Set(found.flatMap((other) => (other.project === project ? [] : other.sources)));
    const own = new Set(sources);
    const files = await reader.withImports(
      [...(onlyScripts ? [] : sources.filter((path) => !isScript(path))), ...entryPoints.values()],
      (path) => own.has(path) || !others.has(path),
    );
    modules.push({
      ...module,
      name: modules.some((other) => other.name === name) ? project.folder : name,
      config: project.config.api ?? {},
      files,
      diagnostics: [...idleGlobs(view, project), ...reader.diagnostics, ...files.flatMap(unresolvedExportWarnings)],
    });
  }
  return modules;
}
