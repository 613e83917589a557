// The built CLI under each real hook manager.
import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, CLI, folder, kotlin, Repo, ROOT } from '../../support/repo.ts';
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

const localHook = (entry, more = '') =>
  `repos:\n  - repo: local\n    hooks:\n      - id: a\n        name: a\n        entry: "${entry}"\n        language: system\n${more}`;

const MANAGERS = [
  ['husky', { '.husky/pre-commit': 'true\n' }],
  ['lefthook', { 'lefthook.yml': '' }],
  ['simple-git-hooks', { 'package.json': { 'simple-git-hooks': { 'pre-commit': 'true' } } }],
  ['pre-commit', { '.pre-commit-config.yaml': 'repos: []\n' }],
  ['prek', { '.pre-commit-config.yaml': localHook('true') }],
] as const;

for (const [manager, files] of MANAGERS) {
  const managerTest = manager.startsWith('pre') ? withFramework : test;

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
    assert.equal(
      [status, r.committed(DOC), r.read(DOC)],
      [0, doc(LONGER, 'Staged\n'), doc(LONGER, 'Staged\n', 'Unstaged\nmore\n')],
      output,
    );
  });

  managerTest(`under ${manager}, a hand edit stops the commit, unless KORRO is 0`, () => {
    const r = managed(manager, files).write({ [DOC]: doc('f(9)') });
    const { status, output } = r.commit('-a');
    assert.equal([status, output.includes('hand-edit'), r.read(DOC)], [1, true, doc('f(9)')]);
    assert.is(r.attempt('git commit -qam edit', { KORRO: '0' }).status, 0);
  });
}

const FORMAT = "perl -pi -e 's/g\\(2/h(2/' A.kt";

for (const [manager, files] of [
  ['lefthook', { 'lefthook.yml': `pre-commit:\n  jobs:\n    - run: ${FORMAT}\n      stage_fixed: true\n` }],
  ['pre-commit', { '.pre-commit-config.yaml': localHook('sh format.sh', '\n# The end.\nfail_fast: true\n') }],
  [
    'prek',
    {
      'prek.toml': `[[repos]]\nrepo = "local"\nhooks = [{ id = "a", name = "a", entry = "sh format.sh", language = "system" }]\n`,
    },
  ],
] as const) {
  (manager === 'lefthook' ? test : withFramework)(`under ${manager}, the doc shows what a formatter staged`, () => {
    const r = managed(manager, { ...files, 'format.sh': `${FORMAT}\ngit add A.kt\n` });
    stageSample(r);
    const { status, output } = r.commit();
    assert.equal([status, r.committed(DOC), r.status()], [0, doc('f(2)\nh(2)'), ''], output);
    assert.is(r.korro('doctor').status, 0);
    r.korro('uninstall');
    for (const [path, text] of Object.entries(files)) assert.is(r.read(path), text);
  });
}

test('as a job of lefthook in a linked work tree, Korro leaves a doc with hidden edits as it is', () => {
  const main = managed('lefthook', { 'lefthook.yml': 'rc: ./other.sh\n' });
  main.git('worktree', 'add', '-q', '../linked');
  const r = new Repo(main.path('../linked'));
  stageSample(r);
  r.write({ [DOC]: doc('f(1)', 'Staged\n') }).git('add', DOC);
  r.write({ [DOC]: doc('f(1)', 'Staged\n', 'Unstaged\n') });
  assert.match(r.commit().output, 'work-tree-spared');
  assert.equal([r.committed(DOC), r.read(DOC)], [doc(LONGER, 'Staged\n'), doc('f(1)', 'Staged\n', 'Unstaged\n')]);
});

test('doctor goes by whether the hook ran, not by whether it is set up', () => {
  const r = new HookRepo({ ...FILES, '.husky/pre-commit': 'true\n' });
  r.sh(ACTIVATION.husky);
  r.korro('install');
  const doctor = () => {
    const { status, hook, diagnostics } = r.json('doctor');
    return [status, hook.hasRun, ...diagnostics.map(({ code }) => code)];
  };
  assert.equal(doctor(), [0, false]);
  r.change();
  assert.equal(doctor(), [0, true]);
  r.change({ HUSKY: '0' });
  assert.equal(doctor(), [1, false, 'hook-skipped']);
  r.change();
  r.sh('git checkout -qb side HEAD~ && git checkout -q main');
  assert.equal(doctor(), [0, true]);
});

withFramework('an entry of the framework for another stage does not stand in for the hook', () => {
  const r = managed('pre-commit', {
    '.pre-commit-config.yaml': localHook('korro --staged', '        stages: [manual]\n'),
  });
  stageSample(r);
  assert.equal([r.commit().status, r.committed(DOC)], [0, doc(LONGER)]);
});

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
  const attempt = (command) => r.attempt(command, { PATH: bin.dir + delimiter + process.env.PATH }).status;
  stageSample(r);
  return { r, attempt, commit: () => attempt('git commit -qm change') };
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

withFramework('outside a commit, as in CI, both of the framework’s hooks fail on a stale doc', () => {
  for (const id of ['korro', 'korro-check'])
    for (const flags of ['--all-files', '--from-ref HEAD~ --to-ref HEAD']) {
      const { r, attempt } = listing(id);
      r.save();
      assert.equal([attempt(`pre-commit run ${flags}`), r.read(DOC)], [1, doc(id === 'korro' ? LONGER : 'f(1)')]);
    }
});

test.run();
