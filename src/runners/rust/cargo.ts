import type { Sample } from '../../samples/source.ts';
import { runPastCrashes, type Attempt } from '../crashes.ts';
import { nearestFolderWith } from '../folders.ts';
import type { CaseResult, TestJob, Runner } from '../runner.ts';
import { buildBinaries, cargoCommand, likelyTargets, possibleTargets, type TestBinary } from './binaries.ts';

/**
 * The names that passed and failed, from the summary at the end of a run; `undefined` if the run never got there.
 * The `test a ... ok` lines are not used, since a test's child process can print into the middle of them.
 */
function readSummary(stdout: string): Record<'passed' | 'failed', string[]> | undefined {
  const totals = [...stdout.matchAll(/^test result: \w+\. (\d+) passed; (\d+) failed;/gm)].at(-1);
  if (!totals) return undefined;
  const namesUnder = (heading: string, count: number): string[] => {
    const lists = [...stdout.matchAll(new RegExp(`^${heading}:\\n((?: {4}\\S+\\n)+)`, 'gm'))];
    return count === 0 ? [] : (lists.at(-1)?.[1]!.trim().split(/\s+/) ?? []);
  };
  return { passed: namesUnder('successes', Number(totals[1])), failed: namesUnder('failures', Number(totals[2])) };
}

function capturedOutput(stdout: string, name: string): string {
  const [, after = ''] = stdout.split(`\n---- ${name} stdout ----\n`);
  return after.split(/\n(?:---- \S+ stdout ----|\n(?:successes|failures):)\n/)[0]!;
}

async function attempt(job: TestJob, binary: TestBinary, tests: readonly Sample[]): Promise<Attempt> {
  const names = tests.flatMap((test) => binary.names.get(test)!);
  const flags = ['--exact', '--show-output', '--color=never', '--format=pretty'];
  const ended = await job.exec([...cargoCommand(job), binary.target, '--', ...flags, ...names], {
    RUST_TEST_NOCAPTURE: '0',
  });
  const summary = readSummary(ended.stdout);
  if (!summary) return { tests, cases: [], ended, crashed: /^running \d+ tests?$/m.test(ended.stdout) };
  const cases = tests.flatMap((owner) =>
    binary.names.get(owner)!.map((name): CaseResult => {
      const text = capturedOutput(ended.stdout, name);
      if (summary.failed.includes(name)) return { owner, status: 'failed', message: text };
      return summary.passed.includes(name) ? { owner, status: 'passed', printed: text } : { owner, status: 'skipped' };
    }),
  );
  return { tests, cases, ended, crashed: false };
}

const testsNotIn = (job: TestJob, binaries: readonly TestBinary[]): Sample[] =>
  job.tests.filter((test) => !binaries.some(({ names }) => names.has(test)));

export const cargo: Runner = {
  name: 'cargo',
  languages: ['rust'],
  score: () => 1,
  folderOf: nearestFolderWith('Cargo.toml'),
  async *run(job) {
    const likely = await buildBinaries(job, likelyTargets(job));
    const isCompileError = likely.ended.output.includes('could not compile');
    // Look in the other targets only for tests that were not found, as building them all can take long.
    const rest = { ...job, tests: testsNotIn(job, likely.binaries) };
    const last = rest.tests.length > 0 && !isCompileError ? await buildBinaries(rest, possibleTargets(rest)) : likely;
    const binaries = last === likely ? likely.binaries : [...likely.binaries, ...last.binaries];
    for (const binary of binaries.filter(({ names }) => names.size > 0))
      yield* runPastCrashes([...binary.names.keys()], (tests) => attempt(job, binary, tests));

    const notFound = testsNotIn(job, binaries);
    const reason: CaseResult = binaries.every(({ hasPlaces }) => hasPlaces)
      ? { status: 'skipped', message: 'cargo did not compile it into any test binary' }
      : { status: 'untested', message: 'its test binary does not say where its tests are written' };
    const cases = last.ended.status === 0 ? notFound.map((owner) => ({ ...reason, owner })) : [];
    if (notFound.length > 0) yield { tests: notFound, cases, ended: last.ended };
  },
};
