import type { CaseResult, Runner } from '../runner.ts';
import { headOf } from '../spans.ts';
import { javascriptRunner, tsxFlags } from './packages.ts';
import { linesToRun, matchResults } from './results.ts';

export const uvu: Runner = {
  ...javascriptRunner({ modules: ['uvu'] }),
  name: 'uvu',
  async *run(job) {
    const scratch = job.scratch(linesToRun(job));
    const command = job.command ?? [process.execPath, '--enable-source-maps', ...tsxFlags(job)];
    const ended = await job.exec([...command, scratch.path('uvu-driver.mjs')]);
    const run = matchResults(job, job.tests, scratch.events(), ended);
    // uvu keeps no trace of a skipped test but a count.
    const skipped = job.tests.filter((test) => /^[\w$]+\.skip\(/.test(headOf(test)));
    yield { ...run, cases: [...run.cases, ...skipped.map((owner): CaseResult => ({ owner, status: 'skipped' }))] };
  },
};
