import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { attempt } from '../../shared/attempt.ts';
import { errorAt, isDiagnostic, type Diagnostic, type UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { isUnder } from '../../shared/paths.ts';
import type { Task } from './plan.ts';
import { installedFile, jsonAt } from './workspace.ts';

/** What `korro doctor` found about one runner. */
export interface Audit {
  /** The tasks that are right, as the runner names them. */
  readonly correctTasks?: readonly string[];
  readonly diagnostics?: readonly Diagnostic[];
}

const MOST_FILES_SHOWN = 10;

// An audit has no reason to phone home, or to leave a daemon behind.
const QUIET = {
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
  NX_NO_CLOUD: 'true',
  NX_DAEMON: 'false',
  NO_COLOR: '1',
};

/** Runs the workspace's own copy of a runner, and gives the JSON that it prints. */
export function askRunner<T>(workspace: string, name: string, args: readonly string[]): T | UnplacedDiagnostic {
  const code = 'runner-failed';
  const manifest = installedFile(workspace, `${name}/package.json`);
  const bin = manifest && jsonAt<{ bin: Record<string, string> }>(manifest).bin?.[name];
  if (!bin) return { code, cause: `${name} is not installed here`, remedy: "install the workspace's dependencies" };
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [join(dirname(manifest), bin), ...args], {
    cwd: workspace,
    env: { ...process.env, ...QUIET },
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  const answer = attempt(() => JSON.parse(stdout.slice(stdout.search(/^\{/m))) as T);
  if (status === 0 && typeof answer === 'object' && !isDiagnostic(answer)) return answer;
  const said = (error?.message ?? stderr + stdout).trim().split('\n').slice(0, 12).join('\n');
  return { code, cause: `${name} ${args.join(' ')} failed:\n${said}`, remedy: `mend what ${name} reports` };
}

/** A task as a runner names it, and the file in which it is set up. */
export interface TaskInRunner {
  readonly id: string;
  readonly path: string;
  readonly task: Task;
}

export function missingInputs({ id, path }: TaskInRunner, missed: readonly string[], remedy: string): Diagnostic[] {
  if (missed.length === 0) return [];
  const more = missed.length > MOST_FILES_SHOWN ? [`and ${missed.length - MOST_FILES_SHOWN} more`] : [];
  const detail = [...missed.slice(0, MOST_FILES_SHOWN), ...more];
  const cause = `the inputs of ${id} leave out what it reads, so the cache can pass a stale doc`;
  return [errorAt(path, { code: 'inputs-missing', cause, remedy, detail })];
}

/** `declared` are the runner's outputs, as folders or globs from the workspace's root. */
export function missingOutputs({ id, path, task }: TaskInRunner, declared: string[], remedy: string): Diagnostic[] {
  const folders = declared.map((glob) => glob.replace(/\/\*\*(\/\*)?$|\/$/, ''));
  const missed = task.outputs.filter((output) => !folders.some((folder) => isUnder(output, folder)));
  const cause = `the outputs of ${id} leave out ${missed.join(' and ')}, so a cache hit does not restore it`;
  return missed.length > 0 ? [errorAt(path, { code: 'outputs-missing', cause, remedy })] : [];
}

export function wronglyCached({ id, path }: TaskInRunner, remedy: string): Diagnostic {
  const cause = `${id} is cached, but a hit could undo an edit or miss a change`;
  return errorAt(path, { code: 'task-cached', cause, remedy });
}
