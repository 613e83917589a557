// The hook script's gate must spare Node where it can, and never a commit that can affect a doc.
import { chmodSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { commit, doc, DOC, project, source, SOURCE, succeeds } from '../support/hook.ts';
import { CLI, folder, kotlin, repo } from '../support/repo.ts';

/** Whether a commit of these files starts Node. */
function startsNode(r, files, env = {}) {
  const probe = folder({ 'probe.cjs': "require('fs').writeFileSync(__dirname + '/started', '');" });
  commit(r, files, { NODE_OPTIONS: `--require ${probe.path('probe.cjs')}`, ...env });
  return probe.has('started');
}

test('once a commit has passed, one that cannot affect a doc starts no Node', () => {
  const r = project({ '.korrorc.json': { samples: 'src/**/Samples.kt' } });
  assert.equal(
    [
      { 'a.txt': '1' },
      { 'a.txt': '2', 'src/Other.kt': 'fun other() {}' },
      { [SOURCE]: source('f(1)') },
      { 'a.txt': '3' },
      { 'docs/c.md': '<!---FILE a.txt-->\n<!---END-->\n' },
      { 'a.txt': '4' },
      { 'lib/.korrorc': '' },
    ].map((files) => startsNode(r, files)),
    [true, false, true, false, true, true, true],
  );
  assert.match(r.committed('docs/c.md'), '\n4\n');
  assert.equal(r.json('doctor').diagnostics, []);
});

test("the gate holds under a client that makes git's pathspecs literal", () => {
  const r = project();
  commit(r, { 'a.txt': '1' });
  r.write({ [SOURCE]: source('f(1)') });
  succeeds(r.run('git', ['--literal-pathspecs', 'commit', '-qam', 'change']));
  assert.is(r.committed(DOC), doc('f(1)'));
});

test('a config that is saved but not staged opens the gate', async () => {
  const r = project({
    'korro.config.cjs': "module.exports = require('./base.cjs');",
    'base.cjs': 'module.exports = {};',
  });
  commit(r, { 'a.txt': '1' });
  await pause(20);
  r.write({ 'base.cjs': 'module.exports = { rewriteAsserts: true };', 'a.txt': '2' }).git('add', 'a.txt');
  assert.match(r.commit().output, 'config-not-staged');
});

test('a script of format 1 still runs Korro, and install upgrades it', () => {
  const r = project();
  const script = `#!/bin/sh\n# korro-hook format 1\nnode='${process.execPath}'\ncli='${CLI}'\nexec "$node" "$cli" --staged\n`;
  chmodSync(r.write({ '.git/hooks/pre-commit': script }).path('.git/hooks/pre-commit'), 0o755);
  commit(r, { [SOURCE]: source('f(1)') });
  assert.is(r.committed(DOC), doc('f(1)'));
  succeeds(r.korro('install'));
  assert.match(r.read('.git/hooks/pre-commit'), 'korro-hook format 3');
});

test('a doc with an API directive is rendered for a change of code, or of a file that a comment includes', () => {
  const files = {
    'A.kt': '/** Adds. !{note.txt} */\nfun add(a: Int): Int = a\n',
    'note.txt': 'old\n',
    'a.md': '<!---API add-->\n<!---END-->\n',
  };
  const r = repo(files);
  r.korro();
  succeeds(r.save().korro('install'));
  r.write({ 'other.txt': '1' }).git('add', '-A');
  assert.match(r.korro('--staged', '--debug').stderr, 'doc a.md: skipped');
  commit(r, {});
  assert.not(startsNode(r, { 'other.txt': '2' }));
  commit(r, { 'note.txt': 'new\n' });
  assert.match(r.committed('a.md'), 'new');
});

test('the gate holds after any kind of change that passed, whatever the form of the repository', () => {
  for (const format of ['sha1', 'sha256']) {
    const r = project({ 'src/Gone.kt': '', 'src/Run.kt': '', 'src/Link.kt': '' }, `--object-format=${format}`);
    r.git('pack-refs', '--all');
    chmodSync(r.path('src/Run.kt'), 0o755);
    r.run('ln', ['-sf', 'Run.kt', 'src/Link.kt']);
    commit(r, {
      [SOURCE]: source('f(1)'),
      'src/Gone.kt': null,
      'src/\u00dcber all.KT': kotlin({ c: 'h()' }),
      'a.txt': '1',
    });
    assert.is(r.committed(DOC), doc('f(1)'));
    assert.not(startsNode(r, { 'a.txt': '2' }), format);
  }
});

test('a commit that undoes the sample of the one before does not pass the gate', () => {
  const r = project();
  commit(r, { [SOURCE]: source('f(1)') });
  commit(r, { [SOURCE]: source('f(0)') });
  assert.is(r.committed(DOC), doc('f(0)'));
});

test('a gate whose commit is gone starts Node', () => {
  const r = project();
  commit(r, { 'a.txt': '1' });
  r.write({ '.git/korro/gate': r.read('.git/korro/gate').replace(/^\w{40} /gm, `${'1'.repeat(40)} `) });
  assert.ok(startsNode(r, { 'a.txt': '2' }));
});

test('a commit with too many sources for the gate leaves none, and the next one does', () => {
  const r = project();
  commit(r, Object.fromEntries(Array.from({ length: 2100 }, (_, i) => [`src/F${i}.kt`, `fun f${i}() {}`])));
  assert.equal([startsNode(r, { 'a.txt': '1' }), startsNode(r, { 'a.txt': '2' })], [true, false]);
});

test.run();
