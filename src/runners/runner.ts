import type { TestConfig } from '../config/config.ts';
import type { Sample } from '../samples/source.ts';
import type { Disk } from '../snapshot/disk.ts';

export type TestStatus = 'passed' | 'failed' | 'skipped' | 'untested';

/** One result in a runner's report: a test, one row of a parameterised test, or a failure outside any test. */
export interface CaseResult {
  /**
   * The shown test that the result belongs to, or `unshown` if it surely belongs to a test that no doc shows.
   * A failure with no owner, such as that of a hook, fails the whole run.
   */
  readonly owner?: Sample | 'unshown';
  /** `untested` means that the runner's report leaves it in doubt how the owner fared. */
  readonly status: TestStatus;
  /** The runner's words for a failure, or a lower-case phrase that says why the test is skipped or untested. */
  readonly message?: string;
  /** What the test wrote to standard output. Absent if that cannot be told from what other tests wrote. */
  readonly printed?: string;
}

export interface ProcessResult {
  readonly status: number;
  readonly stdout: string;
  /** Standard output and standard error, in the order in which they were written. */
  readonly output: string;
}

/** What one start of a runner found out about the tests that it was asked to run. */
export interface RunResult {
  readonly tests: readonly Sample[];
  readonly cases: readonly CaseResult[];
  /** Absent if the results were known without running a test. */
  readonly ended?: Pick<ProcessResult, 'status' | 'output'>;
  /** Why the tests did not run, if a program could not be started. */
  readonly startError?: string;
}

/** A temporary folder for one start of a runner. It holds a copy of the scripts in reporters/. */
export interface Scratch {
  /** The absolute path of a file in the folder. */
  path(name: string): string;
  /** The JSON lines that the scripts have appended to `events.jsonl`. */
  events<Event>(): Event[];
}

/** The tests that one runner is to run in one folder, and the means to start it. */
export interface TestJob {
  readonly disk: Disk;
  /** The folder to run in, as a path from the repository's root. */
  readonly folder: string;
  readonly tests: readonly Sample[];
  /** The tests whose output is to be recorded or compared. */
  readonly testsWithOutput: ReadonlySet<Sample>;
  /** The user's `test.command`, which replaces the words that start the runner. */
  readonly command?: readonly string[];
  /** Makes a scratch folder. The scripts in it read `plan` from `plan.json`. */
  scratch(plan?: unknown): Scratch;
  /** Runs a program in the job's folder, never through a shell. Throws `StartError` if it cannot be started. */
  exec(words: readonly string[], env?: NodeJS.ProcessEnv): Promise<ProcessResult>;
}

export interface Runner {
  readonly name: NonNullable<TestConfig['runner']> | 'command';
  /** The fence names of the languages whose tests it runs. */
  readonly languages: readonly string[];
  /** How likely it is that a test is written for this runner. The highest score wins, and 0 rules the runner out. */
  score(test: Sample, disk: Disk): number;
  /** The folder to run a test in. */
  folderOf(test: Sample, disk: Disk): string;
  /** Runs the job's tests. Each of them is in the `tests` of at least one result. */
  run(job: TestJob): AsyncIterable<RunResult>;
}

/** A program could not be started, most often because it is not installed. */
export class StartError extends Error {}
