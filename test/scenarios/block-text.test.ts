// What a block holds besides its code: someone's prose, a fence's title, a recorded output.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { clean, update } from '../../src/index.ts';
import { block, folder, kotlin, places, repo } from '../support/repo.ts';

const files = { 'A.kt': kotlin({ a: 'f(0)', b: 'g(0)' }), 'a.md': block('a', 'f(0)') };
const withProse = (r) => r.edit('a.md', '<!---END', 'Written today.\n<!---END');

test('text that no commit has is copied before it is replaced', async () => {
  for (const command of [update, clean]) {
    const r = withProse(repo(files).save());
    const [{ message }] = (await command({ cwd: r.dir })).diagnostics;
    assert.match(r.git('show', /git show (\w+)/.exec(message)[1]), 'Written today.');
  }
  const [{ message }] = (await update({ cwd: withProse(folder(files)).dir })).diagnostics;
  assert.match(readFileSync(/is at (.*)/.exec(message)[1], 'utf8'), 'Written today.');
});

test("Korro's own text, and committed text, are replaced without a word", async () => {
  const r = repo(files).save();
  for (const a of ['f(1)', 'f(2)'])
    assert.equal(places(await update({ cwd: r.write({ 'A.kt': kotlin({ a }) }).dir })), []);
});

test('a fence does not lose its title in silence', async () => {
  const r = folder(files).edit('a.md', '```kotlin', '```kotlin title="A.kt"');
  assert.match((await update({ cwd: r.dir })).diagnostics[0].message, String.raw`add meta="title=\"A.kt\""`);
});

test('an output stays with its code', async () => {
  const r = repo({ ...files, '.korrorc.json': { outputs: 'out' }, 'out/samples.a': '\n```text\n0\n```\n' });
  await update({ cwd: r.dir });
  r.save().edit('A.kt', 'f(0)', 'f(1)').git('add', '-A');
  assert.equal(places(await update({ cwd: r.dir, staged: true })), ['warning output-stale a.md:1']);
  await update({ cwd: r.save().edit('a.md', 'FUN a', 'FUN b').dir });
  assert.is(r.read('a.md'), block('b', 'g(0)'));
});

test.run();
