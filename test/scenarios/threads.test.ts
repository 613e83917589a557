import { cpSync, symlinkSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { succeeds } from '../support/hook.ts';
import { block, CLI, folder, ROOT } from '../support/repo.ts';

const onManyCores = availableParallelism() > 1 ? test : test.skip;

const names = Array.from({ length: 50 }, (_, i) => `f${i}`);
const padding = `// ${'word '.repeat(8000)}\n`;
const files = {
  ...Object.fromEntries(
    names.map((name) => [
      `src/C${name}.java`,
      `${padding}public class C${name} {\n  public void ${name}() {\n    go("${name}");\n  }\n}\n`,
    ]),
  ),
  'a.md': names.map((name) => block(name)).join(''),
};

/** What `korro` and `korro api` print and write. */
function outcome(cli, concurrency) {
  const r = folder(files);
  const said = [[], ['api', '--format', 'json']].map((args) =>
    succeeds(r.run(process.execPath, [cli, ...args, '--debug', '--concurrency', concurrency])),
  );
  return { said, written: [r.read('a.md'), r.read('build/korro/api/api.json')] };
}

onManyCores('threads give the same bytes as one thread does', () => {
  const [one, many] = [outcome(CLI, '1'), outcome(CLI, '2')];
  for (const text of one.said) assert.not.match(text, 'threads:');
  for (const text of many.said) assert.ok(/threads: 2/.test(text) && !/worker failed/.test(text), text);
  assert.match(one.written[0], 'go("f49");');
  assert.equal(many.written, one.written);
});

onManyCores('the files that a worker took are parsed again if it fails', () => {
  const copy = folder();
  for (const name of ['dist', 'package.json']) cpSync(`${ROOT}/${name}`, copy.path(name), { recursive: true });
  symlinkSync(`${ROOT}/node_modules`, copy.path('node_modules'));
  copy.write({
    'dist/worker.cjs': "Atomics.add(require('worker_threads').workerData.counter, 0, 3); throw new Error('broken');",
  });
  const { said, written } = outcome(copy.path('dist/korro.cjs'), '2');
  for (const text of said) assert.match(text, 'a worker failed, and its work is done again: Error: broken');
  assert.equal(written, outcome(CLI, '1').written);
});

test.run();
