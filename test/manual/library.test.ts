import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, update } from '../../src/index.ts';
import { block, folder, kotlin } from '../support/repo.ts';

test('updates only if a doc is stale', async () => {
  const project = folder({ 'A.kt': kotlin({ a: 'a()' }), 'docs/a.md': block('a'), 'b.md': block('a') });
  const cwd = project.dir;
  // SampleStart
  const { docs } = await check({ cwd, paths: ['docs'] });
  const stale = docs.filter((doc) => doc.status === 'stale').map((doc) => doc.path);
  if (stale.length > 0) await update({ cwd, paths: stale });
  // SampleEnd
  assert.equal([project.read('docs/a.md'), project.read('b.md')], [block('a', 'a()'), block('a')]);
});

test.run();
