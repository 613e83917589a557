// The rules that are the same for every runner: from the cases in its report to one outcome for each test.
import type { Sample } from '../samples/source.ts';
import { append } from '../shared/groups.ts';
import type { CaseResult, RunResult } from './runner.ts';

/** How one test fared, with all its cases taken together. */
export type TestOutcome = Omit<CaseResult, 'owner'>;

/** A failure that belongs to no shown test. */
export interface RunFailure {
  readonly code: 'runner-failed' | 'test-failed';
  readonly cause: string;
  /** The runner's own words. */
  readonly detail: string;
  /** The tests that were asked for when it happened. It is reported where a doc shows the first of them. */
  readonly tests: readonly Sample[];
}

/** A run, with the name of its runner. */
export type NamedRun = RunResult & { readonly runner: string };

export interface Outcomes {
  /** A test that a `RunFailure` kept from running is `untested`, and has no message of its own. */
  readonly outcomes: ReadonlyMap<Sample, TestOutcome>;
  readonly failures: readonly RunFailure[];
}

/** A test has passed only if every one of its cases has. */
function combine(cases: readonly CaseResult[]): TestOutcome {
  for (const status of ['failed', 'untested', 'skipped'] as const) {
    const deciding = cases.find((result) => result.status === status);
    if (!deciding) continue;
    const isPartlySkipped = status === 'skipped' && cases.some((result) => result.status === 'passed');
    const message = isPartlySkipped ? 'some of its cases passed, and others were skipped' : deciding.message;
    return { status, message };
  }
  const isOutputKnown = cases.every(({ printed }) => printed !== undefined);
  return { status: 'passed', printed: isOutputKnown ? cases.map(({ printed }) => printed).join('') : undefined };
}

function failureOf({ runner, tests, cases, ended, startError }: NamedRun): RunFailure | undefined {
  if (startError) return { code: 'runner-failed', cause: startError, detail: '', tests };
  const failed = cases.filter(({ status }) => status === 'failed');
  const unowned = failed.filter(({ owner }) => !owner);
  const isExitUnexplained = ended !== undefined && ended.status !== 0 && failed.length === 0;
  if (unowned.length === 0 && !isExitUnexplained) return undefined;
  const messages = [...new Set(unowned.map(({ message }) => message))].join('\n').trim();
  const detail = messages || (ended?.output ?? '');
  const withoutResult = tests.filter((test) => !cases.some(({ owner }) => owner === test));
  if (withoutResult.length === 0) {
    return { code: 'test-failed', cause: `${runner} reported a failure outside the shown tests`, detail, tests };
  }
  const exit = ended?.status ? ` (exit status ${ended.status})` : '';
  return { code: 'runner-failed', cause: `${runner} could not run the tests${exit}`, detail, tests: withoutResult };
}

export function outcomesOf(runs: readonly NamedRun[]): Outcomes {
  const failures: RunFailure[] = [];
  const casesByTest = new Map<Sample, CaseResult[]>();
  for (const run of runs) {
    const failure = failureOf(run);
    if (failure) failures.push(failure);
    const noResult: CaseResult = failure
      ? { status: 'untested' }
      : { status: 'skipped', message: `${run.runner} reported no result for it` };
    for (const test of run.tests) {
      const own = run.cases.filter(({ owner }) => owner === test);
      for (const result of own.length > 0 ? own : [noResult]) append(casesByTest, test, result);
    }
  }
  return { outcomes: new Map([...casesByTest].map(([test, cases]) => [test, combine(cases)])), failures };
}
