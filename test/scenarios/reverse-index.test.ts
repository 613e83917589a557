import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { commit, succeeds } from '../support/hook.ts';
import { block, hooked, kotlin } from '../support/repo.ts';

const env = { KORRO_INDEX_FROM: '0', KORRO_DEBUG: '1' };

test('with a reverse index, an edit lists no files, and a rename is still followed', () => {
  const r = hooked({
    'A.kt': kotlin({ a: 'f(0)' }),
    'B.kt': kotlin({ b: 'g(0)' }),
    'a.md': block('a', 'f(0)'),
    'b.md': block('b', 'g(0)'),
  });
  commit(r, { 'a.txt': '1' }, env);
  r.write({ 'A.kt': kotlin({ a: 'f(1)' }) });
  const said = succeeds(r.run('git', ['commit', '-qam', 'change'], { env }));
  assert.not.match(said, /b\.md|B\.kt|ls-files -z -v --stage \(/);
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
  assert.match(said, 'files may matter');
  assert.not.match(said, 'two/a.md');
  assert.equal([r.committed('one/a.md'), r.committed('two/a.md')], [block('a', 'f(1)'), block('a', 'f(0)')]);
});

test('a pull of many files outdates the index only if they are docs or samples', () => {
  const r = hooked({ '.korrorc': 'samples: test', 'test/A.kt': kotlin({ a: 'f(0)' }), 'a.md': block('a', 'f(0)') });
  const many = (folder) => Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`${folder}/F${i}.kt`, '']));
  commit(r, { 'a.txt': '1' }, env);
  assert.match(commit(r.write(many('src')).save(), { 'a.txt': '2' }, env), 'files may matter');
  assert.match(commit(r.write(many('test')).save(), { 'a.txt': '3' }, env), 'as it is outdated');
  assert.match(commit(r, { 'test/A.kt': kotlin({ a: 'f(1)' }) }, env), 'files may matter');
  assert.is(r.committed('a.md'), block('a', 'f(1)'));
});

test('the commit that builds the index scans each doc once', () => {
  const r = hooked(Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`${i}.md`, `# ${i}\n`])));
  const reads = commit(r, { 'A.kt': kotlin({ a: 'f(0)' }) }, env).matchAll(/cat-file --batch, for (\d+) blobs/g);
  assert.ok([...reads].reduce((sum, [, count]) => sum + Number(count), 0) <= 40);
});

test.run();
