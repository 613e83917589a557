import type { CodeFacts } from '../api/code/declaration.ts';
import { relativeTarget, scriptAt, type LinkedFile } from '../api/code/exports.ts';
import { dialectOf, readCode } from '../api/code/index.ts';
import type { ModuleInput } from '../api/model/build.ts';
import { entryPointsOf, isMainSource, namedEntryPoints, type Manifest } from '../api/sources.ts';
import { listOf, type List } from '../config/config.ts';
import { compileGlobs, matchesGlobs, withinReach } from '../config/globs.ts';
import { placeOfSetting, type Project } from '../config/project.ts';
import { isFault, type Problem } from '../diagnostic.ts';
import { isUnder, joinPath, nameOf } from '../paths.ts';
import { steps } from '../progress.ts';
import { pathsUnder } from '../snapshot/snapshot.ts';
import { readLf } from './facts.ts';
import type { View } from './view.ts';

const FILES_AT_ONCE = 200;

/** The files that one of a project's `api` globs names. */
export function matching({ snapshot, projects }: View, project: Project, list: List | undefined): string[] {
  const globs = compileGlobs(project.folder, listOf(list));
  return withinReach(globs, snapshot.paths()).filter(
    (path) => matchesGlobs(globs, path) && snapshot.kindOf(path) === 'file' && !projects.isOffLimits(path),
  );
}

/** `api.sources`, or else the main sources in the project's folder that no other reference claims. */
export function apiSourcesOf(view: View, project: Project): string[] {
  const { snapshot, projects } = view;
  if (project.config.api?.sources !== undefined)
    return matching(view, project, project.config.api.sources).filter(dialectOf);
  const inner = projects.all.filter(
    (other) => other !== project && other.config.api && isUnder(other.folder, project.folder),
  );
  return pathsUnder(snapshot.paths(), project.folder).filter(
    (path) =>
      dialectOf(path) &&
      isMainSource(path.slice(project.folder ? project.folder.length + 1 : 0)) &&
      snapshot.kindOf(path) === 'file' &&
      !projects.isOffLimits(path) &&
      !inner.some(({ folder }) => isUnder(path, folder)),
  );
}

async function readJson<T>(
  { snapshot }: View,
  path: string,
  parse: (text: string) => unknown = JSON.parse,
): Promise<Partial<T>> {
  const text = snapshot.kindOf(path) === 'file' ? await readLf(snapshot, path) : undefined;
  try {
    return (typeof text === 'string' && (parse(text) as T)) || {};
  } catch {
    // The package manager is the one to report a broken manifest.
    return {};
  }
}

type Alias = (from: string) => string | undefined;

/** The `paths` and `baseUrl` of the project's tsconfig.json. */
async function aliasesOf(view: View, { folder }: Project, exists: (path: string) => boolean): Promise<Alias> {
  type Options = { compilerOptions: { baseUrl?: unknown; paths?: Record<string, unknown> } };
  const { compilerOptions } = await readJson<Options>(
    view,
    joinPath(folder, 'tsconfig.json'),
    (await import('jsonc-parser')).parse,
  );
  const { baseUrl, paths } = compilerOptions ?? {};
  const aliases = [...Object.entries(paths ?? {}), ...(baseUrl === undefined ? [] : [['*', '*'] as const])];
  return (from) =>
    aliases
      .flatMap(([pattern, targets]) => {
        const [start = '', end] = pattern.split('*');
        if (end === undefined ? from !== pattern : !from.startsWith(start) || !from.endsWith(end)) return [];
        const middle = from.slice(start.length, from.length - (end?.length ?? 0));
        return [targets].flat().map((target) =>
          scriptAt(
            joinPath(
              folder,
              String(baseUrl ?? '.'),
              String(target).replace('*', () => middle),
            ),
            exists,
          ),
        );
      })
      .find(Boolean);
}

/** Reads the code model of source files, each once, and names those that cannot be read whole. */
export class CodeFiles {
  readonly problems: Problem[] = [];
  private readonly files = new Map<string, LinkedFile | undefined>();
  private aliases?: Promise<Alias>;

  /** `packages` has the entry point of each import specifier that another module of the site serves. */
  constructor(
    private readonly view: View,
    private readonly project: Project,
    private readonly packages: ReadonlyMap<string, string> = new Map(),
  ) {}

  async read(paths: readonly string[]): Promise<LinkedFile[]> {
    const fresh = paths.filter((path) => !this.files.has(path));
    const step = steps('Reading sources', fresh.length);
    for (let at = 0; at < fresh.length; at += FILES_AT_ONCE)
      await Promise.all(fresh.slice(at, at + FILES_AT_ONCE).map((path) => this.load(path).then(step)));
    return paths.flatMap((path) => this.files.get(path) ?? []);
  }

