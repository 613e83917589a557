// Every JavaScript runner is started with a script from reporters/, which logs its results. A row says how.
import type { Sample } from '../../samples/source.ts';
import { nearestFolderWith } from '../folders.ts';
import type { ProcessResult, Runner, RunResult, Scratch, TestJob } from '../runner.ts';
import { scoreOf, type Signs } from './packages.ts';
import { linesToRun, matchResults } from './results.ts';

interface RunnerRow extends Signs {
  readonly name: Runner['name'];
  /** The names of config files, beside which it starts as it does beside a package.json. */
  readonly configs?: readonly string[];
  /** The words that start it, unless `test.command` replaces them. */
  program(job: TestJob): readonly string[];
  /** Parts the tests that cannot run together. `args` and `read` then get a job with the tests of one group. */
  groups?(job: TestJob): readonly (readonly Sample[])[];
  args(job: TestJob, scratch: Scratch): readonly string[];
  /** For a runner whose log is not just the list of its results. */
  read?(job: TestJob, scratch: Scratch, ended: ProcessResult): RunResult;
}

export const javascriptRunner = (row: RunnerRow): Runner => ({
  name: row.name,
  languages: ['ts', 'tsx', 'js', 'jsx'],
  score: (test, disk) => scoreOf(row, test, disk),
  folderOf: nearestFolderWith(...(row.configs ?? []), 'package.json'),
  async *run(job) {
    for (const tests of row.groups?.(job) ?? [job.tests]) {
      const group = { ...job, tests };
      const scratch = job.scratch(linesToRun(group));
      const ended = await job.exec([...(job.command ?? row.program(job)), ...row.args(group, scratch)]);
      yield row.read?.(group, scratch, ended) ?? matchResults(group, scratch.events(), ended);
    }
  },
});
