import { pathFrom } from '../../shared/paths.ts';
import { escapeRegExp } from '../../shared/patterns.ts';
import { foldersWith } from '../folders.ts';
import type { Runner } from '../runner.ts';
import { installedProgram, javascriptRunner } from './packages.ts';
import { callLinesOf, matchResults } from './results.ts';

const CONFIG_FILES = ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs'].map((extension) => `playwright.config.${extension}`);

export const playwright: Runner = {
  ...javascriptRunner({ modules: ['@playwright/test', 'playwright/test'], dependency: '@playwright/test' }),
  name: 'playwright',
  folderOf: ({ source }, disk) => foldersWith(disk, source.path, ...CONFIG_FILES, 'package.json')[0] ?? '',
  async *run(job) {
    const scratch = job.scratch();
    // Playwright reads a path as a regular expression, and selects by line after the colon.
    const places = job.tests.flatMap((test) => {
      const pattern = escapeRegExp(`/${pathFrom(job.folder, test.source.path)}`);
      return callLinesOf(test).map((line) => `${pattern}$:${line}`);
    });
    const ended = await job.exec([
      ...(job.command ?? [...installedProgram(job, 'playwright', '@playwright/test'), 'test']),
      `--reporter=line,${scratch.path('playwright-reporter.cjs')}`,
      ...['--max-failures=0', '--pass-with-no-tests'],
      ...new Set(places),
    ]);
    yield matchResults(job, job.tests, scratch.events(), ended);
  },
};
