import { setTimeout as pause } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { succeeds } from '../support/hook.ts';
import { block, kotlin, repo } from '../support/repo.ts';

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

test('the sources of a project count from the run in which one of its docs first looks a name up', async () => {
  const r = repo({ 'A.kt': kotlin({ a: 'f(0)' }), 'a.md': '# A\n' });
  const check = async () => (await pause(50), r.korro('check', '--debug'));
  await check();
  r.write({ 'a.md': block('a', 'f(0)') });
  await check();
  assert.match((await check()).stderr, 'doc a.md: skipped, as it was current');
  r.write({ 'B.kt': kotlin({ a: 'g(0)' }, 'package other') });
  assert.match((await check()).stderr, 'a.md:1  error');
});

test.run();
