import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, folder } from '../../support/repo.ts';
import { TOOLS } from '../../support/tools.ts';
import { example, lockFile, outcomeOf, turbo } from '../tasks/monorepo.ts';
import { scenarios } from '../tasks/scenarios.ts';

const run = (made, task, env = {}) => turbo(made, ['run', task], env);

scenarios({
  name: 'turbo',
  tasks: ['korro:check', 'korro', 'korro:build', 'korro:api'],
  run,
  affected: (made) =>
    JSON.parse(turbo(made, ['run', 'korro:check', '--affected', '--dry=json']).stdout)
      .tasks.filter((task) => task.command === 'korro check')
      .map((task) => task.package),
  refresh: (made) => made.korro('init', '--turbo'),
  misdirect: (made) => made.edit('packages/math/turbo.json', '"build/korro/api/**"', '"site/**"'),
  server: () => ({
    args: [`${TOOLS}/turborepo-remote-cache/dist/cli.js`],
    env: { TURBO_TOKEN: 'test', STORAGE_PATH: folder().dir, STORAGE_PATH_USE_TMP_FOLDER: 'false' },
  }),
  remote: (url) => ({ TURBO_API: url, TURBO_TOKEN: 'test', TURBO_TEAM: 'test' }),
});

test('a new version of Korro misses the cache, and what git ignores does not', () => {
  const made = example('turbo');
  assert.is(outcomeOf(run(made, 'korro:check')), 'ran');
  made.write({ 'packages/docs/node_modules/a/README.md': '', 'packages/math/test/build/a.js': '' });
  assert.is(outcomeOf(run(made, 'korro:check')), 'hit');
  assert.is(outcomeOf(run(made.write(lockFile('0.2.0')), 'korro:check')), 'ran');
});

test('a doc is a miss when .gitignore stops hiding it, in a folder named build, and with its ending in capitals', () => {
  const stale = block('gone', 'stale()');
  const made = example('turbo', { 'packages/docs/.gitignore': 'draft.md\n', 'packages/docs/draft.md': stale });
  const fails = () => run(made, 'korro:check').status !== 0;
  assert.not(fails());
  made.write({ 'packages/docs/.gitignore': '' });
  assert.ok(fails());
  made.write({ 'packages/docs/.gitignore': 'draft.md\n' });
  for (const path of ['packages/docs/build/a.md', 'packages/docs/A.Md']) {
    made.write({ [path]: stale }).git('add', '--force', path);
    assert.ok(fails(), path);
    made.git('rm', '-qf', path);
  }
});

test.run();
