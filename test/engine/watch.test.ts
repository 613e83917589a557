import { spawn } from 'node:child_process';
import { setTimeout as pause } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { applyPlan } from '../../src/engine/apply-plan.ts';
import { planRun } from '../../src/engine/pipeline.ts';
import { block, CLI, kotlin, repo } from '../support/repo.ts';

test('watch follows saves, new files, outputs and config, survives errors, and does not loop', async () => {
  const r = repo({ 'A.kt': kotlin({ a: 'f(0)' }), 'a.md': block('a'), '.gitignore': 'build\n', 'build/out/other': '' });
  const child = spawn(process.execPath, [CLI, 'watch'], { cwd: r.dir });
  const ended = new Promise((done) => child.on('close', done));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const after = async (files, said) => {
    const from = output.length;
    r.write(files);
    for (let waited = 0; !output.includes(said, from); waited += 20) {
      assert.ok(waited < 30_000, `never said ${said}: ${output}`);
      await pause(20);
    }
  };
  try {
    await after({}, 'Watching');
    await after({ 'A.kt': kotlin({ a: 'f(1)' }) }, 'updated a.md');
    assert.is(r.read('a.md'), block('a', 'f(1)'));
    await after({ 'new/b.md': block('b') }, 'no sample named "b"');
    await after({ 'new/deep/B.kt': kotlin({ b: 'assertPrints(1, "1")' }) }, 'updated new/b.md');
    await after({ '.korrorc.json': '{ broken' }, 'invalid-config');
    await after({ '.korrorc.json': { rewriteAsserts: true, outputs: 'build/out' } }, 'updated new/b.md');
    assert.is(r.read('new/b.md'), block('b', 'println(1) // 1'));
    await pause(300);
    await after({ 'build/out/samples.a': 'printed\n' }, 'updated a.md');
    await pause(400);
    assert.is(output.match(/^updated/gm).length, 5);
  } finally {
    child.kill('SIGINT');
  }
  assert.is(await ended, 0);
});

test('a save that lands between rendering and writing is kept', async () => {
  const r = repo({ 'A.kt': kotlin({ a: 'f()', b: 'g()' }), 'a.md': block('a') + block('b') });
  const planned = await planRun({ cwd: r.dir });
  r.write({ 'a.md': `Saved.\n${block('a')}${block('b', 'mine()')}` });
  await applyPlan('work tree', planned);
  assert.is(r.read('a.md'), `Saved.\n${block('a', 'f()')}${block('b', 'mine()')}`);
});

test.run();
