// States that only one short cut can get wrong, and that random histories seldom reach.
import { rmSync, symlinkSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, update } from '../../src/index.ts';
import { debugChannel } from '../../src/shared/channels.ts';
import { commit, succeeds } from '../support/hook.ts';
import { repo, statuses } from '../support/repo.ts';

process.env.KORRO_INDEX_FROM = '0';

const doc = (directive) => `<!---${directive}-->\n<!---END-->\n`;
const it = (title, code) => `it('${title}', () => {\n  ${code};\n});\n`;
const many = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, i) => entry(i)));

/** Docs and pages that are current and committed, after a commit that left traces and a gate. */
async function settled(files, prepare = (r) => r) {
  const r = prepare(repo(files));
  await update({ cwd: r.dir });
  if (files['.korrorc.json']?.api) succeeds(r.korro('api'));
  r.save().korro('install');
  commit(r, { 'notes.txt': 'one' });
  return r;
}

/** A repository whose docs a full run remembers as current. */
async function remembered(files) {
  const r = repo(files);
  await update({ cwd: r.dir });
  r.save();
  await pause(30);
  await check({ cwd: r.dir });
  return r;
}

async function isStaleAsWithNoCache(r) {
  const report = await check({ cwd: r.dir });
  assert.equal(report, await check({ cwd: r.dir, cache: false }));
  assert.equal(statuses(report), ['a.md stale']);
}

/** Commits with a Node that cannot start, so that the commit fails if the gate does not settle it. */
const startsNode = (r) =>
  r
    .run('git', ['commit', '-qm', 'change'], { env: { NODE_OPTIONS: '--require ./absent.cjs' } })
    .stderr.includes('absent.cjs');

const API = { out: 'api', format: 'markdown', sources: 'src' };
const LIBRARY = {
  '.korrorc.json': { api: API },
  'src/A.kt': 'package p\n\nclass Open\n\ninternal class Hidden\n',
  'a.test.ts': it('a', 'old()'),
  'README.md': `# Title\n\n${doc('FUN a')}`,
};
const ALIASED = {
  'package.json': {
    name: 'calc',
    exports: './dist/index.js',
    publishConfig: { exports: { './sums': './src/index.ts' } },
  },
  'src/index.ts': "export { sum } from './math.ts';\nexport { more } from './more.ts';\n",
  'src/math.ts': 'export const sum = 1;\n',
  'src/more.ts': "export { more } from './deep.ts';\n",
  'src/deep.ts': 'export const more = 1;\n',
  'a.test.ts': `import { sum } from '@math';\n${it('a', 'go(sum)')}`,
  'a.md': doc('FUN a imports=true'),
};

test('pages follow a new setting, though a run that was not committed saved its traces', async () => {
  const r = await settled(LIBRARY);
  r.write({ '.korrorc.json': { api: { ...API, visibility: ['public', 'internal'] } } }).git('add', '-A');
  r.korro('check', '--staged');
  commit(r, {});
  assert.match(r.git('ls-files', 'api'), /hidden/i);
});

test('the front page follows a README that the same commit updates', async () => {
  const r = await settled(LIBRARY);
  commit(r, { 'a.test.ts': it('a', 'fresh()') });
  assert.match(r.committed('api/index.md'), 'fresh()');
});

test('a full run notices a new file among those that a doc only listed', async () => {
  const r = await remembered(ALIASED);
  await isStaleAsWithNoCache(
    r.write({ 'tsconfig.build.json': { compilerOptions: { paths: { '@math': ['./src/math.ts'] } } } }),
  );
  await update({ cwd: r.dir });
  assert.match(r.read('a.md'), "from 'calc/sums'");
});

test('a full run notices an edit to one of very many namesakes', async () => {
  const classes = many(120, (i) => [`A${i}.kt`, `class A${i} {\n  fun basic() { old() }\n}\n`]);
  const r = await remembered({ ...classes, 'a.md': doc('FUN A7.basic') });
  await isStaleAsWithNoCache(r.edit('A7.kt', 'old', 'fresh'));
});

