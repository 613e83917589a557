import { spawn } from 'node:child_process';
import { chmodSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { carried, doc, DOC, project, source, SOURCE, succeeds } from '../support/hook.ts';
import { CLI, folder } from '../support/repo.ts';

/** A staged sample that two docs show, one of them with unstaged prose. */
function halfStaged() {
  const r = project({ 'docs/c.md': doc() }).write({ [SOURCE]: source('f(1)'), [DOC]: doc('f(0)', 'Unstaged.') });
  r.git('add', SOURCE);
  return r;
}

function recovers(r, ...args) {
  succeeds(r.commit(...args));
  assert.is(r.committed(DOC), doc('f(1)'));
  assert.is(r.read(DOC), doc('f(1)', 'Unstaged.'));
  assert.is(r.status(), ` M ${DOC}\n`);
}

/** Loaded before Korro: at the nth call that starts a process or changes a file, kills the process or fails the call. */
const saboteur = folder({
  'sabotage.cjs': `
    const fs = require('node:fs');
    let left = Number(process.env.AT);
    const calls = [[require('node:child_process'), 'spawn'], ...['writeFile', 'chmodSync', 'renameSync', 'unlinkSync'].map((name) => [fs, name])];
    for (const [owner, name] of calls) {
      const real = owner[name];
      owner[name] = (...args) => {
        if (--left !== 0) return real(...args);
        fs.writeSync(2, 'sabotaged');
        if (process.env.HOW === 'kill') process.kill(process.pid, 'SIGKILL');
        throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
      };
    }`,
}).path('sabotage.cjs');

for (const [how, args] of [
  ['kill', []],
  ['kill', [SOURCE]],
  ['fail', []],
]) {
  test(`whichever step of commit ${args} is made to ${how}, every file is whole and the next commit works`, () => {
    const template = halfStaged();
    let at = 1;
    for (; ; at++) {
      const r = folder();
      template.run('cp', ['-a', '.', r.dir]);
      const env = { NODE_OPTIONS: `--require ${saboteur}`, AT: String(at), HOW: how };
      const { status, output } = r.run('git', ['commit', '-qm', 'x', ...args], { env });
      if (!output.includes('sabotaged')) break;
      assert.ok([doc('f(0)', 'Unstaged.'), doc('f(1)', 'Unstaged.')].includes(r.read(DOC)), `step ${at}`);
      assert.ok([doc('f(0)'), doc('f(1)')].includes(r.staged(DOC)), `step ${at}`);
      if (how === 'fail' && status !== 0) assert.is(r.status(), ` M ${DOC}\nM  ${SOURCE}\n`, `step ${at}: ${output}`);
      recovers(r, '--allow-empty', ...args);
    }
    assert.ok(at > 10, `only ${at} steps were seen`);
  });
}

test('a held index lock is named, nothing is changed, and the lock is left to its owner', () => {
  const r = halfStaged().write({ '.git/index.lock': '' });
  const { status, stderr } = r.korro('--staged');
  assert.is(status, 2);
  assert.match(stderr, /index\.lock': File exists[^]*wait for the other git process/);
  assert.is(r.read(DOC), doc('f(0)', 'Unstaged.'));
  rmSync(r.path('.git/index.lock'));
  recovers(r);
});

test('a cache that is damaged in any way gives the right answer', () => {
  const damages = [
    (bytes) => bytes.subarray(0, bytes.length - 7),
    (bytes) => bytes.map((byte, i) => (i > 40 && i % 9 === 0 ? byte ^ 1 : byte)),
    () => Buffer.alloc(0),
  ];
  for (const damage of damages) {
    const r = halfStaged();
    r.korro('check', '--staged');
    const names = readdirSync(r.path('.git/korro'));
    assert.ok(names.length > 0);
    for (const name of names) r.write({ [`.git/korro/${name}`]: damage(r.bytes(`.git/korro/${name}`)) });
    recovers(r);
  }
});

test('a cache that cannot be written costs nothing but time', () => {
  recovers(halfStaged().write({ '.git/korro': 'a file where the folder should be' }));
});

test('--no-cache leaves no cache', () => {
  const r = halfStaged();
  succeeds(r.korro('--staged', '--no-cache'));
  assert.not(r.has('.git/korro'));
});

test('runs at the same time leave every file whole, and the next commit works', async () => {
  const r = halfStaged();
  const start = (...args) =>
    new Promise((done) => spawn(process.execPath, [CLI, ...args], { cwd: r.dir, stdio: 'ignore' }).on('close', done));
  const statuses = await Promise.all([start('--staged'), start('--staged'), start('--staged'), start('check')]);
  assert.ok(statuses.slice(0, 3).includes(0));
  recovers(r);
});

test('the hook finds Node with none on PATH', () => {
  const r = project().write({ [SOURCE]: source('f(1)') });
  const bin = folder();
  symlinkSync(r.run('sh', ['-c', 'command -v git']).stdout.trim(), bin.path('git'));
  chmodSync(bin.dir, 0o755);
  succeeds(r.run(bin.path('git'), ['commit', '-qam', 'x'], { env: { PATH: bin.dir } }));
  carried(r, 'f(1)');
});

test.run();
