// The gate, the reverse index, remembered verdicts and threads: each must be taken where it can be, and change no answer.
import { chmodSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { doc, DOC, project, source, SOURCE, succeeds } from '../support/hook.ts';
import { block, CLI, folder, hooked, kotlin, repo } from '../support/repo.ts';

function commit(r, files, env = {}) {
  r.write(files).git('add', '-A');
  succeeds(r.run('git', ['commit', '-q', '-m', 'change'], { env }));
}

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
  assert.match(r.read('.git/hooks/pre-commit'), 'korro-hook format 2');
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

test('with a reverse index, an edit lists no files, and a rename is still followed', () => {
  const r = hooked({
    'A.kt': kotlin({ a: 'f(0)' }),
    'B.kt': kotlin({ b: 'g(0)' }),
    'a.md': block('a', 'f(0)'),
    'b.md': block('b', 'g(0)'),
  });
  const env = { KORRO_INDEX_FROM: '0', KORRO_DEBUG: '1' };
  commit(r, { 'a.txt': '1' }, env);
  r.write({ 'A.kt': kotlin({ a: 'f(1)' }) });
  const said = succeeds(r.run('git', ['commit', '-qam', 'change'], { env }));
  assert.not.match(said, /b\.md|B\.kt|ls-files -z -v --stage \(/);
  assert.is(r.committed('a.md'), block('a', 'f(1)'));
  commit(r, { 'B.kt': kotlin({ c: 'g(0)' }) }, env);
  assert.is(r.committed('b.md'), block('c', 'g(0)'));
});

test('a full run renders only the docs whose files were saved since the last one', async () => {
  const r = repo({
    'A.kt': kotlin({ a: 'f(0)' }),
    'B.kt': kotlin({ b: 'g(0)' }),
    'a.md': block('a', 'f(0)'),
    'b.md': block('b', 'g(0)'),
  });
  await pause(50);
  succeeds(r.korro('check'));
  const { status, stdout, stderr } = r.edit('A.kt', 'f(0)', 'f(1)').korro('check', '--debug');
  assert.equal([status, stdout.includes('1 stale, 1 current')], [1, true]);
  assert.match(stderr, 'doc b.md: skipped, as it was current');
  assert.match(r.write({ 'C.kt': kotlin({ b: 'h()' }, 'package other') }).korro('check').stderr, 'b.md:1  error');
});

(availableParallelism() > 1 ? test : test.skip)('threads give the same bytes as one thread does', () => {
  const padding = `// ${'word '.repeat(8000)}\n`;
  const names = Array.from({ length: 70 }, (_, i) => `f${i}`);
  const files = Object.fromEntries(
    names.map((name) => [`${name}.ts`, `${padding}export function ${name}(): void {\n  go('${name}');\n}\n`]),
  );
  const [one, many] = ['1', '2'].map((concurrency) => {
    const r = folder({
      ...files,
      'a.md': names.map((name) => block(name)).join(''),
      '.korrorc.json': { api: { entryPoints: '*.ts' } },
    });
    const said = [[], ['api', '--format', 'json']].map((args) =>
      succeeds(r.korro(...args, '--debug', '--concurrency', concurrency)),
    );
    assert.equal(
      said.map((text) => /threads: 2/.test(text) && !/worker failed/.test(text)),
      [concurrency > 1, concurrency > 1],
    );
    return [r.read('a.md'), r.read('build/korro/api/api.json')];
  });
  assert.equal(many, one);
});

test.run();
