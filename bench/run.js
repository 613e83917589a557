// npm run bench -- [--dataframe DIR] [--library DIR] [--only WORD] [--size 1|10] [--rounds N]
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import {
  apiJobs,
  check,
  editOf,
  floorOfHook,
  hook,
  idleHook,
  onOneThread,
  peer,
  restagingHook,
  unrelated,
} from './jobs.js';
import { compare, git, printHeading } from './measure.js';
import { copiesOf, manyDocs, monorepo } from './workloads.js';

const { values } = parseArgs({
  options: {
    dataframe: { type: 'string' },
    library: { type: 'string' },
    only: { type: 'string', default: '' },
    size: { type: 'string' },
    rounds: { type: 'string' },
  },
});

const amount = (count) => count.toLocaleString('en');
const titleOfDocs = (size, extension) => `${amount(1000 * size)} docs, ${amount(5000 * size)} samples, .${extension}`;

function missing(flag, checkout) {
  console.log(`(More rows need ${flag}, with a checkout of ${checkout}.)`);
  return [];
}

function docsIn(extension, coldGoal) {
  return (size) => {
    const [cwd, title] = [manyDocs(1000 * size, extension, 'korro'), titleOfDocs(size, extension)];
    const cold = check(`check --no-cache, ${title}`, cwd, coldGoal, '--no-cache');
    const embedme = {
      name: '  embedme --verify',
      cwd: manyDocs(1000 * size, extension, 'embedme'),
      command: [...peer('embedme'), '--verify', '--silent', 'docs/*.md'],
    };
    const oneThread = size > 1 && extension === 'ts' ? [onOneThread(cold)] : [];
    return [[check(`check, cache warm, ${title}`, cwd, 4), cold, ...oneThread, embedme]];
  };
}

/** Each group gives lists of jobs. The jobs of a list take turns; those that would spoil the others' cache have their own. */
const GROUPS = {
  dataframe(size) {
    if (!values.dataframe) return missing('--dataframe', "Kotlin/dataframe that has a config of Korro's");
    const cwd = copiesOf(values.dataframe, size);
    const firstWith = (text, ...globs) => git(cwd, 'grep', '-l', text, '--', ...globs).split('\n')[0];
    const sample = editOf(cwd, firstWith('fun remove_properties'), /fun remove_properties[^]*?df\.remove.*/);
    const title = size > 1 ? `${size} dataframes` : 'dataframe';
    writeFileSync(join(cwd, '.git/lint-staged.json'), '{ "*": "true" }');
    const lintStaged = [...peer('lint-staged'), '-c', '.git/lint-staged.json'];
    return [
      [
        idleHook(`Hook, nothing relevant staged, ${title}`, cwd, 0.5),
        hook('  lint-staged running `true`', cwd, unrelated(cwd), { command: lintStaged }),
        restagingHook(`Hook, one sample edited, ${title}`, cwd, sample, { goal: 3.5 }),
        floorOfHook(cwd, sample, firstWith('FUN remove-', '*.md')),
      ],
      [
        { ...check(`check, cache warm, ${title}`, cwd, 3.5), setUp: () => git(cwd, 'reset', '-q', '--hard') },
        check(`check --no-cache, ${title}`, cwd, undefined, '--no-cache'),
      ],
      [restagingHook(`Hook, one sample edited, no cache yet, ${title}`, cwd, sample, { isCold: true })],
    ];
  },
  kotlin: docsIn('kt', 10),
  typescript: docsIn('ts', 13),
  python(size) {
    const cwd = manyDocs(1000 * size, 'py', 'korro');
    const cold = check(`check --no-cache, ${titleOfDocs(size, 'py')}`, cwd, undefined, '--no-cache');
    return [size > 1 ? [cold, onOneThread(cold)] : [cold]];
  },
  monorepo(size) {
    const cwd = monorepo(50_000 * size);
    const sample = editOf(cwd, 'packages/p7/test/Topic77.kt', /val numbers.*/);
    const title = `${amount(50_000 * size)} files, ${amount(5000 * size)} docs`;
    return [
      [
        idleHook(`Hook, nothing relevant staged, ${title}`, cwd, 1.5),
        restagingHook(`Hook, one sample edited, ${title}`, cwd, sample, { goal: 6 }),
        floorOfHook(cwd, sample, 'packages/p7/docs/topic77.md'),
      ],
      [restagingHook(`Hook, one sample edited, no cache yet, ${title}`, cwd, sample, { isCold: true })],
    ];
  },
  library(size) {
    if (size > 1) return [];
    if (!values.library) return missing('--library', 'a large library');
    const api = apiJobs(copiesOf(values.library, 1));
    const cold = api('api --no-cache', '--no-cache');
    return [[cold, onOneThread(cold), api('api, cache warm')]];
  },
};

for (const size of values.size ? [Number(values.size)] : [1, 10]) {
  const rounds = Number(values.rounds ?? (size > 1 ? 5 : 15));
  printHeading(rounds);
  for (const [, listsOf] of Object.entries(GROUPS).filter(([name]) => name.includes(values.only))) {
    const lists = listsOf(size);
    // The goals are for the plain size.
    for (const jobs of lists) compare(size > 1 ? jobs.map((job) => ({ ...job, goal: undefined })) : jobs, rounds);
    for (const { cwd } of lists.flat()) rmSync(cwd, { recursive: true, force: true });
  }
  console.log();
}
