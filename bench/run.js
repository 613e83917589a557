// npm run bench -- [--dataframe DIR] [--library DIR] [--rounds N] [--only WORD] [--tenfold]
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CLI, compare, git, printHeading, run } from './measure.js';
import { copiesOf, manyDocs, monorepo } from './workloads.js';

const { values } = parseArgs({
  options: {
    dataframe: { type: 'string' },
    library: { type: 'string' },
    rounds: { type: 'string', default: '15' },
    only: { type: 'string', default: '' },
    tenfold: { type: 'boolean' },
  },
});
const times = values.tenfold ? 10 : 1;
const goal = (ratio) => (values.tenfold ? undefined : ratio);
const amount = (count) => (count * times).toLocaleString('en');

const PEERS = { embedme: '1.22.1', 'lint-staged': '16' };

function peer(name) {
  const folder = join(import.meta.dirname, '../build/peers');
  if (!existsSync(join(folder, 'node_modules', name))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies: PEERS }));
    run(folder, ['npm', 'install', '--ignore-scripts'], { env: process.env });
  }
  return [process.execPath, join(folder, 'node_modules/.bin', name)];
}

let edits = 0;

/** The hook as git runs it, after a change that it has never seen. */
function hook(name, cwd, change, more) {
  const prepare = () => {
    git(cwd, 'reset', '-q', '--hard');
    git(cwd, 'add', change());
    if (more.isCold) rmSync(join(cwd, '.git/korro'), { recursive: true, force: true });
  };
  return {
    name,
    cwd,
    command: ['sh', '.git/hooks/pre-commit'],
    env: { GIT_INDEX_FILE: '.git/index' },
    prepare,
    ...more,
  };
}

const editOf = (cwd, path, pattern) => () => {
  writeFileSync(join(cwd, path), readFileSync(join(cwd, path), 'utf8').replace(pattern, `$& // edit ${++edits}`));
  return path;
};

const unrelated = (cwd) => () => {
  appendFileSync(join(cwd, 'notes.txt'), `${++edits}\n`);
  return 'notes.txt';
};

/** The gate spares Node only once a commit has passed the hook, so one like it goes first, untimed. */
function idleHook(name, cwd, ratio) {
  const job = hook(name, cwd, unrelated(cwd), { goal: goal(ratio), expect: /^$/, isNode: false });
  const prepare = () => {
    job.prepare();
    run(cwd, job.command, { env: job.env });
    git(cwd, 'add', unrelated(cwd)());
  };
  return { ...job, prepare };
}

const ONE_DOC = /^korro: restaged \S+\n(?!korro: restaged)/;
const check = (name, cwd, ratio, ...flags) => ({
  name,
  cwd,
  command: [process.execPath, CLI, 'check', ...flags],
  expect: /^(\d+) docs: \1 current/m,
  goal: goal(ratio),
});

const GROUPS = {
  dataframe() {
    if (!values.dataframe)
      return console.log("(For Kotlin/dataframe, give --dataframe a checkout that has a config of Korro's.)");
    const cwd = copiesOf(values.dataframe, times);
    const sample = editOf(
      cwd,
      git(cwd, 'grep', '-l', 'fun remove_properties').split('\n')[0],
      /fun remove_properties[^]*?df\.remove.*/,
    );
    const title = times > 1 ? `${times} dataframes` : 'dataframe';
    writeFileSync(join(cwd, '.git/lint-staged.json'), '{ "*": "true" }');
    return [
      idleHook(`Hook, nothing relevant staged, ${title}`, cwd, 0.5),
      hook('  lint-staged running `true`', cwd, unrelated(cwd), {
        command: [...peer('lint-staged'), '-c', '.git/lint-staged.json'],
      }),
      hook(`Hook, one sample edited, ${title}`, cwd, sample, { goal: goal(3.5), expect: ONE_DOC }),
    ].concat([
      [
        check(`check, cache warm, ${title}`, cwd, 3.5),
        check(`check --no-cache, ${title}`, cwd, undefined, '--no-cache'),
      ],
      [hook(`Hook, one sample edited, no cache yet, ${title}`, cwd, sample, { isCold: true, expect: ONE_DOC })],
    ]);
  },
  ...Object.fromEntries(
    Object.entries({ kotlin: 'kt', typescript: 'ts' }).map(([language, extension]) => [
      language,
      () => {
        const cwd = manyDocs(1000 * times, extension, 'korro');
        const size = `${amount(1000)} docs, ${amount(5000)} samples, .${extension}`;
        const cold = check(`check --no-cache, ${size}`, cwd, extension === 'kt' ? 10 : 13, '--no-cache');
        return [
          check(`check, cache warm, ${size}`, cwd, 4),
          cold,
          ...(values.tenfold
            ? [check('  with --concurrency 1', cwd, undefined, '--no-cache', '--concurrency', '1')]
            : []),
          {
            name: '  embedme --verify',
            cwd: manyDocs(1000 * times, extension, 'embedme'),
            command: [...peer('embedme'), '--verify', '--silent', 'docs/*.md'],
          },
        ];
      },
    ]),
  ),
  library() {
    if (!values.library)
      return console.log('(For korro api on threads, give --library a checkout of a large library.)');
    const cwd = copiesOf(values.library, 1);
    const api = (name, ...flags) => ({
      name,
      cwd,
      command: [process.execPath, CLI, 'api', '--no-cache', '--quiet', ...flags],
      prepare: () => rmSync(join(cwd, 'build'), { recursive: true, force: true }),
    });
    return [api('api --no-cache'), api('  with --concurrency 1', '--concurrency', '1')];
  },
  monorepo() {
    const cwd = monorepo(50_000 * times);
    const sample = editOf(cwd, 'packages/p7/test/Topic77.kt', /val numbers.*/);
    const size = `${amount(50_000)} files, ${amount(5000)} docs`;
    return [
      idleHook(`Hook, nothing relevant staged, ${size}`, cwd, 1.5),
      hook(`Hook, one sample edited, ${size}`, cwd, sample, { goal: goal(6), expect: ONE_DOC }),
      values.tenfold
        ? []
        : [hook(`Hook, one sample edited, no cache yet, ${size}`, cwd, sample, { isCold: true, expect: ONE_DOC })],
    ];
  },
};

printHeading(values.rounds);
for (const [name, jobsOf] of Object.entries(GROUPS)) {
  const jobs = (name.includes(values.only) && jobsOf()) || [];
  // Jobs in a list of their own throw the cache away, and so take their turns after the others.
  for (const turn of [jobs.filter((job) => !Array.isArray(job)), ...jobs.filter(Array.isArray)]) {
    if (turn.length > 0) compare(turn, Number(values.rounds));
  }
}
