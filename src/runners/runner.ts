import type { TestConfig } from '../config/config.ts';
import type { Sample } from '../samples/source.ts';
import type { Disk } from '../snapshot/disk.ts';

export type Verdict = 'passed' | 'failed' | 'skipped';

/** One test, or one case of it, as a runner reports it. */
export interface Case {
  /** Its name as the runner's `matches` expects it. */
  readonly name: string;
  readonly verdict: Verdict;
  readonly printed?: string;
  readonly failure?: string;
}

/** Tests that one runner is to run in one folder. */
export interface Job {
  readonly disk: Disk;
  /** From the repository's root. */
  readonly home: string;
  readonly tests: readonly Sample[];
  /** The tests whose output is to be recorded or compared. */
  readonly overheard: ReadonlySet<Sample>;
  /** Writes a file of this name in a temporary folder, or just names one, and gives its absolute path. */
  scratch(name: string, text?: string): string;
}

export interface Ended {
  readonly status: number;
  readonly stdout: string;
  /** Both streams, in the order in which they were written. */
  readonly output: string;
}

/** One start of a runner. */
export interface Launch {
  readonly tests: readonly Sample[];
  /** What follows the command. They never pass through a shell. */
  readonly args: readonly string[];
  /** It may exit with a failure although no test failed, so only its cases count. */
  readonly hasOwnStatus?: boolean;
  read(ended: Ended): readonly Case[];
}

export interface Runner {
  readonly name: NonNullable<TestConfig['runner']> | 'command';
  /** The fence names of its languages. */
  readonly languages: readonly string[];
  /** How sure it is that a test is its own: 0 not at all, and the highest wins. */
  claims(test: Sample, disk: Disk): number;
  /** The folder to run in. */
  homeOf(test: Sample, disk: Disk): string;
  /** What `test.command` stands in for. */
  command(job: Job): readonly string[];
  launches(job: Job): readonly Launch[];
  matches(test: Sample, found: Case): boolean;
  /** Its output for people, where what it prints is for programs. */
  readable?(output: string): string;
}
