import { groupBy } from '../shared/groups.ts';
import { joinPath, pathFrom } from '../shared/paths.ts';
import type { Sample } from '../samples/source.ts';
import { homeBy } from './places.ts';
import type { Case, Job, Runner } from './runner.ts';

const TARGET_FOLDERS = [
  ['tests/', '--test'],
  ['examples/', '--example'],
  ['benches/', '--bench'],
  ['src/bin/', '--bin'],
] as const;

/** By Cargo's layout: the target that a file is in, and a test's path there. */
function placeOf({ disk, home }: Job, { source, declaration }: Sample): { target: string; name: string } {
  const path = pathFrom(home, source.path).slice(0, -'.rs'.length);
  const [folder = 'src/', flag] = TARGET_FOLDERS.find(([start]) => path.startsWith(start)) ?? [];
  const parts = path.slice(folder.length).split('/');
  const target = flag
    ? `${flag}=${parts.shift()}`
    : path !== 'src/main' && disk.stat(joinPath(home, 'src/lib.rs'))
      ? '--lib'
      : '--bins';
  if (parts.at(-1) === 'mod' || (parts.length === 1 && ['lib', 'main'].includes(parts[0]!))) parts.pop();
  return { target, name: [...parts, ...declaration.parents, declaration.name].join('::') };
}

const VERDICTS: Readonly<Record<string, Case['verdict']>> = { ok: 'passed', FAILED: 'failed', ignored: 'skipped' };

function caseOf(stdout: string, name: string): Omit<Case, 'name'> | undefined {
  const lines = stdout.matchAll(/^test (\S+)(?: - should panic)? \.\.\. (ok|FAILED|ignored)/gm);
  const verdict = VERDICTS[[...lines].find((line) => line[1] === name)?.[2] ?? ''];
  const [, after = ''] = stdout.split(`\n---- ${name} stdout ----\n`);
  const [text] = after.split(/\n(?:---- \S+ stdout ----|\n(?:successes|failures):)\n/);
  return verdict && { verdict, printed: text, failure: text };
}

const idOf = ({ source, declaration }: Sample): string => `${source.path}:${declaration.start}`;

export const cargo: Runner = {
  name: 'cargo',
  languages: ['rust'],
  claims: () => 1,
  homeOf: homeBy('Cargo.toml'),
  command: () => ['cargo', 'test'],
  launches: (job) =>
    [...groupBy(job.tests, (test) => placeOf(job, test).target)].map(([target, tests]) => ({
      tests,
      args: [
        target,
        '--',
        '--exact',
        '--show-output',
        '--color=never',
        ...tests.map((test) => placeOf(job, test).name),
      ],
      read: ({ stdout }) =>
        tests.flatMap((test) => {
          const found = caseOf(stdout, placeOf(job, test).name);
          return found ? { ...found, name: idOf(test) } : [];
        }),
    })),
  matches: (test, { name }) => name === idOf(test),
};
