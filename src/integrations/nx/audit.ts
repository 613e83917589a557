import { join } from 'node:path';
import { errorAt, isDiagnostic, warningAt, type Diagnostic, type UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import type { Checkout } from '../../engine/views.ts';
import { fromRoot } from '../../shared/paths.ts';
import { askRunner, missingInputs, missingOutputs, wronglyCached, type Audit } from '../tasks/audit.ts';
import { globMatcher } from '../tasks/globs.ts';
import { installedFile, jsonAt, textAt } from '../tasks/workspace.ts';
import { hasPlugin, PLUGIN } from './generator.ts';
import { planNx, targetOf, type NxTarget, type NxTask } from './targets.ts';

/** A target as Nx ends up with it, which the user's own settings may have changed. */
type Target = Partial<NxTarget>;

type ProjectNode = { name: string; data: { root: string; targets?: Record<string, Target> } };

function askForProjects(workspace: string): ProjectNode[] | UnplacedDiagnostic {
  const answer = askRunner<{ graph: { nodes: object } }>(workspace, 'nx', ['graph', '--file=stdout']);
  if (isDiagnostic(answer)) return answer;
  const nodes: ProjectNode[] = Object.values(answer.graph.nodes);
  // `nx graph` prints what it has of a graph that fails to build. `nx show` fails as every task then would.
  const built = nodes[0] && askRunner<object>(workspace, 'nx', ['show', 'project', nodes[0].name, '--json']);
  return isDiagnostic(built) ? built : nodes;
}

/** `nx show target inputs` came in 22.7. */
function showsInputs(workspace: string): boolean {
  const { version = '' } = jsonAt<{ version: string }>(installedFile(workspace, 'nx/package.json') ?? '');
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return major > 22 || (major === 22 && minor >= 7);
}

const fromWorkspace = (glob: string, folder: string): string =>
  glob.replace('{workspaceRoot}/', '').replace('{projectRoot}/', () => folder && `${folder}/`);

/** For an Nx that cannot say what it hashes: what the merged target's own globs match. */
function matchedBy({ inputs = ['{projectRoot}/**'] }: Target, { folder, files }: NxTask): string[] {
  const globs = inputs.filter((input) => typeof input === 'string').map((glob) => fromWorkspace(glob, folder));
  return files.filter(globMatcher(globs));
}

/** Compares the targets that Nx ends up with, past the user's own settings, with what each task reads. */
export async function auditNx(checkout: Checkout, workspace: string): Promise<Audit> {
  const path = fromRoot(checkout.root, join(workspace, 'nx.json'));
  const { tasks } = await planNx(checkout, workspace);
  if (tasks.length === 0) return {};
  if (!hasPlugin(textAt(join(workspace, 'nx.json')) ?? '')) {
    // A workspace may do without `korro verify`.
    if (tasks.every(({ kind }) => kind.reads === 'fences')) return {};
    const cause = `"${PLUGIN}" is not among the plugins`;
    return { diagnostics: [errorAt(path, { code: 'task-missing', cause, remedy: 'run nx g korro:init' })] };
  }
  const nodes = askForProjects(workspace);
  if (isDiagnostic(nodes)) return { diagnostics: [errorAt(path, nodes)] };

  const errorsOf = (task: NxTask, id: string, target: Target | undefined): Diagnostic[] => {
    const places = `targetDefaults, or the project's own target "${task.kind.nx}"`;
    if (!target) {
      const remedy = `take ${task.folder || 'the root'} out of the plugin's "exclude" and .nxignore`;
      return [errorAt(path, { code: 'task-missing', cause: `there are docs, but no target ${id}`, remedy })];
    }
    if (!target.cache) return [];
    if (!task.isCached) return [wronglyCached({ id, path, task }, `remove "cache": true from ${places}`)];
    const declared = (target.outputs ?? []).map((glob) => fromWorkspace(glob, task.folder));
    const lost = missingOutputs({ id, path, task }, declared, `remove "outputs" from ${places}`);
    if (lost.length > 0) return lost;
    const resolved = showsInputs(workspace)
      ? askRunner<{ files?: string[] }>(workspace, 'nx', ['show', 'target', 'inputs', id, '--json'])
      : { files: matchedBy(target, task) };
    if (isDiagnostic(resolved)) return [errorAt(path, resolved)];
    const hashed = new Set(resolved.files);
    const missed = task.files.filter((file) => !hashed.has(file));
    const remedy = `remove "inputs" from ${places}: they replace those that Korro infers`;
    if (missed.length > 0) return missingInputs({ id, path, task }, missed, remedy);
    const merged = new Set(target.inputs?.map((input) => JSON.stringify(input)));
    if (targetOf(task).inputs?.every((input) => merged.has(JSON.stringify(input)))) return [];
    const cause = `the inputs of ${id} cover the files that it reads now, but may miss new ones`;
    return [warningAt(path, { code: 'inputs-stale', cause, remedy })];
  };
  const results = tasks.map((task) => {
    const node = nodes.find(({ data }) => data.root === (task.folder || '.'));
    const id = `${node?.name ?? task.folder}:${task.kind.nx}`;
    return { id, errors: errorsOf(task, id, node?.data.targets?.[task.kind.nx]) };
  });
  return {
    correctTasks: results.filter(({ errors }) => errors.length === 0).map(({ id }) => id),
    diagnostics: results.flatMap(({ errors }) => errors),
  };
}
