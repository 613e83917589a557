import { groupBy } from '../shared/groups.ts';
import { folderOf } from '../shared/paths.ts';
import { fromHome, homeBy } from './places.ts';
import type { Case, Runner } from './runner.ts';
import { anyOf } from './titles.ts';

interface GoEvent {
  readonly Action: string;
  readonly Test?: string;
  readonly Output?: string;
}

const VERDICTS: Readonly<Record<string, Case['verdict']>> = { pass: 'passed', fail: 'failed', skip: 'skipped' };
const FRAMING = /^(=== [A-Z]+ | *--- (PASS|FAIL|SKIP): )/;
const LOGGED = /^ {4}\S+\.go:\d+: .*\n(?: {8}.*\n)*/gm;

function casesIn(stdout: string): Case[] {
  const events = stdout.split('\n').flatMap((line) => (line.startsWith('{') ? (JSON.parse(line) as GoEvent) : []));
  return [...groupBy(events, (event) => event.Test?.split('/')[0])].flatMap(([name, own]) => {
    const verdict =
      VERDICTS[own.findLast((event) => event.Test === name && event.Action in VERDICTS)?.Action ?? 'fail']!;
    const text = own.map(({ Output = '' }) => (FRAMING.test(Output) ? '' : Output)).join('');
    return name === undefined ? [] : { name, verdict, printed: text.replace(LOGGED, ''), failure: text };
  });
}

export const go: Runner = {
  name: 'go',
  languages: ['go'],
  claims: ({ source }) => Number(source.path.endsWith('_test.go')),
  homeOf: homeBy('go.mod'),
  command: () => ['go', 'test'],
  // `-run` applies to every package of a run, and two packages may use one name.
  launches: (job) =>
    [...groupBy(job.tests, (test) => folderOf(test.source.path))].map(([folder, tests]) => ({
      tests,
      args: ['-json', '-count=1', `-run=${anyOf(tests.map((test) => test.declaration.name))}`, fromHome(job, folder)],
      read: ({ stdout }) => casesIn(stdout),
    })),
  readable: (output) => output.replace(/^\{.*\}\n/gm, (line) => (JSON.parse(line) as GoEvent).Output ?? ''),
  matches: (test, { name }) => name === test.declaration.name,
};
