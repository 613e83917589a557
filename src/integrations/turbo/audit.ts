import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDiagnostic, type UnplacedDiagnostic, type Diagnostic } from '../../shared/diagnostic.ts';
import type { Checkout } from '../../engine/views.ts';
import { fromRoot, joinPath } from '../../shared/paths.ts';
import { askRunner, errorAt, missingInputs, missingOutputs, wronglyCached, type Audit } from '../tasks/audit.ts';
import type { Task } from '../tasks/plan.ts';
import { jsonAt, textAt } from '../tasks/workspace.ts';
import { followsInputs, planTurbo, TURBO_FILES } from './setup.ts';

interface DryRun {
  readonly tasks: readonly {
    readonly taskId: string;
    readonly task: string;
    readonly directory?: string;
    readonly command: string;
    readonly inputs: Record<string, string>;
    readonly resolvedTaskDefinition: { readonly cache: boolean; readonly outputs?: readonly string[] };
  }[];
  readonly globalCacheInputs?: { readonly files?: Record<string, string> };
}

type Manifest = Record<'scripts' | 'dependencies' | 'devDependencies', Record<string, string>>;

const REFRESH = 'run korro init --turbo';

/** Compares what Turborepo says that it hashes with what each task reads. */
export async function auditTurbo(checkout: Checkout, workspace: string): Promise<Audit> {
  const plan = await planTurbo(checkout, workspace);
  const shown = (path: string): string => fromRoot(checkout.root, join(workspace, path));
  const configIn = (folder: string): string =>
    TURBO_FILES.map((name) => joinPath(folder, name)).find((path) => existsSync(join(workspace, path))) ??
    joinPath(folder, 'package.json');
  const manifestIn = (folder: string): Partial<Manifest> => jsonAt<Manifest>(join(workspace, folder, 'package.json'));
  const missing = ({ folder, kind }: Task): Diagnostic =>
    errorAt(shown(configIn(folder)), {
      code: 'task-missing',
      cause: `this package has docs, but no task ${kind.turbo}`,
      remedy: REFRESH,
    });
  const scripted = plan.tasks.filter(({ folder, kind }) => manifestIn(folder).scripts?.[kind.turbo]);
  // A workspace may do without `korro verify`.
  const unscripted = plan.tasks.filter((task) => !scripted.includes(task) && task.kind.reads !== 'fences');
  const diagnostics = [...plan.diagnostics, ...unscripted.map(missing)];
  if (scripted.length === 0) return { correctTasks: [], diagnostics };
  const names = [...new Set(scripted.map((task) => task.kind.turbo))];
  const dry = askRunner<DryRun>(workspace, 'turbo', ['run', ...names, '--dry=json', '--cache=local:r']);
  if (isDiagnostic(dry)) {
    const remedy = /find task|Missing tasks/i.test(dry.cause) ? REFRESH : dry.remedy;
    return { correctTasks: [], diagnostics: [...diagnostics, errorAt(shown(configIn('')), { ...dry, remedy })] };
  }

  const errorsOf = (task: Task, found: DryRun['tasks'][number]): Diagnostic[] => {
    const path = shown(configIn(task.folder));
    if (!found.resolvedTaskDefinition.cache) return [];
    if (!task.isCached) return [wronglyCached(path, found.taskId, REFRESH)];
    const hashed = new Set([
      ...Object.keys(found.inputs).map((input) => joinPath(task.folder, input)),
      ...Object.keys(dry.globalCacheInputs?.files ?? {}),
    ]);
    const isInstalled = [task.folder, '']
      .map(manifestIn)
      .some((manifest) => manifest.devDependencies?.korro ?? manifest.dependencies?.korro);
    const missed = task.files.filter((file) => !hashed.has(file));
    const isStale = plan.texts.has(configIn(task.folder));
    const declared = (found.resolvedTaskDefinition.outputs ?? []).map((glob) => joinPath(task.folder, glob));
    return [
      ...missingOutputs(path, found.taskId, task.outputs, declared, REFRESH),
      ...missingInputs(path, found.taskId, missed, isStale ? REFRESH : 'remove the input that excludes these files'),
      ...missingInputs(path, found.taskId, isInstalled ? [] : ["Korro's version"], 'add korro to devDependencies'),
    ];
  };
  const correctTasks: string[] = [];
  for (const task of scripted) {
    const found = dry.tasks.find(
      (other) =>
        other.task === task.kind.turbo && joinPath((other.directory ?? '').replaceAll('\\', '/')) === task.folder,
    );
    const errors = found ? errorsOf(task, found) : [missing(task)];
    if (found && errors.length === 0) correctTasks.push(found.taskId);
    diagnostics.push(...errors);
  }

  const warn = (path: string, diagnostic: UnplacedDiagnostic): void =>
    void diagnostics.push({ ...errorAt(shown(path), diagnostic), severity: 'warning' });
  for (const path of plan.texts.keys()) {
    if (path.endsWith('package.json') || diagnostics.some((diagnostic) => diagnostic.path === shown(path))) continue;
    const cause = "Korro's tasks here are not what the docs and the config now call for";
    warn(path, { code: 'inputs-stale', cause, remedy: REFRESH });
  }
  if (!followsInputs(textAt(join(workspace, configIn(''))) ?? '')) {
    const cause = "turbo run --affected skips a package's docs when only another package's sample changed";
    const remedy = 'set futureFlags.affectedUsingTaskInputs to true';
    warn(configIn(''), { code: 'affected-ignores-inputs', cause, remedy });
  }
  return { correctTasks, diagnostics };
}
