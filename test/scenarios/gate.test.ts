// The hook script's gate must spare Node where it can, and never a commit that can affect a doc.
import { chmodSync, utimesSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GATE } from '../support/cache-faults.ts';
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

const PACKAGE = {
  '.korrorc.json': { samples: 'test', options: { imports: true }, verify: { hook: true } },
  'package.json': { name: 'calc', exports: './src/index.ts' },
  'src/index.ts': "export { sum } from './math.ts';\n",
  'src/math.ts': 'export function sum() {}\n',
  'src/inner.ts': 'export const inner = 1;\n',
  'test/a.test.ts': "import { sum } from '../src/math.ts';\nit('a', () => {\n  sum();\n});\n",
  'a.md': "<!---FUN a-->\n<!---END-->\n\n```ts\nimport { sum } from 'calc';\n```\n",
};

test('with imports and verify.hook, only the scripts that a doc leads to start Node', () => {
  const r = repo(PACKAGE);
  r.korro();
  succeeds(r.save().korro('install'));
  assert.equal(
    [
      { 'a.txt': '1' },
      { 'src/inner.ts': 'export const inner = 2;\n' },
      { 'src/math.ts': 'export function sum(a) {}\n' },
      { 'tools/build.ts': '' },
      { 'tsconfig.build.json': {} },
      { 'test/notes.txt': '' },
    ].map((files) => startsNode(r, files)),
    [true, false, true, false, true, false],
  );
});

test('with API pages in git, a new source starts Node, and an edit of a test does not', () => {
  const r = repo({
    '.korrorc.json': { samples: 'none', api: { out: 'api', format: 'markdown' } },
    'src/main/A.kt': 'class A\n',
    'src/test/T.kt': 'class T\n',
  });
  r.korro('api');
  succeeds(r.save().korro('install'));
  assert.equal(
    [{ 'a.txt': '1' }, { 'src/test/T.kt': 'class U\n' }, { 'src/main/B.kt': 'class B\n' }].map((files) =>
      startsNode(r, files),
    ),
    [true, false, true],
  );
  assert.is(r.korro('check', '--no-cache').status, 0);
});

test('the gate goes by what HEAD holds, and not by when it moved', () => {
  const r = project();
  r.git('checkout', '-qb', 'draft');
  r.write({ [SOURCE]: source('f(1)') }).save();
  commit(r, { 'a.txt': '1' });
  r.git('reset', '-q', '--soft', 'main');
  utimesSync(r.path(GATE), new Date(), new Date(Date.now() + 60_000));
  commit(r, {});
  assert.is(r.committed(DOC), doc('f(1)'));
});

test('a doc that came in past the hook, or a passed commit that was never made, opens the gate', () => {
  const r = project();
  const shown = (text) => `<!---FILE b.txt-->\n\n\`\`\`text\n${text}\n\`\`\`\n\n<!---END-->\n`;
  commit(r, { 'b.txt': 'old\n' });
  commit(r.write({ 'c.md': shown('old') }).save(), { 'b.txt': 'new\n' });
  assert.is(r.committed('c.md'), shown('new'));
  commit(r, { 'c.md': null });
  r.git('reset', '-q', '--hard', 'HEAD~');
  commit(r, { 'b.txt': 'newer\n' });
  assert.is(r.committed('c.md'), shown('newer'));
});

test('a directive that follows its file is watched at the new path', () => {
  const text = 'one line\nand another\n';
  const r = project({ 'old.txt': text, 'c.md': `<!---FILE old.txt-->\n\n\`\`\`text\n${text}\`\`\`\n\n<!---END-->\n` });
  commit(r, { 'old.txt': null, 'new.txt': text });
  commit(r, { 'new.txt': 'fresh\n' });
  assert.match(r.committed('c.md'), 'fresh');
});

test('a path that git quotes, or that is in capitals, is not missed', () => {
  const r = project({ '.korrorc.json': { samples: ['src/**/*.kt', 'Odd (1)'] } });
  for (const [i, path] of ['src/a"b.kt', 'src/deep/UP.KT', 'Odd (1)/\u00fc.kt'].entries()) {
    commit(r, { 'a.txt': String(i) });
    assert.ok(startsNode(r, { [path]: 'fun other() {}' }), path);
  }
});

test('a config in code holds the gate while its text is the same, and a new one at the root opens it', () => {
  const r = project({ 'korro.config.cjs': 'module.exports = {\n\tsamples: "src",\r\n};' });
  commit(r, { 'a.txt': '1' });
  r.write({ 'korro.config.cjs': r.read('korro.config.cjs') });
  assert.not(startsNode(r, { 'a.txt': '2' }));
  assert.ok(startsNode(r, { '.git/info/exclude': '.korrorc.yml\n', '.korrorc.yml': 'samples: src', 'a.txt': '3' }));
});

test('a commit that was stopped leaves no gate that would pass it', () => {
  const r = project();
  commit(r, { 'a.txt': '1' });
  r.write({ 'c.md': '<!---FILE c.txt-->\n<!---END-->\n' }).git('add', '-A');
  const before = r.read(GATE);
  assert.equal([r.commit().status, r.commit().status, r.read(GATE)], [1, 1, before]);
});

test('a script of format 2 gets no gate, so it always runs Korro', () => {
  const r = project();
  r.edit('.git/hooks/pre-commit', 'KORRO_GATE=3', 'KORRO_GATE=1');
  commit(r, { [SOURCE]: source('f(1)') });
  assert.equal([r.committed(DOC), r.has(GATE)], [doc('f(1)'), false]);
});

test('a gate that is cut short or damaged starts Node', () => {
  const r = project();
  for (const [i, spoil] of [
    (text) => text.replace(/set\t[^]*/, ''),
    (text) => text.replace('count', 'ignore'),
  ].entries()) {
    commit(r, { 'a.txt': `${i}` });
    r.write({ [GATE]: spoil(r.read(GATE)) });
    assert.ok(startsNode(r, { 'a.txt': `${i} again` }));
  }
});

test.run();
