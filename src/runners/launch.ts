import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import spawn from 'cross-spawn';
import type { Sample } from '../samples/source.ts';
import { foldersWith } from './places.ts';
import type { Case, Ended, Job, Runner, Verdict } from './runner.ts';

/** How one test fared, or that its runner broke before it could say. */
export interface Trial {
  readonly verdict: Verdict | 'broken';
  readonly printed: string;
  /** The failure, or the output of the runner that broke. */
  readonly detail: string;
  /** For a runner that broke, what became of it. */
  readonly cause?: string;
}

function start([program = '', ...args]: readonly string[], { disk, home }: Job): Promise<Ended | Error> {
  const bins = foldersWith(disk, home, 'node_modules').map((folder) => join(disk.root, folder, 'node_modules/.bin'));
  // Under NODE_TEST_CONTEXT, node:test would take itself for part of a surrounding run.
  const env = {
    ...process.env,
    PATH: [...bins, process.env.PATH].join(delimiter),
    NO_COLOR: '1',
    FORCE_COLOR: undefined,
    NODE_TEST_CONTEXT: undefined,
  };
  const child = spawn(program, args, { cwd: join(disk.root, home), env, stdio: ['ignore', 'pipe', 'pipe'] });
  let [stdout, output] = ['', ''];
  child.stdout?.setEncoding('utf8').on('data', (text: string) => ([stdout, output] = [stdout + text, output + text]));
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (output += text));
  return new Promise((end) =>
    child.on('error', end).on('close', (status) => end({ status: status ?? 1, stdout, output })),
  );
}

function trialOf(cases: readonly Case[]): Trial {
  const verdict =
    (['failed', 'skipped', 'passed'] as const).find((one) => cases.some((found) => found.verdict === one)) ?? 'skipped';
  const text = (parts: (string | undefined)[]): string => stripVTControlCharacters(parts.join(''));
  const failures = cases.filter((found) => found.verdict === 'failed');
  return { verdict, printed: text(cases.map((found) => found.printed)), detail: text([failures[0]?.failure]) };
}

/** Runs a job, in as few starts as its runner allows. `command` is the user's, if there is one. */
export async function runJob(
  runner: Runner,
  given: Omit<Job, 'scratch'>,
  command: readonly string[] | undefined,
): Promise<Map<Sample, Trial>> {
  const folder = mkdtempSync(join(tmpdir(), 'korro-'));
  const scratch = (name: string, text?: string): string => {
    if (text !== undefined) writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const job = { ...given, scratch };
  const words = (runner.name === 'command' ? undefined : command) ?? runner.command(job);
  const trials = new Map<Sample, Trial>();
  try {
    for (const { tests, args, read, hasOwnStatus } of runner.launches(job)) {
      const ended = await start([...words, ...args], job);
      if (ended instanceof Error) {
        const cause = `${words[0]} could not be started (${(ended as NodeJS.ErrnoException).code ?? ended.message})`;
        for (const test of tests) trials.set(test, { verdict: 'broken', printed: '', detail: '', cause });
        continue;
      }
      const cases = read(ended);
      const own = tests.map((test) => cases.filter((found) => runner.matches(test, found)));
      const failed = cases.filter((found) => found.verdict === 'failed');
      // A failure that is no shown test's own is a file that did not load, or a hook that threw.
      const isUnexplained = hasOwnStatus ? cases.length === 0 : failed.length === 0;
      const broke = ended.status !== 0 && (isUnexplained || failed.some((found) => !own.flat().includes(found)));
      const detail = stripVTControlCharacters(runner.readable?.(ended.output) ?? ended.output);
      const broken = {
        verdict: 'broken',
        printed: '',
        detail,
        cause: `${runner.name} could not run the tests (exit status ${ended.status})`,
      } as const;
      const isSilentOnSome = own.some((found) => found.length === 0);
      tests.forEach((test, i) => {
        const trial = trialOf(own[i]!);
        const isBroken = broke && (own[i]!.length === 0 || (!isSilentOnSome && trial.verdict !== 'failed'));
        trials.set(test, isBroken ? broken : trial);
      });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return trials;
}
