import { symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, folder, kotlin, places, repo, statuses } from '../support/repo.ts';

const project = () => repo({ 'A.kt': kotlin({ a: 'f()' }), 'docs/deep/a.md': block('a'), 'plain.md': 'Prose.\n' });

test('--out writes every doc, lists them, and leaves the sources alone', () => {
  const r = project();
  assert.equal(statuses(r.json('--out', 'site')), ['docs/deep/a.md updated', 'plain.md updated']);
  assert.equal(
    [r.read('site/docs/deep/a.md'), r.read('site/plain.md'), r.read('docs/deep/a.md')],
    [block('a', 'f()'), 'Prose.\n', block('a')],
  );
  assert.equal(JSON.parse(r.read('site/.korro-files.json')), {
    version: 1,
    writer: 'docs',
    files: ['docs/deep/a.md', 'plain.md'],
  });
  assert.equal(statuses(r.json('--out', 'site')), ['docs/deep/a.md current', 'plain.md current']);
});

test('only listed files are removed, and a doc with an error keeps its last copy', () => {
  const r = project().write({ 'b.md': block('a') });
  r.korro('--out', 'site');
  assert.is(
    r.write({ 'docs/deep/a.md': null, 'site/mine.md': 'Mine.', 'b.md': block('gone') }).korro('--out', 'site').status,
    1,
  );
  assert.equal([r.has('site/docs'), r.read('site/mine.md'), r.read('site/b.md')], [false, 'Mine.', block('a', 'f()')]);
});

test('a file that Korro did not write is never replaced', () => {
  const [r, out] = [project(), folder({ 'plain.md': 'Mine.' })];
  assert.equal(places(r.json('--out', out.dir)), [`error output-refused ${out.dir}/plain.md:0`]);
  assert.equal([out.read('plain.md'), out.has('docs')], ['Mine.', false]);
  assert.is(r.korro('--out', '.').status, 2);
  assert.not(r.has('.korro-files.json'));
});

test('a list that is damaged, later, or names files elsewhere is refused', () => {
  for (const list of ['{', { version: 2 }, { version: 1, writer: 'docs', files: ['../A.kt'] }]) {
    const r = project().write({ 'site/.korro-files.json': list });
    assert.equal(
      [places(r.json('--out', 'site')), r.has('A.kt')],
      [['error output-refused site/.korro-files.json:0'], true],
    );
  }
});

test('nothing is written through a symlink in the folder', () => {
  const [r, elsewhere] = [project().write({ 'site/keep': '' }), folder()];
  symlinkSync(elsewhere.dir, r.path('site/docs'));
  assert.equal([r.korro('--out', 'site').status, elsewhere.has('deep')], [2, false]);
});

test('a folder counts as generated only while its list of files is there', () => {
  const r = repo({ 'A.kt': kotlin({ a: 'f()' }), 'gen/a.md': block('a'), 'gen/.korro-files.json': '{}' }).save();
  assert.equal(r.json('check').docs, []);
  assert.equal(r.write({ 'gen/.korro-files.json': null }).json('check').docs, [{ path: 'gen/a.md', status: 'stale' }]);
});

test.run();
