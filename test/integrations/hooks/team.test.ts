// A repository's life with the hook: other clones, upgrades, the ways in which git skips it, and its removal.
import { chmodSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { upgrade } from '../../support/cache-faults.ts';
import { carried, commit, DOC, doc, files, project, SOURCE, source, succeeds } from '../../support/hook.ts';
import { CLI, folder, repo } from '../../support/repo.ts';
import { ACTIVATION, HookRepo } from './repo.ts';

const HOOK = '.git/hooks/pre-commit';
const faults = (r) => r.json('doctor').diagnostics.map(({ code }) => code);

test('install, commits, an upgrade and uninstall leave the hook that was there, and nothing else', () => {
  const r = repo({ ...files(), 'a.txt': 'a\nb\n', 'lines.md': '<!---FILE a.txt#L2-->\n<!---END-->\n' }).save();
  const earlier = '#!/bin/sh\ntrue\n';
  chmodSync(r.write({ [HOOK]: earlier }).path(HOOK), 0o755);
  succeeds(r.korro('install'));
  commit(r, { [SOURCE]: source('f(1)'), 'a.txt': 'a\nc\n' });
  commit(r, { 'notes.txt': 'idle' });
  upgrade(r.edit(HOOK, /format \d/.exec(r.read(HOOK))[0], 'format 2'));
  assert.match(succeeds(r.korro('install')), `${HOOK}: updated`);
  commit(r, { [SOURCE]: source('f(2)'), 'a.txt': 'new\na\nc\n' });
  carried(r, 'f(2)');
  succeeds(r.korro('uninstall'));
  assert.equal([r.read(HOOK), r.has('.git/hooks/pre-merge-commit'), r.has('.git/korro-hook')], [earlier, false, false]);
  commit(r, { [SOURCE]: source('f(3)') });
  assert.is(r.committed(DOC), doc('f(2)'));
});

const bin = folder();
symlinkSync(CLI, bin.path('korro'));
const prepare = (r, hasKorro) =>
  r.run('npm', ['run', '-s', 'prepare'], { env: hasKorro ? { PATH: bin.dir + delimiter + process.env.PATH } : {} });

test('init has npm set the hook up in a clone, without failing a production install or a build outside git', () => {
  const origin = repo({ ...files(), 'package.json': { scripts: { prepare: 'echo built' } } });
  const before = origin.read('package.json');
  succeeds(origin.korro('init'));
  assert.equal(origin.json('init').changes, []);
  const clone = folder();
  clone.git('clone', '-q', origin.save().dir, '.');
  succeeds(prepare(clone, false));
  assert.is(succeeds(prepare(clone, true)), 'built\n');
  commit(clone, { [SOURCE]: source('f(1)') });
  carried(clone, 'f(1)');
  succeeds(prepare(folder({ 'package.json': origin.read('package.json') }), true));
  assert.is(prepare(clone.edit('package.json', 'echo built', 'exit 3'), true).status, 3);
  succeeds(origin.korro('uninstall'));
  assert.is(origin.read('package.json'), before);
});

test('where no script can do that, init says what each clone must run', () => {
  for (const more of [{}, { 'package.json': { packageManager: 'yarn@4.1.0' } }])
    assert.match(repo({ ...files(), ...more }).korro('init').stdout, 'have each teammate run korro install');
});

test('doctor reports a hook that exits early, and one that is not executable, which install mends', () => {
  assert.equal(faults(project().edit(HOOK, '\n', '\nexit 0\n')), ['hook-missing']);
  const r = new HookRepo({ ...files(), '.husky/pre-commit': 'true\n' });
  r.sh(ACTIVATION.husky);
  r.korro('install');
  chmodSync(r.path('.husky/_/pre-commit'), 0o644);
  assert.equal(faults(r), ['hook-missing']);
  r.korro('install');
  assert.equal(faults(r), []);
});

test('doctor notices a commit without the hook where refs are packed, whether or not Node ran for the one before', () => {
  const r = project();
  for (const notes of ['through Node', 'through the gate']) {
    r.git('pack-refs', '--all');
    commit(r, { 'notes.txt': notes });
    assert.equal(faults(r), [], notes);
    assert.equal(faults(r.save()), ['hook-skipped'], notes);
  }
});

test('a runtime that cannot run Korro is told which Node it needs', () => {
  const { status, stderr } = folder().run(process.execPath, ['--no-experimental-require-module', CLI]);
  assert.equal([status, /needs Node \^20\.19 \|\| >=22\.12/.test(stderr)], [2, true]);
});

test.run();
