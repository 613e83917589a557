import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check } from '../../src/index.ts';
import { progressChannel } from '../../src/shared/channels.ts';
import { block, folder, kotlin } from '../support/repo.ts';

test('each stage of a long run counts up to its total, in several steps', async () => {
  const files = Array.from({ length: 250 }, (_, i) => [
    [`${i}.md`, block(`f${i}`)],
    [`${i}.kt`, kotlin({ [`f${i}`]: 'f()' })],
  ]);
  const heard = {};
  progressChannel.subscribe(({ label, done, total }) => (heard[label] ??= []).push(`${done}/${total}`));
  await check({ cwd: folder(Object.fromEntries(files.flat())).dir });
  assert.equal(Object.keys(heard), ['Reading docs', 'Searching sources', 'Parsing sources', 'Rendering docs']);
  for (const counts of Object.values<string[]>(heard))
    assert.equal([counts.length > 1, counts.at(-1)], [true, '250/250']);
});

test.run();
