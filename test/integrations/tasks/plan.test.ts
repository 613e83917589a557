import fs from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compileGlobs, matchesGlobs } from '../../../src/config/globs.ts';
import { openCheckout } from '../../../src/engine/views.ts';
import { globMatcher, portableGlobs } from '../../../src/integrations/tasks/globs.ts';
import { planTasks } from '../../../src/integrations/tasks/plan.ts';
import { block, repo } from '../../support/repo.ts';

/** Each folder under p/ is a package. */
async function plan(made, workspace = '.') {
  const run = await openCheckout({ cwd: made.dir });
  const tasks = await planTasks(run, made.path(workspace), (folder) => /^p\/[^/]+/.exec(folder)?.[0] ?? '');
  return Object.fromEntries(tasks.map((task) => [`${task.folder}:${task.kind.nx}`, task]));
}

function assertHashes(task, hashed, unhashed) {
  assert.equal([...hashed, ...unhashed].filter(globMatcher(task.globs)), hashed);
}

const file = (path) => `<!---FILE ${path}-->\n<!---END-->\n`;

test('with no config, a package with a block depends on every source and on each place for a config', async () => {
  const tasks = await plan(repo({ 'p/a/a.md': block('a'), 'p/b/README.md': 'Prose.' }));
  assert.equal(Object.keys(tasks), ['p/a:korro-check', 'p/a:korro', 'p/a:korro-build']);
  const configs = ['.korrorc', '.config/korrorc.yml', 'package.json', 'p/korro.config.ts', 'p/a/x/.korrorc.json'];
  assertHashes(
    tasks['p/a:korro-check'],
    [...configs, 'p/a/new/doc.mdx', 'p/b/New.kt'],
    ['p/b/README.md', 'p/b/.korrorc', 'p/a/logo.png', 'p/a/build/korro/docs/a.md'],
  );
});

test("a package whose config is at the root takes the root's samples, and only its own docs", async () => {
  const tasks = await plan(
    repo({ '.korrorc.json': { docs: 'p/*/docs/*.md', samples: 'tests' }, 'p/a/docs/a.md': block('a') }),
  );
  assert.equal(Object.keys(tasks), ['p/a:korro-check', 'p/a:korro', 'p/a:korro-build']);
  assertHashes(
    tasks['p/a:korro-check'],
    ['.korrorc.json', 'p/a/docs/b.md', 'tests/a.py'],
    ['p/b/docs/b.md', 'p/a/a.py'],
  );
});

test('a run takes in the projects nested in its folder, and docs that a config reaches elsewhere', async () => {
  const made = repo({
    'p/a/.korrorc.json': { docs: ['*.md', '../../site/*.md'], samples: 'test' },
    'p/a/inner/.korrorc.json': { samples: '../../b/test' },
    'p/a/inner/a.md': block('a'),
  });
  assertHashes((await plan(made))['p/a:korro-check'], ['site/a.md', 'p/a/test/a.go', 'p/b/test/a.go'], ['p/b/a.go']);
});

test('an exclusion is kept unless it would hide a file that a doc shows', async () => {
  const samples = ['../b/**', '!../b/gen/**', '!../b/old'];
  const made = repo({ 'p/a/.korrorc.json': { samples }, 'p/a/a.md': file('../b/old/a.ts'), 'p/b/old/a.ts': '' });
  assertHashes((await plan(made))['p/a:korro-check'], ['p/b/a.ts', 'p/b/old/a.ts'], ['p/b/gen/a.ts']);
});

test('shown and imported paths count past symlinks, and while they are missing', async () => {
  const doc = `<!---IMPORT ../b/a.kt-->\n${block('a')}${file('link/a.txt')}${file('link/gone.txt')}${file('../../../x')}`;
  const made = repo({ 'p/a/.korrorc.json': { samples: 'test' }, 'p/a/a.md': doc, 'data/a.txt': '' });
  fs.symlinkSync('../../data', made.path('p/a/link'));
  const task = (await plan(made))['p/a:korro-check'];
  assertHashes(task, ['p/a/link', 'data/a.txt', 'data/gone.txt', 'p/b/a.kt'], ['data/other.txt']);
  assert.equal([task.isCached, task.files], [true, ['data/a.txt', 'p/a/.korrorc.json', 'p/a/a.md']]);
});

test('a task that reads beyond the workspace is not cached', async () => {
  const made = repo({ 'web/p/a/.korrorc.json': {}, 'web/p/b/.korrorc.json': { samples: '../../../jvm' } });
  const tasks = await plan(made, 'web');
  assert.equal([tasks['p/a:korro-check'].isCached, tasks['p/b:korro-check'].isCached], [true, false]);
});