test('a full run notices that a file is to be read in another encoding', async () => {
  const encodedIn = (name) => ({ '.gitattributes': `price.txt working-tree-encoding=${name}\n` });
  const price = Buffer.from('5 \xa4\n', 'latin1');
  const r = await remembered({ ...encodedIn('ISO-8859-1'), 'price.txt': price, 'a.md': doc('FILE price.txt') });
  await isStaleAsWithNoCache(r.write(encodedIn('ISO-8859-15')));
});

test('a file that is deleted while a run goes on is not remembered as missing all along', async () => {
  const r = repo({ 'a.txt': 'text\n', 'a.md': doc('FILE a.txt') });
  await update({ cwd: r.dir });
  r.save();
  await pause(30);
  const deleteAfterRendering = (line) => /already current/.test(line) && rmSync(r.path('a.txt'));
  debugChannel.subscribe(deleteAfterRendering);
  await check({ cwd: r.dir });
  debugChannel.unsubscribe(deleteAfterRendering);
  assert.equal(statuses(await check({ cwd: r.dir })), ['a.md failed']);
});

test("a remembered warning's remedy follows the other paths of the repository", async () => {
  const r = await remembered({ '.korrorc.json': { ignoreMissing: true }, 'a.md': doc('FILE a.txt') });
  const { diagnostics } = await check({ cwd: r.write({ 'A.txt': '' }).dir });
  assert.match(diagnostics[0].message, 'letter case');
});

test('the gate lets no change of attributes past', async () => {
  const r = await settled({ 'a.txt': '$Id$\n', 'a.md': doc('FILE a.txt') });
  commit(r, { '.gitattributes': 'a.txt ident\n' });
  assert.match(r.committed('a.md'), /\$Id: \w+ \$/);
});

test('the gate sees a change to the file that a config is a symlink to', async () => {
  const files = { 'settings.json': {}, 'a.test.ts': it('a', 'go()'), 'a.md': doc('FUN a') };
  const r = await settled(files, (linked) => (symlinkSync('settings.json', linked.path('.korrorc.json')), linked));
  r.write({ 'settings.json': { options: { lang: 'js' } } }).git('add', '-A');
  assert.ok(startsNode(r));
});

test('the gate sees that a commit takes back what the last one changed', async () => {
  const r = await settled({ 'a.test.ts': it('a', 'old()'), 'a.md': doc('FUN a') });
  commit(r, { 'a.test.ts': it('a', 'fresh()') });
  // HEAD is the gate's own commit again, so only the rows that passed show that the index differs from them.
  r.git('reset', '-q', '--hard', 'HEAD~');
  r.write({ 'notes.txt': 'two' }).git('add', '-A');
  assert.ok(startsNode(r));
});

test('the reverse index leads to a doc that finds its samples by a glob', async () => {
  const r = await settled({ 'a.test.ts': it('demo one', 'old()'), 'a.md': doc('FUNS demo*') });
  commit(r, { 'b.test.ts': it('demo two', 'fresh()') });
  assert.match(r.committed('a.md'), 'fresh()');
});

test('the reverse index follows a test that has come to import another file since it was written', async () => {
  const others = many(60, (i) => [`docs/${i}.md`, doc('FILE other.txt')]);
  const importing = (from) => `import { more } from '${from}';\n${it('a', 'go(more)')}`;
  const files = { ...ALIASED, ...others, 'other.txt': '', 'a.test.ts': importing('calc/sums') };
  const r = await settled({ ...files, 'lib/x.ts': "export * from '../src/deep.ts';\n" });
  // The doc stays as it is, so only its sample shows that its trace is out of date.
  assert.is(commit(r, { 'a.test.ts': importing('./lib/x.ts') }), '');
  commit(r, { 'lib/x.ts': "export { sum as more } from '../src/math.ts';\n" });
  assert.match(r.committed('a.md'), '{ sum as more }');
});

test('a rename is followed, though a run that was not committed indexed the new names', async () => {
  const r = await settled({ 'a.test.ts': it('before', 'go()'), 'a.md': doc('FUN before') });
  // As in a fresh clone, there is neither a cache nor a memory of the block's text to follow.
  for (const folder of ['.git/korro', '.git/korro-hook']) rmSync(r.path(folder), { recursive: true });
  r.write({ 'a.test.ts': it('after', 'go()') }).git('add', '-A');
  r.korro('check', '--staged');
  commit(r, {});
  assert.match(r.committed('a.md'), 'FUN after');
});

test.run();
