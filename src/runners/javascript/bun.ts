import { writeFileSync } from 'node:fs';
import { joinPath } from '../../shared/paths.ts';
import { textOf } from '../folders.ts';
import { readJUnit, type JUnitCase } from '../junit.ts';
import type { TestJob, Runner, Scratch } from '../runner.ts';
import { javascriptRunner } from './packages.ts';
import { filesOf, matchResults, withSoleOutput, type ReportedCase } from './results.ts';
import { groupForSoleOutput, titleFilter } from './titles.ts';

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
  const config = textOf(job.disk, joinPath(job.folder, 'bunfig.toml'));
  const changed = config.replace(/^(\s*coverage\s*=\s*)true/m, '$1false');
  if (changed === config || job.command?.some((word) => /^(-c|--config)\b/.test(word))) return [];
  writeFileSync(scratch.path('bunfig.toml'), changed);
  return [`--config=${scratch.path('bunfig.toml')}`];
}

export const bun: Runner = {
  ...javascriptRunner({ modules: ['bun:test'], script: /\bbun test\b/ }),
  name: 'bun',
  async *run(job) {
    for (const tests of groupForSoleOutput(job)) {
      const scratch = job.scratch();
      const report = scratch.path('report.xml');
      const ended = await job.exec([
        ...(job.command ?? ['bun', '--no-install', 'test']),
        ...['--reporter=junit', `--reporter-outfile=${report}`],
        `--test-name-pattern=${titleFilter(tests)}`,
        '--pass-with-no-tests',
        ...withoutCoverage(job, scratch),
        ...(job.testsWithOutput.has(tests[0]!) ? ['--preload', scratch.path('bun-output.mjs')] : []),
        ...filesOf(job, tests),
      ]);
      const results = readJUnit(report).map((testCase) => reportedCase(testCase, ended.output));
      // The report leaves out an error in loading a file, and an exit in the middle of the run leaves no report.
      const isCutShort = !/^Ran \d+ tests? across|matched 0 tests/m.test(ended.output);
      if (isCutShort || /^# Unhandled error/m.test(ended.output)) results.push({ status: 'failed' });
      const printed = scratch.events<{ printed?: string }>().map((event) => event.printed);
      yield withSoleOutput(matchResults(job, tests, results, ended), printed.join(''));
    }
  },
};