test('only a project with "api" gets that task, which reads its sources, includes and samples', async () => {
  const api = { sources: 'src', includes: 'Module.md' };
  const tasks = await plan(repo({ 'p/a/.korrorc.json': { samples: 'test', api }, 'p/b/.korrorc.json': {} }));
  const task = tasks['p/a:korro-api'];
  assert.equal([task.isCached, task.outputs, tasks['p/b:korro-api']], [true, ['p/a/build/korro/api'], undefined]);
  assertHashes(task, ['p/a/src/A.kt', 'p/a/Module.md', 'p/a/test/A.kt'], ['p/a/guide.md']);
  assertHashes(tasks['p/a:korro-check'], [], ['p/a/src/A.kt', 'p/a/build/korro/api/a.md']);
});

test('a reference that git tracks, or may, is never restored from a cache, and a check reads it', async () => {
  const made = repo({ 'p/a/.korrorc.json': { samples: 'test', api: { sources: 'src', out: 'site' } } });
  assert.is((await plan(made))['p/a:korro-api'].isCached, false);
  assert.is((await plan(made.write({ '.gitignore': 'site/' })))['p/a:korro-api'].isCached, true);
  made.write({ 'p/a/site/index.html': '' }).git('add', '-f', 'p/a/site');
  const tasks = await plan(made);
  assert.is(tasks['p/a:korro-api'].isCached, false);
  assertHashes(tasks['p/a:korro-check'], ['p/a/src/A.kt', 'p/a/site/index.html'], []);
});

test('the task of a reference reads all that its comments, imports and manifests lead to', async () => {
  const { 'p/a:korro-api': task } = await plan(
    repo({
      'p/a/.korrorc.json': { samples: 'test', api: { sources: 'src' } },
      'p/a/src/index.ts': "export * from '../lib/b.ts';\nexport * from '../../c/c.ts';",
      'p/a/src/A.kt': '/** !{../../c/data.txt} */\nfun a() {}',
      'p/a/lib/b.ts': 'export const b = 1;',
      'p/c/c.ts': 'export const c = 1;',
    }),
  );
  const read = ['p/a/lib/b.ts', 'p/a/lib/new.ts', 'p/c/c.ts', 'p/c/data.txt', 'p/a/tsconfig.json', 'p/a/pom.xml'];
  assertHashes(task, read, ['p/c/other.ts']);
});

test('a task builds the references of its own package, wherever in it their configs are', async () => {
  const api = { api: {} };
  const tasks = await plan(repo({ '.korrorc.json': api, 'p/a/$x y/.korrorc.json': api, 'p/a/lib/.korrorc.json': api }));
  const shown = ({ command, outputs }) => [command, outputs];
  assert.equal(shown(tasks[':korro-api']), ['korro api', ['build/korro/api']]);
  assert.equal(shown(tasks['p/a:korro-api']), [
    "korro api --cwd './$x y' && korro api --cwd ./lib",
    ['p/a/$x y/build/korro/api', 'p/a/lib/build/korro/api'],
  ]);
});

test("a runner's globs match every file that a config's do", () => {
  const part = fc.constantFrom('a', 'b', '*', '**', '{a,b}', '[ab]', '@(a|b)', '\\(g\\)', '*.kt', 'a*', '*.{kt,md}');
  const glob = fc
    .tuple(fc.constantFrom('', '', '!'), fc.array(part, { minLength: 1, maxLength: 3 }))
    .map(([sign, parts]) => sign + parts.join('/'));
  const set = fc.record({
    globs: fc.array(glob, { minLength: 1, maxLength: 4 }).map((globs) => compileGlobs('', globs)),
    extensions: fc.constantFrom(['.kt', '.ts'], ['.md']),
  });
  const folders = ['', 'a/', 'b/', '(g)/', 'a/b/', 'b/a/', 'a/(g)/', 'xgx/'];
  const paths = folders.flatMap((folder) => ['a.kt', 'b.ts', 'a.md'].map((name) => folder + name));
  const holds = (sets) => {
    const isRead = (path) =>
      sets.some(({ globs, extensions }) => extensions.includes(path.slice(-3)) && matchesGlobs(globs, path));
    return paths.filter(isRead).every(globMatcher(portableGlobs(sets, [])));
  };
  fc.assert(fc.property(fc.array(set, { minLength: 1, maxLength: 3 }), holds), { seed: 4, numRuns: 1500 });
});

test('a block with imports depends on the scripts and manifests of the package that it imports', async () => {
  const tasks = await plan(
    repo({
      'p/a/.korrorc.json': { samples: '../b/test' },
      'p/a/a.md': block('a imports=true'),
      'p/b/package.json': { name: 'b' },
      'p/b/src/index.ts': 'export const f = 1;',
      'p/b/test/a.test.ts': "import { f } from '../src';\ntest('a', () => { f(); });",
    }),
  );
  assertHashes(tasks['p/a:korro-check'], ['p/b/package.json', 'p/b/tsconfig.json', 'p/b/src/new.ts'], ['p/c/a.ts']);
});

test.run();