  /** The files, and all that they import in turn, by path. */
  async withImports(paths: readonly string[], isOwn: (path: string) => boolean = () => true): Promise<LinkedFile[]> {
    const reached = new Set(paths);
    for (let next = paths; next.length > 0;) {
      const targets = (await this.read(next)).flatMap((file) => [...(file.targets?.values() ?? [])]);
      next = [...new Set(targets)].filter((path) => !reached.has(path) && isOwn(path));
      for (const path of next) reached.add(path);
    }
    return this.read([...reached].sort());
  }

  private async load(path: string): Promise<void> {
    const { snapshot, facts, projects } = this.view;
    const code = await facts.fact<CodeFacts>('api', snapshot, path, (text) => readCode(text, path));
    this.files.set(path, undefined);
    if (isFault(code)) this.problems.push({ ...code, severity: 'error', path, line: 1 });
    if (!code || isFault(code)) return;
    if (code.fault) {
      const { line, cause } = code.fault;
      this.problems.push({
        severity: 'error',
        code: 'syntax-error',
        path,
        line,
        cause,
        remedy: 'mend it; until then the reference may lack what this file declares',
      });
    }
    const exists = (target: string): boolean => snapshot.kindOf(target) === 'file' && !projects.isOffLimits(target);
    const targets = new Map<string, string>();
    for (const from of new Set([...code.imports, ...(code.exports ?? [])].flatMap((one) => one.from ?? []))) {
      const target = from.startsWith('.')
        ? relativeTarget(path, from, exists)
        : (this.packages.get(from) ?? (await (this.aliases ??= aliasesOf(this.view, this.project, exists)))(from));
      if (target !== undefined) targets.set(from, target);
    }
    this.files.set(path, { ...code, path, targets });
  }
}

interface Found {
  readonly project: Project;
  readonly name: string;
  readonly packageName?: string;
  readonly sources: readonly string[];
  readonly entryPoints: ReadonlyMap<string, string>;
}

const isScript = (path: string): boolean => dialectOf(path) === 'typescript';

async function findModule(view: View, project: Project): Promise<Found> {
  const { folder, config } = project;
  const sources = apiSourcesOf(view, project);
  const scripts = new Set(sources.filter(isScript));
  const manifest = scripts.size > 0 ? await readJson<Manifest>(view, joinPath(folder, 'package.json')) : {};
  const listed =
    config.api?.entryPoints === undefined
      ? undefined
      : matching(view, project, config.api.entryPoints).filter(isScript);
  let entryPoints = listed ? namedEntryPoints(listed) : entryPointsOf(folder, manifest, (path) => scripts.has(path));
  // Beside Kotlin or Java, a stray script is no part of the library unless the config says so.
  const isStray = config.api?.sources === undefined && scripts.size < sources.length;
  if (!listed && entryPoints.size === 0 && !isStray) entryPoints = namedEntryPoints([...scripts]);
  const packageName = typeof manifest.name === 'string' && entryPoints.size > 0 ? manifest.name : undefined;
  // The repository's own folder has another name in each clone.
  const name = config.api?.module ?? packageName ?? (nameOf(folder) || 'API reference');
  return { project, name, packageName, sources, entryPoints };
}

function idleGlobs(view: View, project: Project): Problem[] {
  return (['sources', 'entryPoints', 'includes'] as const).flatMap((key) =>
    listOf(project.config.api?.[key])
      .filter(
        (glob) =>
          !glob.startsWith('!') && !matching(view, project, glob).some((path) => key === 'includes' || dialectOf(path)),
      )
      .map((glob) => ({
        ...placeOfSetting(project.configFiles, ['api', key, glob]),
        severity: 'warning' as const,
        code: 'glob-matches-nothing',
        cause: `"${glob}" in "api.${key}" matches no ${key === 'includes' ? '' : 'source '}file`,
        remedy: "globs start from the config's folder, and skip what git ignores",
      })),
  );
}

export interface LoadedModule extends ModuleInput {
  readonly project: Project;
  readonly problems: readonly Problem[];
}

/** The code model of each project. An import of one's package name from another leads to its entry point. */
export async function loadModules(view: View, projects: readonly Project[]): Promise<LoadedModule[]> {
  const found = await Promise.all(projects.map((project) => findModule(view, project)));
  const packages = new Map(
    found.flatMap(({ packageName, entryPoints }) =>
      packageName ? [...entryPoints].map(([name, path]) => [joinPath(packageName, name), path]) : [],
    ) as [string, string][],
  );
  const modules: LoadedModule[] = [];
  for (const { project, name, sources, entryPoints } of found) {
    const reader = new CodeFiles(view, project, packages);
    const others = new Set(found.flatMap((other) => (other.project === project ? [] : other.sources)));
    const own = new Set(sources);
    const files = await reader.withImports(
      [...sources.filter((path) => !isScript(path)), ...entryPoints.values()],
      (path) => own.has(path) || !others.has(path),
    );
    const isTaken = modules.some((other) => other.name === name);
    const problems = [...idleGlobs(view, project), ...reader.problems];
    modules.push({
      project,
      name: isTaken ? project.folder : name,
      config: project.config.api ?? {},
      files,
      entryPoints,
      problems,
    });
  }
  return modules;
}
