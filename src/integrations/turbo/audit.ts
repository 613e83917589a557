import { join } from 'node:path';
import { errorAt, isDiagnostic, warningAt, type Diagnostic } from '../../shared/diagnostic.ts';
import type { Checkout } from '../../engine/views.ts';
import { fromRoot, joinPath } from '../../shared/paths.ts';
import { valueAt } from '../json-editor.ts';
import { askRunner, missingInputs, missingOutputs, wronglyCached, type Audit } from '../tasks/audit.ts';
import type { Task } from '../tasks/plan.ts';
import { jsonAt, textAt } from '../tasks/workspace.ts';
import { FOLLOWS_INPUTS, planTurbo, turboConfigIn } from './setup.ts';

interface DryTask {
  readonly taskId: string;
  readonly task: string;
  readonly directory?: string;
  readonly inputs: Record<string, string>;
  readonly resolvedTaskDefinition: { readonly cache: boolean; readonly outputs?: readonly string[] };
}

interface DryRun {
  readonly tasks: readonly DryTask[];
  readonly globalCacheInputs?: { readonly files?: Record<string, string> };
}

type Manifest = Record<'scripts' | 'dependencies' | 'devDependencies', Record<string, string>>;

const REFRESH = 'run korro init --turbo';

const packageOf = ({ directory }: DryTask): string => joinPath((directory ?? '').replaceAll('\\', '/'));

/** Compares what Turborepo says that it hashes with what each task reads. */
export async function auditTurbo(checkout: Checkout, workspace: string): Promise<Audit> {
  const plan = await planTurbo(checkout, workspace);
  const shown = (path: string): string => fromRoot(checkout.root, join(workspace, path));
  const configIn = (folder: string): string => turboConfigIn(workspace, folder) ?? joinPath(folder, 'package.json');
  const manifestIn = (folder: string): Partial<Manifest> => jsonAt<Manifest>(join(workspace, folder, 'package.json'));
  const missing = ({ folder, kind }: Task): Diagnostic => {
    const cause = `this package has docs, but no task ${kind.turbo}`;
    return errorAt(shown(configIn(folder)), { code: 'task-missing', cause, remedy: REFRESH });
  };
  const scripted = plan.tasks.filter(({ folder, kind }) => manifestIn(folder).scripts?.[kind.turbo]);
  // A workspace may do without `korro verify`.
  const unscripted = plan.tasks.filter((task) => !scripted.includes(task) && task.kind.reads !== 'fences');
  const diagnostics = [...plan.diagnostics, ...unscripted.map(missing)];
  if (scripted.length === 0) return { diagnostics };
  const names = [...new Set(scripted.map((task) => task.kind.turbo))];
  const dry = askRunner<DryRun>(workspace, 'turbo', ['run', ...names, '--dry=json', '--cache=local:r']);
  if (isDiagnostic(dry)) {
    const remedy = /find task|Missing tasks/i.test(dry.cause) ? REFRESH : dry.remedy;
    return { diagnostics: [...diagnostics, errorAt(shown(configIn('')), { ...dry, remedy })] };
  }

  const globalFiles = Object.keys(dry.globalCacheInputs?.files ?? {});
  const errorsOf = (task: Task, { taskId: id, inputs, resolvedTaskDefinition: definition }: DryTask): Diagnostic[] => {
    const audited = { id, path: shown(configIn(task.folder)), task };
    if (!definition.cache) return [];
    if (!task.isCached) return [wronglyCached(audited, REFRESH)];
    const fromWorkspace = (path: string): string => joinPath(task.folder, path);
    const hashed = new Set([...Object.keys(inputs).map(fromWorkspace), ...globalFiles]);
    const missed = task.files.filter((file) => !hashed.has(file));
    const isStale = plan.texts.has(configIn(task.folder));
    const manifests = [manifestIn(task.folder), manifestIn('')];
    const isInstalled = manifests.some((manifest) => manifest.devDependencies?.korro ?? manifest.dependencies?.korro);
    return [
      ...missingOutputs(audited, (definition.outputs ?? []).map(fromWorkspace), REFRESH),
      ...missingInputs(audited, missed, isStale ? REFRESH : 'remove the input that excludes these files'),
      ...missingInputs(audited, isInstalled ? [] : ["Korro's version"], 'add korro to devDependencies'),
    ];
  };
  const correctTasks: string[] = [];
  for (const task of scripted) {
    const listed = dry.tasks.find((other) => other.task === task.kind.turbo && packageOf(other) === task.folder);
    const errors = listed ? errorsOf(task, listed) : [missing(task)];
    if (listed && errors.length === 0) correctTasks.push(listed.taskId);
    diagnostics.push(...errors);
  }

  for (const path of plan.texts.keys()) {
    if (path.endsWith('package.json') || diagnostics.some((diagnostic) => diagnostic.path === shown(path))) continue;
    const cause = "Korro's tasks here are not what the docs and the config now call for";
    diagnostics.push(warningAt(shown(path), { code: 'inputs-stale', cause, remedy: REFRESH }));
  }
  if (valueAt(textAt(join(workspace, configIn(''))) ?? '', FOLLOWS_INPUTS) !== true) {
    const cause = "turbo run --affected skips a package's docs when only another package's sample changed";
    const remedy = 'set futureFlags.affectedUsingTaskInputs to true';
    diagnostics.push(warningAt(shown(configIn('')), { code: 'affected-ignores-inputs', cause, remedy }));
  }
  return { correctTasks, diagnostics };
}
