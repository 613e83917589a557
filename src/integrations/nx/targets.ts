import { join } from 'node:path';
import ignore from 'ignore';
import manifest from '../../../package.json' with { type: 'json' };
import { BUILD } from '../../shared/build.ts';
import type { Checkout } from '../../engine/views.ts';
import { git } from '../../git/run.ts';
import { folderOf, fromRoot, isUnder, joinPath, nameOf, nearestOf } from '../../shared/paths.ts';
import { literalGlob } from '../tasks/globs.ts';
import { pathsIn, planTasks, type Task } from '../tasks/plan.ts';
import { installedFile, jsonAt, packagesAmong, textAt } from '../tasks/workspace.ts';

export type NxInput = string | { fileset: string; includeIgnored: true } | { externalDependencies: string[] };

export interface NxTarget {
  readonly command: string;
  readonly options: { readonly cwd: string; readonly env: Readonly<Record<string, string>> };
  readonly cache: boolean;
  readonly inputs?: readonly NxInput[];
  readonly outputs: readonly string[];
  readonly metadata: { readonly description: string };
}

export interface NxProject {
  /** Only for a folder that Nx does not know as a project. */
  readonly name?: string;
  readonly targets: Record<string, NxTarget>;
}

export interface NxTask extends Task {
  /** Globs of what Nx leaves out of its list of files. */
  readonly hidden: readonly string[];
}

/** The files by which other plugins make a folder a project. */
const BUILD_FILES = { '@nx/gradle': ['build.gradle', 'build.gradle.kts'], '@nx/maven': ['pom.xml'] };

export const pluginNames = (plugins: unknown): string[] =>
  (Array.isArray(plugins) ? plugins : []).map((entry) => String(entry?.plugin ?? entry));

export async function projectFolders(workspace: string, paths: readonly string[]): Promise<Set<string>> {
  const plugins = pluginNames(jsonAt<{ plugins: unknown }>(join(workspace, 'nx.json')).plugins);
  const marks = Object.entries(BUILD_FILES).flatMap(([name, files]) =>
    plugins.some((plugin) => plugin.startsWith(name)) ? files : [],
  );
  const marked = paths.filter((path) => ['project.json', ...marks].includes(nameOf(path))).map(folderOf);
  const root = jsonAt<{ nx: unknown }>(join(workspace, 'package.json')).nx ? [''] : [];
  return new Set([...root, ...marked, ...(await packagesAmong(workspace, paths))]);
}

/** Nx lists what neither git nor .nxignore ignores. Korro also reads a file that is tracked though ignored. */
async function listedByNx(checkout: Checkout, workspace: string): Promise<(path: string) => boolean> {
  const prefix = fromRoot(checkout.root, workspace);
  const args = ['ls-files', '-z', '--cached', '--ignored', '--exclude-standard'];
  const forced = new Set(checkout.repository ? (await git(checkout.repository, args)).split('\0') : []);
  const rules = ignore({ allowRelativePaths: true }).add(textAt(join(workspace, '.nxignore')) ?? '');
  const isListed = (path: string): boolean => checkout.now.snapshot.listing.has(path) && !forced.has(path);
  return (path) => isListed(joinPath(prefix, path)) && !rules.ignores(path);
}

const hashesIgnored = (workspace: string): boolean =>
  Boolean(textAt(installedFile(workspace, 'nx/schemas/nx-schema.json') ?? '')?.includes('"includeIgnored"'));

/** `known` are the folders of Nx's own projects. Where Nx cannot hash all that a task reads, the task is not cached. */
export async function planNx(checkout: Checkout, workspace: string): Promise<{ tasks: NxTask[]; known: Set<string> }> {
  const known = await projectFolders(workspace, pathsIn(checkout, workspace));
  const planned = await planTasks(checkout, workspace, (folder, project) => nearestOf(known, folder) ?? project);
  const [isListed, canHashIgnored] = [await listedByNx(checkout, workspace), hashesIgnored(workspace)];
  const tasks = planned.map((task) => {
    const unlisted = task.files.filter((path) => !isListed(path));
    const isRecorded = (path: string): boolean => task.recorded.some((folder) => isUnder(path, folder));
    const hidden = [
      ...task.recorded.map((folder) => joinPath(literalGlob(folder), '**')),
      ...unlisted.filter((path) => !isRecorded(path)).map(literalGlob),
    ];
    if (canHashIgnored) return { ...task, hidden };
    // An empty folder of outputs may be an ignored one.
    const isSeen = unlisted.length === 0 && task.recorded.every((at) => task.files.some((path) => isUnder(path, at)));
    return { ...task, hidden: [], isCached: task.isCached && isSeen };
  });
  return { tasks, known };
}

export function targetOf({ kind, folder, command, isCached, globs, hidden, outputs, usesPackages }: NxTask): NxTarget {
  const inputs: NxInput[] = [
    ...globs.map((glob) => glob.replace(/^!?/, '$&{workspaceRoot}/')),
    ...hidden.map((glob) => ({ fileset: `{workspaceRoot}/${glob}`, includeIgnored: true as const })),
    // Without this, Nx hashes every installed package.
    ...(usesPackages ? [] : [{ externalDependencies: [] }]),
  ];
  return {
    command,
    // Nx hashes the options. To name Korro as an external dependency would fail where it is linked.
    options: { cwd: folder || '.', env: { KORRO_VERSION: `${manifest.version}+${BUILD}` } },
    cache: isCached,
    ...(globs.length > 0 && { inputs }),
    outputs: isCached ? outputs.map((path) => `{workspaceRoot}/${path}`) : [],
    metadata: { description: kind.description },
  };
}

/** The Nx projects that hold these tasks, keyed by their folders as Nx spells them. */
export function projectsOf(tasks: readonly NxTask[], known: ReadonlySet<string>): Record<string, NxProject> {
  const projects: Record<string, NxProject> = {};
  for (const task of tasks) {
    const name = `${task.folder.replace(/[^\w-]+/g, '-') || 'root'}-docs`;
    const project = (projects[task.folder || '.'] ??= { ...(!known.has(task.folder) && { name }), targets: {} });
    project.targets[task.kind.nx] = targetOf(task);
  }
  return projects;
}
