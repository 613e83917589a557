import type { Sample } from '../samples/source.ts';
import type { RunResult } from './runner.ts';

/** A start of a test program, which a test may have ended early with a panic, an abort or an exit. */
export interface Attempt extends RunResult {
  /** The program began to run tests, and ended before it had reported on all of them. */
  readonly crashed: boolean;
}

/**
 * Runs tests that share one process. After a crash, the tests that have no result run again without the others, so
 * that one test's crash is not another's failure. A test that crashes the process when it runs alone has failed.
 */
export async function* runPastCrashes(
  tests: readonly Sample[],
  attempt: (tests: readonly Sample[]) => Promise<Attempt>,
): AsyncIterable<RunResult> {
  const run = await attempt(tests);
  const reported = tests.filter((test) => run.cases.some(({ owner }) => owner === test));
  const rest = tests.filter((test) => !reported.includes(test));
  if (!run.crashed || rest.length === 0) {
    yield run;
  } else if (tests.length === 1) {
    yield { ...run, cases: [{ owner: tests[0], status: 'failed', message: run.ended?.output }] };
  } else if (run.cases.some(({ status }) => status === 'failed')) {
    yield { ...run, tests: reported };
    for (const group of reported.length > 0 ? [rest] : rest.map((test) => [test]))
      yield* runPastCrashes(group, attempt);
  } else {
    // No test owns up to the crash, so even one that has passed may have caused it, from a thread that it left behind.
    const again: RunResult[] = [];
    for (const test of tests) for await (const alone of runPastCrashes([test], attempt)) again.push(alone);
    yield* again;
    // A crash that no test repeats alone must still fail the run.
    if (again.every(({ ended, cases }) => !ended?.status && cases.every(({ status }) => status !== 'failed')))
      yield { tests, cases: [...again.flatMap(({ cases }) => cases), { status: 'failed' }], ended: run.ended };
  }
}
