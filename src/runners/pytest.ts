import { delimiter } from 'node:path';
import type { Sample } from '../samples/source.ts';
import { fileArguments, fileOf, nearestFile, nearestFolderWith } from './folders.ts';
import type { CaseResult, TestJob, Runner, RunResult } from './runner.ts';
import { duplicatesOf, headOf, lastLineOf } from './spans.ts';

const VIRTUAL_ENVIRONMENTS = [
  '.venv/bin/pytest',
  'venv/bin/pytest',
  '.venv/Scripts/pytest.exe',
  'venv/Scripts/pytest.exe',
];

const NO_TESTS_COLLECTED = 5;

/** What reporters/korro_pytest.py logs. `test` is an index into the plan's tests. */
type PytestEvent = (Omit<CaseResult, 'owner'> & { readonly test?: number }) | { readonly finished: true };

/** With no `files`, pytest collects from the whole project. */
async function runPytest(job: TestJob, tests: readonly Sample[], files: readonly string[]): Promise<RunResult> {
  const scratch = job.scratch({
    files,
    tests: tests.map((test) => ({
      file: fileOf(job, test),
      firstLine: test.declaration.line,
      lastLine: lastLineOf(test),
      names: [...test.declaration.parents, test.declaration.name],
      mayGoByName: headOf(test).startsWith('@') && duplicatesOf(test).length === 0,
    })),
  });
  const command = job.command ?? [VIRTUAL_ENVIRONMENTS.map((path) => nearestFile(job, path)).find(Boolean) ?? 'pytest'];
  const { status, output } = await job.exec(
    [...command, '-p', 'korro_pytest', '--capture=fd', '--maxfail=0', '--continue-on-collection-errors', ...files],
    { PYTHONPATH: [scratch.path(''), process.env.PYTHONPATH].filter(Boolean).join(delimiter) },
  );
  const events = scratch.events<PytestEvent>();
  const results = events
    .filter((event) => 'status' in event)
    .map(({ test = -1, ...result }): CaseResult => ({ ...result, owner: tests[test] }));
  // If the interpreter died, a test whose first cases passed may have others that never ran.
  const cases: CaseResult[] = events.some((event) => 'finished' in event)
    ? results
    : [...results.filter((result) => result.status !== 'passed'), { status: 'failed' }];
  return { tests, cases, ended: { status: status === NO_TESTS_COLLECTED ? 0 : status, output } };
}

export const pytest: Runner = {
  name: 'pytest',
  languages: ['python'],
  score: () => 1,
  folderOf: nearestFolderWith('pytest.ini', 'pytest.toml', 'pyproject.toml', 'tox.ini', 'setup.cfg', 'setup.py'),
  async *run(job) {
    const run = await runPytest(job, job.tests, fileArguments(job));
    // A method that its own file does not run may be a mixin's, which classes in other files inherit.
    const hasLoaded = run.cases.length > 0 ? run.cases.every(({ owner }) => owner) : run.ended?.status === 0;
    const inherited = job.tests.filter(
      (test) => hasLoaded && test.declaration.parents.length > 0 && !run.cases.some(({ owner }) => owner === test),
    );
    yield { ...run, tests: job.tests.filter((test) => !inherited.includes(test)) };
    if (inherited.length > 0) yield runPytest(job, inherited, []);
  },
};
