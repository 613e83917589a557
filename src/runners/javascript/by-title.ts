// The runners that can select tests only by their titles.
import { writeFileSync } from 'node:fs';
import { joinPath } from '../../shared/paths.ts';
import { readJUnit, type JUnitCase } from '../junit.ts';
import type { Scratch, TestJob } from '../runner.ts';
import { installedProgram } from './packages.ts';
import { filesOf, matchResults, withSoleOutput, type ReportedCase } from './results.ts';
import { javascriptRunner } from './start.ts';
import { groupForSoleOutput, groupForTitleFilter, titleFilter } from './titles.ts';

export const vitest = javascriptRunner({
  name: 'vitest',
  modules: ['vitest'],
  dependency: 'vitest',
  script: /\bvitest\b/,
  program: (job) => installedProgram(job, 'vitest'),
  groups: ({ tests }) => groupForTitleFilter(tests),
  args: (job, scratch) => [
    '--run',
    `--testNamePattern=${titleFilter(job.tests)}`,
    ...['--reporter=default', `--reporter=${scratch.path('vitest-reporter.mjs')}`],
    '--coverage.enabled=false',
    ...filesOf(job),
  ],
});

export const jest = javascriptRunner({
  name: 'jest',
  modules: ['@jest/globals'],
  dependency: 'jest',
  script: /\bjest\b/,
  program: (job) => installedProgram(job, 'jest'),
  groups: groupForSoleOutput,
  args: (job, scratch) => [
    ...['--reporters=default', `--reporters=${scratch.path('jest-reporter.cjs')}`],
    '--testLocationInResults',
    `--testNamePattern=${titleFilter(job.tests)}`,
    ...['--verbose=false', '--silent=false', '--coverage=false', '--watch=false', '--bail=0'],
    '--runTestsByPath',
    ...filesOf(job),
  ],
  read(job, scratch, ended) {
    // The reporter logs results, and what each file printed.
    const results = scratch.events<ReportedCase | { printed: string }>().filter((event) => 'status' in event);
    return withSoleOutput(matchResults(job, results, ended), scratch);
  },
});

/** Bun's name for the failure of a `beforeAll` or `afterAll` hook. */
const HOOK_NAME = '(unnamed)';

/** The report may lack a failure's words. On the console they stand between the previous result and this one. */
function failureText(output: string, name: string): string {
  const sections = output.split(/(?<=^\((?:pass|fail|skip|todo)\) .*\n)/m);
  return sections.find((section) => /^\(fail\) (.*)\n$/m.exec(section)?.[1]?.includes(name)) ?? output;
}

function reportedCase({ name, suites, file, line, status, message }: JUnitCase, output: string): ReportedCase {
  const words = status === 'failed' ? (message ?? failureText(output, name)) : undefined;
  if (name === HOOK_NAME) return { status, message: words };
  // The outermost suite is the file.
  return { file, line, title: name, fullTitle: [...suites.slice(1), name].join(' '), status, message: words };
}

/** A few tests cannot reach a coverage threshold, and no flag switches it off, so Bun gets a copy of its config. */
function withoutCoverage(job: TestJob, scratch: Scratch): string[] {
  const config = job.disk.text(joinPath(job.folder, 'bunfig.toml'));
  const changed = config.replace(/^(\s*coverage\s*=\s*)true/m, '$1false');
  if (changed === config || job.command?.some((word) => /^(-c|--config)\b/.test(word))) return [];
  writeFileSync(scratch.path('bunfig.toml'), changed);
  return [`--config=${scratch.path('bunfig.toml')}`];
}

export const bun = javascriptRunner({
  name: 'bun',
  modules: ['bun:test'],
  script: /\bbun test\b/,
  program: () => ['bun', '--no-install', 'test'],
  groups: groupForSoleOutput,
  args: (job, scratch) => [
    ...['--reporter=junit', `--reporter-outfile=${scratch.path('report.xml')}`],
    `--test-name-pattern=${titleFilter(job.tests)}`,
    '--pass-with-no-tests',
    ...withoutCoverage(job, scratch),
    ...(job.testsWithOutput.has(job.tests[0]!) ? ['--preload', scratch.path('bun-output.mjs')] : []),
    ...filesOf(job),
  ],
  read(job, scratch, ended) {
    const results = readJUnit(scratch.path('report.xml')).map((testCase) => reportedCase(testCase, ended.output));
    // The report leaves out an error in loading a file, and an exit in the middle of the run leaves no report.
    const isCutShort = !/^Ran \d+ tests? across|matched 0 tests/m.test(ended.output);
    if (isCutShort || /^# Unhandled error/m.test(ended.output)) results.push({ status: 'failed' });
    return withSoleOutput(matchResults(job, results, ended), scratch);
  },
});
