// The kinds of job that the benchmark times. measure.js says what a job is.
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, git, run } from './measure.js';

const PEERS = { embedme: '1.22.1', 'lint-staged': '16' };

/** The command of another tool, which is installed on first use. */
export function peer(name) {
  const folder = join(import.meta.dirname, '../build/peers');
  if (!existsSync(join(folder, 'node_modules', name))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies: PEERS }));
    run(folder, ['npm', 'install', '--ignore-scripts'], { env: process.env });
  }
  return [process.execPath, join(folder, 'node_modules/.bin', name)];
}

let edits = 0;

// A change is a function that makes an edit which no run has seen, and returns its path.
export const editOf = (cwd, path, pattern) => () => {
  writeFileSync(join(cwd, path), readFileSync(join(cwd, path), 'utf8').replace(pattern, `$& // edit ${++edits}`));
  return path;
};

export const unrelated = (cwd) => () => {
  appendFileSync(join(cwd, 'notes.txt'), `${++edits}\n`);
  return 'notes.txt';
};

/** The hook as git runs it, after a change. */
export function hook(name, cwd, change, { isCold, ...more }) {
  const prepare = () => {
    git(cwd, 'reset', '-q', '--hard');
    git(cwd, 'add', change());
    if (isCold) rmSync(join(cwd, '.git/korro'), { recursive: true, force: true });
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

const ONE_DOC = /^korro: restaged \S+\n(?![^]*korro: restaged)/;

export const restagingHook = (name, cwd, change, more) => hook(name, cwd, change, { expect: ONE_DOC, ...more });

/** The gate spares Node only once a commit has passed the hook, so one like it goes first, untimed. */
export function idleHook(name, cwd, goal) {
  const job = hook(name, cwd, unrelated(cwd), { goal, expect: /^$/, isNode: false });
  const prepare = () => {
    job.prepare();
    run(cwd, job.command, { env: job.env });
    git(cwd, 'add', unrelated(cwd)());
  };
  return { ...job, prepare };
}

export const floorOfHook = (cwd, change, doc) =>
  hook('  Node making the same git calls, and nothing else', cwd, change, {
    command: [process.execPath, join(import.meta.dirname, 'floor.cjs'), doc],
  });

export const check = (name, cwd, goal, ...flags) => ({
  name,
  cwd,
  command: [process.execPath, CLI, 'check', ...flags],
  expect: /^(\d+) docs: \1 current/m,
  goal,
});

function hashOfFolder(folder) {
  const hash = createHash('sha1');
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  for (const file of files.map(({ parentPath, name }) => join(parentPath, name)).sort())
    hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

/** Returns a maker of `korro api` jobs, all of whose runs must write the same bytes. */
export function apiJobs(cwd) {
  const out = join(cwd, 'build/korro/api');
  let first;
  return (name, ...flags) => ({
    name,
    cwd,
    command: [process.execPath, CLI, 'api', '--quiet', '--out', out, ...flags],
    prepare: () => rmSync(out, { recursive: true, force: true }),
    inspect() {
      const hash = hashOfFolder(out);
      if (hash !== (first ??= hash)) throw new Error(`${name} wrote other bytes than the first run did`);
    },
  });
}

export const onOneThread = (job) => ({
  ...job,
  name: '  with --concurrency 1',
  command: [...job.command, '--concurrency', '1'],
  goal: undefined,
});
