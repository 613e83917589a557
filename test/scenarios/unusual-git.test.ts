// Repositories whose attributes, environment or objects differ from the usual.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { carried, doc, DOC, files, project, source, SOURCE, succeeds } from '../support/hook.ts';
import { block, CLI, folder, repo } from '../support/repo.ts';

const hasLfs = folder().run('git', ['lfs', 'version']).status === 0;
if (!hasLfs) console.log('git-lfs is not installed, so its test is skipped');

const changeSample = (r, code = 'f(1)') => r.write({ [SOURCE]: source(code) });

(hasLfs ? test : test.skip)('under Git LFS, a FILE shows its content, and a doc is stored as a pointer', () => {
  const r = repo({ ...files(), 'a.csv': '1,2\n', 'data.md': '<!---FILE a.csv-->\n<!---END-->\n' });
  r.git('lfs', 'install', '--local');
  r.git('lfs', 'track', '*.csv', DOC);
  r.korro();
  r.save().korro('install');
  succeeds(changeSample(r).write({ 'a.csv': '3,4\n' }).commit('-a'));
  assert.match(r.committed('data.md'), '\n3,4\n');
  assert.match(r.committed(DOC), 'oid sha256:');
  assert.equal(
    [r.git('cat-file', '--filters', `HEAD:${DOC}`), r.read(DOC), r.status()],
    [doc('f(1)'), doc('f(1)'), ''],
  );
});

test('a doc keeps its working-tree-encoding', () => {
  const r = project({ '.gitattributes': '*.md working-tree-encoding=ISO-8859-1\n' });
  succeeds(changeSample(r, 'say("é")').commit('-a'));
  carried(r, 'say("é")');
  assert.is(r.bytes(DOC).toString('latin1'), doc('say("é")'));
});

test('with core.symlinks off, a FILE shows what the link leads to', () => {
  const r = repo({ 'real.txt': 'hello\n', 'a.md': '<!---FILE link.txt-->\n<!---END-->\n' });
  fs.symlinkSync('real.txt', r.path('link.txt'));
  r.save().git('config', 'core.symlinks', 'false');
  r.write({ 'link.txt': null }).git('checkout', 'link.txt');
  succeeds(r.korro());
  assert.match(r.read('a.md'), '\nhello\n');
});

test('a relative GIT_DIR starts from the current folder, and a ceiling keeps an outer repository out', () => {
  const r = project();
  const check = (cwd, env) => r.run(process.execPath, [CLI, 'check'], { cwd, env }).status;
  assert.is(check('docs', { GIT_DIR: '../.git', GIT_WORK_TREE: '..' }), 0);
  r.write({ '.gitignore': 'inner', 'inner/.korrorc.json': {}, 'inner/A.kt': source(), 'inner/a.md': block('a') });
  assert.is(check('inner', { GIT_CEILING_DIRECTORIES: r.dir }), 1);
});

test('a partial clone fetches the docs that it lacks together', () => {
  const origin = project(Object.fromEntries([1, 2, 3, 4, 5, 6].map((i) => [`far/${i}.md`, `# ${i}\n`])));
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const r = folder();
  r.git('clone', '-q', '--filter=blob:none', '--sparse', pathToFileURL(origin.dir).href, '.');
  r.git('sparse-checkout', 'set', 'src', 'docs');
  r.korro('install');
  const packs = () => fs.readdirSync(r.path('.git/objects/pack')).filter((name) => name.endsWith('.pack')).length;
  const before = packs();
  succeeds(changeSample(r).commit('-a'));
  carried(r, 'f(1)');
  assert.ok(packs() - before <= 2);
});

test('a doc that shows another doc is current after one commit', () => {
  const r = project({ 'all.md': `<!---FILE ${DOC}-->\n<!---END-->\n` });
  r.korro();
  succeeds(changeSample(r.save()).commit('-a'));
  succeeds(r.korro('check'));
});

test('what a config imports is part of it, and a fault that a commit brings into it stops the commit', () => {
  const r = project({
    'korro.config.mjs': "// Once module.exports.\nexport { default } from './shared.mjs';\n",
    'shared.mjs': "export default { samples: 'src/**' };\n",
    'other/Samples.kt': source('f(1)'),
  });
  assert.is(r.edit('shared.mjs', 'samples', 'sampels').commit('-a').status, 1);
  succeeds(r.edit('shared.mjs', "sampels: 'src", "samples: 'other").commit('-a'));
  carried(r, 'f(1)');
});

test('the hook’s own text from an aborted commit is no hand edit', () => {
  const r = project();
  assert.is(changeSample(r).run('git', ['commit', '-a', '-m', '']).status, 1);
  succeeds(changeSample(r, 'f(0)').commit('-a', '--allow-empty'));
  carried(r, 'f(0)');
});

test('the commit that ends a cherry-pick with a conflict runs the hook', () => {
  const r = project({ 'note.txt': '0' });
  r.git('checkout', '-qb', 'side');
  changeSample(r).write({ 'note.txt': '1' }).save().git('checkout', '-q', 'main');
  r.write({ 'note.txt': '2' }).save().run('git', ['cherry-pick', 'side']);
  r.write({ 'note.txt': '3' }).git('add', 'note.txt');
  succeeds(r.run('git', ['cherry-pick', '--continue'], { env: { GIT_EDITOR: 'true' } }));
  carried(r, 'f(1)');
});

test.run();
