import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { commit, succeeds } from '../support/hook.ts';
import { block, hooked, kotlin } from '../support/repo.ts';

const env = { KORRO_INDEX_FROM: '0', KORRO_DEBUG: '1' };

const blobsRead = (said) =>
  [...said.matchAll(/cat-file --batch, for (\d+) blobs/g)].reduce((sum, [, count]) => sum + Number(count), 0);

test('with a reverse index, an edit reads no other doc or source, and a rename is still followed', () => {
  const r = hooked({
    'A.kt': kotlin({ a: 'f(0)' }),
    'B.kt': kotlin({ b: 'g(0)' }),
    'a.md': block('a', 'f(0)'),
    'b.md': block('b', 'g(0)'),
  });
  commit(r, { 'a.txt': '1' }, env);
  // With these gone from the work tree, only git could give them.
  r.write({ 'A.kt': kotlin({ a: 'f(1)' }), 'b.md': null, 'B.kt': null }).git('add', 'A.kt');
  const said = succeeds(r.run('git', ['commit', '-qm', 'change'], { env }));
  r.git('checkout', '--', '.');
  assert.match(said, 'reverse index: used');
  assert.match(said, 'doc b.md: skipped');
  assert.is(blobsRead(said), 1, 'only the old A.kt is not on disk');
  assert.is(r.committed('a.md'), block('a', 'f(1)'));
  commit(r, { 'B.kt': kotlin({ c: 'g(0)' }) }, env);
  assert.is(r.committed('b.md'), block('c', 'g(0)'));
});

test("an edit does not open another project's docs, though they look up the same name", () => {
  const own = (name) => ({
    [`${name}/.korrorc`]: '',
    [`${name}/A.kt`]: kotlin({ a: 'f(0)' }),
    [`${name}/a.md`]: block('a', 'f(0)'),
  });
  const r = hooked({ ...own('one'), ...own('two') });
  commit(r, { 'a.txt': '1' }, env);
  const said = commit(r, { 'one/A.kt': kotlin({ a: 'f(1)' }) }, env);
  assert.match(said, 'reverse index: used');
  assert.match(said, 'doc two/a.md: skipped');
  assert.equal([r.committed('one/a.md'), r.committed('two/a.md')], [block('a', 'f(1)'), block('a', 'f(0)')]);
});

test('a pull of many files renews the index only if they are docs or samples', () => {
  const r = hooked({ '.korrorc': 'samples: test', 'test/A.kt': kotlin({ a: 'f(0)' }), 'a.md': block('a', 'f(0)') });
  const many = (folder) => Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`${folder}/F${i}.kt`, '']));
  commit(r, { 'a.txt': '1' }, env);
  assert.not.match(commit(r.write(many('src')).save(), { 'a.txt': '2' }, env), 'index: written');
  assert.match(commit(r.write(many('test')).save(), { 'a.txt': '3' }, env), 'index: written');
  assert.match(commit(r, { 'test/A.kt': kotlin({ a: 'f(1)' }) }, env), 'used, and 1 files have changed');
  assert.is(r.committed('a.md'), block('a', 'f(1)'));
});

test('the commit that builds the index scans each doc once', () => {
  const r = hooked(Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`${i}.md`, `# ${i}\n`])));
  assert.ok(blobsRead(commit(r, { 'A.kt': kotlin({ a: 'f(0)' }) }, env)) <= 40);
});

/** Enough current docs that a few changes do not renew the index. */
const others = Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`other/${i}.md`, block('b', 'g(0)')]));

test('what came in past the hook counts, though the index is older: a doc, a moved sample, a re-export', () => {
  const importing = (name) => block('t imports=true', `import { ${name} } from 'calc';\n\nsum();`, 'ts');
  const r = hooked({
    ...others,
    'A.kt': kotlin({ a: 'f(0)' }),
    'B.kt': kotlin({ b: 'g(0)' }),
    'a.md': block('a', 'f(0)'),
    'package.json': { name: 'calc', exports: './index.ts' },
    'index.ts': "export * from './math.ts';\n",
    'math.ts': 'export function sum() {}\n',
    't.test.ts': "import { sum } from './math.ts';\nit('t', () => {\n  sum();\n});\n",
    't.md': importing('sum'),
  });
  commit(r, { 'a.txt': '1' }, env);
  r.write({
    'A.kt': null,
    'C.kt': kotlin({ a: 'f(0)', c: 'h(0)' }),
    'c.md': block('c', 'h(0)'),
    'index.ts': "export * from './all.ts';\n",
    'all.ts': "export { sum } from './math.ts';\n",
  }).save();
  assert.not.match(commit(r, { 'C.kt': kotlin({ a: 'f(1)', c: 'h(1)' }) }, env), 'index: written');
  assert.equal([r.committed('a.md'), r.committed('c.md')], [block('a', 'f(1)'), block('c', 'h(1)')]);
  commit(r, { 'all.ts': "export { sum as total } from './math.ts';\n" }, env);
  assert.is(r.committed('t.md'), importing('total as sum'));
});

test('a renewed index still knows who holds a word, in old files and in new ones', () => {
  const r = hooked({ 'A.kt': kotlin({ a: 'f(0)' }), 'a.md': block('a', 'f(0)') });
  commit(r, { 'a.txt': '1' }, env);
  r.write({ 'B.kt': kotlin({ a: 'g(0)' }, 'package other'), 'a.md': block('other.a', 'g(0)') }).save();
  assert.match(commit(r, { 'a.txt': '2' }, env), 'index: written');
  commit(r, { 'a.md': block('samples.a') + block('other.a') }, env);
  assert.is(r.committed('a.md'), block('samples.a', 'f(0)') + block('other.a', 'g(0)'));
});

test('other settings, or other attributes, end the index', () => {
  const r = hooked({ ...others, '.korrorc': 'samples: B.kt', 'B.kt': kotlin({ b: 'g(0)' }) });
  commit(r, { 'a.txt': '1' }, env);
  for (const files of [{ '.korrorc': 'samples: "*.kt"' }, { 'other/.gitattributes': '*.kt text' }])
    assert.match(commit(r.write(files).save(), { 'a.txt': JSON.stringify(files) }, env), 'reverse index: not used');
});

test.run();
