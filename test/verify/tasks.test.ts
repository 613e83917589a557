import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { example, nx, turbo } from '../integrations/tasks/monorepo.ts';
import { fence } from './verify.ts';

const FILES = {
  'packages/text/package.json': { name: 'text', version: '1.0.0', exports: './src/index.ts' },
  'packages/text/src/index.ts': 'export const shout = 1;',
  'packages/docs/usage.md': fence('ts', "import { shout } from 'text';"),
};

for (const [runner, run] of Object.entries({
  turbo: (made) => turbo(made, ['run', 'korro:verify']),
  nx: (made) => nx(made, ['run', 'docs:korro-verify']),
}))
  test(`${runner} caches the task until another package's source changes`, () => {
    const made = example(runner, FILES);
    made.korro('init', `--${runner}`, '--no-hook');
    assert.match(run(made.save()).output, 'Checked 1 fence');
    assert.match(run(made).output, /cache hit|\[local cache\]|existing outputs match/);
    const { status, output } = run(made.edit('packages/text/src/index.ts', 'shout', 'yell'));
    assert.is.not(status, 0);
    assert.match(output, 'text does not export "shout"');
  });

test.run();
