import type { Runner } from '../runner.ts';
import { installedProgram, javascriptRunner } from './packages.ts';
import { filesOf, matchResults, withSoleOutput, type ReportedCase } from './results.ts';
import { groupForSoleOutput, titleFilter } from './titles.ts';

/** The reporter logs results, and what each file printed. */
type JestEvent = ReportedCase | { readonly printed: string };

export const jest: Runner = {
  ...javascriptRunner({ modules: ['@jest/globals'], dependency: 'jest', script: /\bjest\b/ }),
  name: 'jest',
  async *run(job) {
    for (const tests of groupForSoleOutput(job)) {
      const scratch = job.scratch();
      const ended = await job.exec([
        ...(job.command ?? installedProgram(job, 'jest')),
        ...['--reporters=default', `--reporters=${scratch.path('jest-reporter.cjs')}`],
        '--testLocationInResults',
        `--testNamePattern=${titleFilter(tests)}`,
        ...['--verbose=false', '--silent=false', '--coverage=false', '--watch=false', '--bail=0'],
        '--runTestsByPath',
        ...filesOf(job, tests),
      ]);
      const events = scratch.events<JestEvent>();
      const results = events.filter((event) => 'status' in event);
      yield withSoleOutput(matchResults(job, tests, results, ended), events.map(({ printed }) => printed).join(''));
    }
  },
};
