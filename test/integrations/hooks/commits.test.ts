// The built CLI under each real hook manager.
import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, CLI, folder, kotlin, ROOT } from '../../support/repo.ts';
import { ACTIVATION, hasFramework, HookRepo } from './repo.ts';

const withFramework = hasFramework ? test : test.skip;
const DOC = 'my dóc.md';
const doc = (code, before = 'Intro\n', after = '') => `${before}\n${block('a', code)}\nOutro\n${after}`;
const FILES = { 'A.kt': kotlin({ a: 'f(1)' }), [DOC]: doc('f(1)') };
const LONGER = 'f(2)\ng(2)';

function managed(manager, files) {
  const r = new HookRepo({ ...FILES, ...files });
  r.sh(ACTIVATION[manager]);
  const { status, output } = r.korro('install');
  assert.is(status, 0, output);
  return r.save();
}

const stageSample = (r) => r.edit('A.kt', 'f(1)', 'f(2)\n    g(2)').git('add', 'A.kt');

const MANAGERS = [
  ['husky', { '.husky/pre-commit': 'true\n' }],
  ['lefthook', { 'lefthook.yml': '' }],
  ['simple-git-hooks', { 'package.json': { 'simple-git-hooks': { 'pre-commit': 'true' } } }],
  ['pre-commit', { '.pre-commit-config.yaml': 'repos: []\n' }],
] as const;

for (const [manager, files] of MANAGERS) {
  const managerTest = manager === 'pre-commit' ? withFramework : test;

  managerTest(`under ${manager}, the commit shows the staged sample and unstaged edits stay out of it`, () => {
    const r = managed(manager, files);
    stageSample(r);
    r.edit('A.kt', 'g(2)', 'g(3)').write({ [DOC]: doc('f(1)', 'Intro\n', 'Unstaged\n') });
    assert.is(r.commit().status, 0);
    assert.equal(
      [r.committed(DOC), r.read(DOC), r.read('A.kt')],
      [doc(LONGER), doc(LONGER, 'Intro\n', 'Unstaged\n'), kotlin({ a: 'f(2)\n    g(3)' })],
    );
  });

  managerTest(`under ${manager}, a half-staged doc keeps both halves`, () => {
    const r = managed(manager, files);
    stageSample(r);
    r.write({ [DOC]: doc('f(1)', 'Staged\n') }).git('add', DOC);
    r.write({ [DOC]: doc('f(1)', 'Staged\n', 'Unstaged\nmore\n') });
    const { status, output } = r.commit();
    // lefthook is holding the unstaged half as a patch, so the work-tree copy has to wait.
    const spared = manager === 'lefthook';
    assert.equal(
      [status, output.includes('work-tree-spared'), r.committed(DOC), r.read(DOC)],
      [0, spared, doc(LONGER, 'Staged\n'), doc(spared ? 'f(1)' : LONGER, 'Staged\n', 'Unstaged\nmore\n')],
    );
  });

  managerTest(`under ${manager}, a hand edit stops the commit, unless KORRO is 0`, () => {
    const r = managed(manager, files).write({ [DOC]: doc('f(9)') });
    const { status, output } = r.commit('-a');
    assert.equal([status, output.includes('hand-edit'), r.read(DOC)], [1, true, doc('f(9)')]);
    assert.is(r.attempt('git commit -qam edit', { KORRO: '0' }).status, 0);
  });
}

test('after lint-staged, the doc shows the sample as Prettier left it, and Prettier leaves the doc current', () => {
  const r = managed('husky', {
    '.husky/pre-commit': '"$BIN/lint-staged"\n',
    '.lintstagedrc': { '*.{js,md}': `"${ROOT}/node_modules/.bin/prettier" --write` },
    '.prettierrc': { embeddedLanguageFormatting: 'off' },
  });
  r.write({ 'b.js': 'function b() { g( 1 ) }', 'b.md': `*Text*\n\n${block('b')}` }).git('add', '.');
  assert.is(r.commit().status, 0);
  assert.equal([r.committed('b.md'), r.status()], [`_Text_\n\n${block('b', 'g(1);', 'js')}`, '']);
  assert.is(r.attempt(`"${ROOT}/node_modules/.bin/prettier" --check b.md`).status, 0);
});

/** A repository that lists one of the hooks in .pre-commit-hooks.yaml, to be run by the Korro that is built here. */
function listing(id) {
  const manifest = fs.readFileSync(join(ROOT, '.pre-commit-hooks.yaml'), 'utf8');
  const hooks = new HookRepo({ '.pre-commit-hooks.yaml': manifest });
  const rev = hooks.git('rev-parse', 'HEAD').trim();
  const r = new HookRepo({
    ...FILES,
    '.pre-commit-config.yaml': { repos: [{ repo: hooks.dir, rev, hooks: [{ id, language: 'system' }] }] },
  });
  r.sh(ACTIVATION['pre-commit']);
  const bin = folder();
  fs.symlinkSync(CLI, bin.path('korro'));
  const commit = () => r.attempt('git commit -qm change', { PATH: bin.dir + delimiter + process.env.PATH }).status;
  stageSample(r);
  return { r, commit };
}

withFramework('the framework’s hook korro restages a doc', () => {
  const { r, commit } = listing('korro');
  assert.equal([commit(), r.committed(DOC), r.status()], [0, doc(LONGER), '']);
});

withFramework('the framework’s hook korro takes two tries for a doc with hidden edits, and loses none', () => {
  const { r, commit } = listing('korro');
  r.write({ [DOC]: doc('f(1)', 'Intro\n', 'Unstaged\n') });
  // The framework stops any commit in which a hook makes the work tree differ from the index.
  assert.equal([commit(), commit()], [1, 0]);
  assert.equal([r.committed(DOC), r.read(DOC)], [doc(LONGER), doc('f(1)', 'Intro\n', 'Unstaged\n')]);
});

withFramework('the framework’s hook korro-check stops a stale commit and writes nothing', () => {
  const { r, commit } = listing('korro-check');
  assert.equal([commit(), r.status()], [1, 'M  A.kt\n']);
});

test.run();
