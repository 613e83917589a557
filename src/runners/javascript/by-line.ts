// The runners that select tests by their lines, by themselves or through their script in reporters/.
import { pathToFileURL } from 'node:url';
import type { Sample } from '../../samples/source.ts';
import { groupBy } from '../../shared/groups.ts';
import { pathFrom } from '../../shared/paths.ts';
import { escapeRegExp } from '../../shared/patterns.ts';
import { fileArguments } from '../folders.ts';
import type { CaseResult, TestJob } from '../runner.ts';
import { headOf } from '../spans.ts';
import { pickFlags, splitCommand } from '../words.ts';
import { installedProgram, testScriptIn, tsxFlags } from './packages.ts';
import { callLinesOf, filesOf, matchResults, type ReportedCase } from './results.ts';
import { javascriptRunner } from './start.ts';

/** The reporter logs results. What a test printed is logged apart, without a status, by the process that ran it. */
type NodeEvent = ReportedCase | Omit<ReportedCase, 'status'>;

function withOutput(events: readonly NodeEvent[]): ReportedCase[] {
  const keyOf = ({ file, line, column, title }: NodeEvent): string => JSON.stringify([file, line, column, title]);
  const outputs = events.filter((event) => !('status' in event));
  const outputsByKey = groupBy(outputs, keyOf);
  const results = events.filter((event) => 'status' in event);
  return results.map((result) => ({ ...result, printed: outputsByKey.get(keyOf(result))?.shift()?.printed }));
}

/** Since Node 21, `--test` reads its paths as globs. A file such as `[id].test.js` is run as a plain script instead. */
const isRunAsScript = ({ source }: Sample): boolean => /[*?[\]{}()!]/.test(source.path);

export const node = javascriptRunner({
  name: 'node',
  modules: ['node:test'],
  program: (job) => [process.execPath, ...tsxFlags(job)],
  groups: ({ tests }) => [...groupBy(tests, (test) => isRunAsScript(test) && test.source.path).values()],
  args: (job, scratch) => [
    '--enable-source-maps',
    ...['--import', pathToFileURL(scratch.path('node-select.mjs')).href],
    `--test-reporter=${pathToFileURL(scratch.path('node-reporter.mjs')).href}`,
    '--test-reporter-destination=stderr',
    ...(job.tests.some(isRunAsScript) ? [] : ['--test']),
    ...fileArguments(job),
  ],
  read: (job, scratch, ended) => matchResults(job, withOutput(scratch.events()), ended),
});

export const uvu = javascriptRunner({
  name: 'uvu',
  modules: ['uvu'],
  program: (job) => [process.execPath, '--enable-source-maps', ...tsxFlags(job)],
  args: (_, scratch) => [scratch.path('uvu-driver.mjs')],
  read(job, scratch, ended) {
    const run = matchResults(job, scratch.events(), ended);
    // uvu keeps no trace of a skipped test but a count.
    const skipped = job.tests.filter((test) => /^[\w$]+\.skip\(/.test(headOf(test)));
    return { ...run, cases: [...run.cases, ...skipped.map((owner): CaseResult => ({ owner, status: 'skipped' }))] };
  },
});

const SETUP_FLAG_WITH_VALUE = /^(-r|--require|--import|--loader|--file|--config|-u|--ui|-t|--timeout|--globals?)$/;
const SETUP_FLAG = /^--(exit|check-leaks)$/;

/** Many projects keep Mocha's setup in their `test` script, and not in a config file. */
function mochaSetup(job: TestJob): string[] {
  const script = /(?:^|\s)mocha\s([^&|;]*)/.exec(testScriptIn(job.disk, job.folder))?.[1] ?? '';
  const setup = pickFlags(splitCommand(script), SETUP_FLAG_WITH_VALUE, SETUP_FLAG);
  const hasConfig = job.disk.names(job.folder).some((name) => name.startsWith('.mocharc'));
  return hasConfig || setup.length > 0 ? setup : tsxFlags(job);
}

export const mocha = javascriptRunner({
  name: 'mocha',
  modules: ['mocha'],
  dependency: 'mocha',
  script: /\bmocha\b/,
  program: (job) => [...installedProgram(job, 'mocha'), ...mochaSetup(job)],
  args: (job, scratch) => [
    ...['--require', scratch.path('mocha-reporter.cjs'), '--reporter', scratch.path('mocha-reporter.cjs')],
    // A dry run reports every test as passed, and a parallel one loads the tests out of the reporter's reach.
    ...['--no-dry-run', '--no-parallel', '--no-bail', '--no-watch'],
    ...filesOf(job),
  ],
});

/** Playwright reads a path as a regular expression, and selects by line after the colon. */
const placePatterns = ({ folder }: TestJob, test: Sample): string[] =>
  callLinesOf(test).map((line) => `${escapeRegExp(`/${pathFrom(folder, test.source.path)}`)}$:${line}`);

export const playwright = javascriptRunner({
  name: 'playwright',
  modules: ['@playwright/test', 'playwright/test'],
  dependency: '@playwright/test',
  configs: ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs'].map((extension) => `playwright.config.${extension}`),
  program: (job) => [...installedProgram(job, 'playwright', '@playwright/test'), 'test'],
  args: (job, scratch) => [
    `--reporter=line,${scratch.path('playwright-reporter.cjs')}`,
    ...['--max-failures=0', '--pass-with-no-tests'],
    ...new Set(job.tests.flatMap((test) => placePatterns(job, test))),
  ],
});
