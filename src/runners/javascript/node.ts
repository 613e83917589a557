import { pathToFileURL } from 'node:url';
import { groupBy } from '../../shared/groups.ts';
import { pathArgument } from '../folders.ts';
import type { Runner } from '../runner.ts';
import { javascriptRunner, tsxFlags } from './packages.ts';
import { linesToRun, matchResults, type ReportedCase } from './results.ts';

/** The reporter logs results. What a test printed is logged apart, without a status, by the process that ran it. */
type NodeEvent = ReportedCase | Omit<ReportedCase, 'status'>;

const GLOB_CHARACTER = /[*?[\]{}()!]/;

function withOutput(events: readonly NodeEvent[]): ReportedCase[] {
  const keyOf = ({ file, line, column, title }: NodeEvent): string => JSON.stringify([file, line, column, title]);
  const outputs = groupBy(
    events.filter((event) => !('status' in event)),
    keyOf,
  );
  return events
    .filter((event) => 'status' in event)
    .map((result) => ({ ...result, printed: outputs.get(keyOf(result))?.shift()?.printed }));
}

export const node: Runner = {
  ...javascriptRunner({ modules: ['node:test'] }),
  name: 'node',
  async *run(job) {
    // Since Node 21, `--test` reads its paths as globs. A file such as `[id].test.js` is run as a plain script instead.
    const groups = groupBy(job.tests, ({ source }) => (GLOB_CHARACTER.test(source.path) ? source.path : undefined));
    for (const [script, tests] of groups) {
      const scratch = job.scratch(linesToRun(job));
      const url = (name: string): string => pathToFileURL(scratch.path(name)).href;
      const ended = await job.exec([
        ...(job.command ?? [process.execPath, ...tsxFlags(job)]),
        '--enable-source-maps',
        ...['--import', url('node-select.mjs')],
        ...[`--test-reporter=${url('node-reporter.mjs')}`, '--test-reporter-destination=stderr'],
        ...(script ? [] : ['--test']),
        ...new Set(tests.map((test) => pathArgument(job, test.source.path))),
      ]);
      yield matchResults(job, tests, withOutput(scratch.events()), ended);
    }
  },
};
