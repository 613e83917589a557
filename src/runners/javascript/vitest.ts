import type { Runner } from '../runner.ts';
import { installedProgram, javascriptRunner } from './packages.ts';
import { filesOf, matchResults } from './results.ts';
import { groupForTitleFilter, titleFilter } from './titles.ts';

export const vitest: Runner = {
  ...javascriptRunner({ modules: ['vitest'], dependency: 'vitest', script: /\bvitest\b/ }),
  name: 'vitest',
  async *run(job) {
    for (const tests of groupForTitleFilter(job.tests)) {
      const files = filesOf(job, tests);
      const scratch = job.scratch({ files });
      const ended = await job.exec([
        ...(job.command ?? installedProgram(job, 'vitest')),
        '--run',
        `--testNamePattern=${titleFilter(tests)}`,
        ...['--reporter=default', `--reporter=${scratch.path('vitest-reporter.mjs')}`],
        '--coverage.enabled=false',
        ...files,
      ]);
      yield matchResults(job, tests, scratch.events(), ended);
    }
  },
};
