import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { isMarkdown, MARKDOWN_EXTENSIONS } from '../../config/project.ts';
import { packageDir } from '../../shared/package.ts';
import { folderOf, nearestOf } from '../../shared/paths.ts';
import { uncachedTasks } from '../tasks/plan.ts';
import { projectFolders, projectsOf, type NxProject } from './targets.ts';
import type { InferredProjects } from './worker.ts';

export { init } from './generator.ts';

type Nodes = [file: string, result: { projects: Record<string, NxProject> }][];

const DOCS = MARKDOWN_EXTENSIONS.map((extension) => `*.${extension}`).join();
const FILES = `**/{${DOCS},.korrorc*,korrorc*,korro.config.*,package.json,project.json,pnpm-workspace.yaml,.gitignore,.nxignore}`;

/** The daemon outlives edits, and Node never loads a module twice. A new thread sees a config that is code afresh. */
function inThread(workspace: string): Promise<InferredProjects> {
  const worker = new Worker(join(packageDir(), 'dist', 'nx-worker.cjs'), { workerData: workspace, stdout: true });
  return new Promise<InferredProjects>((resolve, reject) => {
    worker.once('message', resolve).once('error', reject).once('exit', reject);
  }).finally(() => worker.terminate());
}

/** If Korro cannot run at all, its tasks will say why. The graph must stand, and no check may pass by being absent. */
async function fallback(workspace: string, files: readonly string[]): Promise<InferredProjects> {
  const known = await projectFolders(workspace, files).catch(() => new Set<string>());
  const folders = new Set(files.filter(isMarkdown).map((path) => nearestOf(known, folderOf(path)) ?? ''));
  const tasks = [...folders].flatMap(uncachedTasks).map((task) => ({ ...task, hidden: [] }));
  return { projects: projectsOf(tasks, known) };
}

function stampOf(workspace: string, files: readonly string[] = []): string {
  const stats = files.map((path) => statSync(join(workspace, path), { throwIfNoEntry: false }));
  return JSON.stringify([workspace, files, stats.map((file) => [file?.ctimeMs, file?.size])]);
}

let last: { inferred: InferredProjects; stamp: string } | undefined;

/**
 * A TypeScript config is loaded through a temporary file beside it. That wakes Nx's daemon, which asks the plugin again,
 * and so on for ever. Giving the last answer while no other file has changed ends that loop.
 */
async function infer(workspace: string, files: readonly string[]): Promise<InferredProjects> {
  const own = stampOf(workspace, files);
  if (last?.inferred.watched && last.stamp === own + stampOf(workspace, last.inferred.watched)) return last.inferred;
  const inferred = await inThread(workspace);
  last = { inferred, stamp: own + stampOf(workspace, inferred.watched) };
  return inferred;
}

async function create(files: readonly string[], _: unknown, context: { workspaceRoot: string }): Promise<Nodes> {
  const { workspaceRoot } = context;
  const { projects } = await infer(workspaceRoot, files).catch(() => fallback(workspaceRoot, files));
  return Object.entries(projects).map(([folder, project]) => [
    files.find((path) => folder === '.' || path.startsWith(`${folder}/`)) ?? 'nx.json',
    { projects: { [folder]: project } },
  ]);
}

export const name = 'korro/nx';
export const createNodesV2 = [FILES, create] as const;
export const createNodes = createNodesV2;
