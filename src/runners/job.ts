import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import spawn from 'cross-spawn';
import { attempt } from '../shared/attempt.ts';
import { errorCode } from '../snapshot/disk.ts';
import { foldersWith, realPath } from './folders.ts';
import { StartError, type TestJob, type ProcessResult, type Runner, type RunResult, type Scratch } from './runner.ts';

type JobInput = Omit<TestJob, 'scratch' | 'exec'>;

/** Windows takes 32,767 characters, and cmd.exe, which runs scripts such as mvnw.cmd, takes 8,191. */
const LONGEST_COMMAND = process.platform === 'win32' ? 8000 : 32_000;

class CommandTooLong extends Error {}

async function exec(job: JobInput, words: readonly string[], extraEnv?: NodeJS.ProcessEnv): Promise<ProcessResult> {
  const [program = '', ...args] = words;
  const { disk, folder } = job;
  if (job.tests.length > 1 && words.join('" "').length > LONGEST_COMMAND) throw new CommandTooLong();
  const bins = foldersWith(disk, folder, 'node_modules').map((holder) => join(disk.root, holder, 'node_modules/.bin'));
  const env = {
    ...process.env,
    PATH: [...bins, process.env.PATH].join(delimiter),
    NO_COLOR: '1',
    FORCE_COLOR: undefined,
    // With this variable, node:test would take itself for part of a surrounding test run.
    NODE_TEST_CONTEXT: undefined,
    ...extraEnv,
  };
  let [stdout, output] = ['', ''];
  try {
    const child = spawn(program, args, { cwd: join(disk.root, folder), env, stdio: ['ignore', 'pipe', 'pipe'] });
    child.stdout?.setEncoding('utf8').on('data', (text: string) => (stdout += text));
    for (const stream of [child.stdout, child.stderr])
      stream?.setEncoding('utf8').on('data', (text: string) => (output += text));
    const [status] = (await once(child, 'close')) as [number | null];
    return { status: status ?? 1, stdout, output };
  } catch (error) {
    // Some errors, such as a command line that is too long, are thrown by `spawn`. `once` throws those that it emits.
    throw new StartError(`${program} could not be started (${errorCode(error)})`);
  }
}

/** Parses the lines that are JSON objects, and drops the rest: plain output, or a line that a crash cut short. */
export const jsonLines = <T>(text: string): T[] =>
  text.split('\n').flatMap((line) => (line.startsWith('{') ? (attempt(() => [JSON.parse(line) as T]) ?? []) : []));

function makeScratch(parent: string, plan: unknown): Scratch {
  const folder = mkdtempSync(join(parent, 'run-'));
  const path = (name: string): string => join(folder, name);
  // The build copies reporters/ beside the bundle, so this address holds for the source and for dist/.
  cpSync(fileURLToPath(new URL('reporters', import.meta.url)), folder, { recursive: true });
  writeFileSync(path('plan.json'), JSON.stringify(plan ?? {}));
  const log = path('events.jsonl');
  return { path, events: () => jsonLines(existsSync(log) ? readFileSync(log, 'utf8') : '') };
}

/** Runs a job's tests, in halves if they do not fit in one command line, and removes the temporary files that it took. */
export async function runJob(runner: Runner, input: JobInput): Promise<RunResult[]> {
  const temporary = realPath(mkdtempSync(join(tmpdir(), 'korro-')));
  const job: TestJob = {
    ...input,
    scratch: (plan) => makeScratch(temporary, plan),
    exec: (words, env) => exec(input, words, env),
  };
  const runs: RunResult[] = [];
  try {
    for await (const run of runner.run(job)) runs.push(run);
    return runs;
  } catch (error) {
    const notStarted = job.tests.filter((test) => !runs.some(({ tests }) => tests.includes(test)));
    if (error instanceof StartError) return [...runs, { tests: notStarted, cases: [], startError: error.message }];
    if (!(error instanceof CommandTooLong)) throw error;
    const half = Math.ceil(notStarted.length / 2);
    for (const tests of [notStarted.slice(0, half), notStarted.slice(half)])
      if (tests.length > 0) runs.push(...(await runJob(runner, { ...input, tests })));
    return runs;
  } finally {
    rmSync(temporary, { recursive: true, force: true });
  }
}
