import type { TestJob, Runner } from '../runner.ts';
import { pickFlags, splitCommand } from '../words.ts';
import { installedProgram, javascriptRunner, testScriptIn, tsxFlags } from './packages.ts';
import { filesOf, linesToRun, matchResults } from './results.ts';

const SETUP_FLAG_WITH_VALUE = /^(-r|--require|--import|--loader|--file|--config|-u|--ui|-t|--timeout|--globals?)$/;
const SETUP_FLAG = /^--(exit|check-leaks)$/;

/** Many projects keep Mocha's setup in their `test` script, and not in a config file. */
function defaultCommand(job: TestJob): string[] {
  const script = /(?:^|\s)mocha\s([^&|;]*)/.exec(testScriptIn(job.disk, job.folder))?.[1] ?? '';
  const setup = pickFlags(splitCommand(script), SETUP_FLAG_WITH_VALUE, SETUP_FLAG);
  const hasConfig = job.disk.names(job.folder).some((name) => name.startsWith('.mocharc'));
  return [...installedProgram(job, 'mocha'), ...setup, ...(hasConfig || setup.length > 0 ? [] : tsxFlags(job))];
}

export const mocha: Runner = {
  ...javascriptRunner({ modules: ['mocha'], dependency: 'mocha', script: /\bmocha\b/ }),
  name: 'mocha',
  async *run(job) {
    const scratch = job.scratch(linesToRun(job));
    const script = scratch.path('mocha-reporter.cjs');
    const ended = await job.exec([
      ...(job.command ?? defaultCommand(job)),
      ...['--require', script, '--reporter', script],
      // A dry run reports every test as passed, and a parallel one loads the tests out of the reporter's reach.
      ...['--no-dry-run', '--no-parallel', '--no-bail', '--no-watch'],
      ...filesOf(job, job.tests),
    ]);
    yield matchResults(job, job.tests, scratch.events(), ended);
  },
};
