import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, folder, kotlin, places, repo } from '../../support/repo.ts';

const configOf = (made) => JSON.parse(made.read('.korrorc.json'));

test('init finds the docs and samples, sets up the hook, and says what to try', () => {
  const made = repo({ 'docs/a.md': block('a'), 'lib/src/test/kotlin/A.kt': kotlin({ a: 'one()' }), 'lib/B.kt': '' });
  assert.is(
    made.korro('init').stdout,
    [
      '.korrorc.json: written, with the samples in lib/src/test/**',
      '.git/hooks/pre-commit: installed',
      '.git/hooks/pre-merge-commit: installed',
      'Found 1 doc with blocks.',
      '',
      'Next:',
      '  Run korro to update 1 doc, or korro check to see the changes first.',
      '  Git copies no hook to a clone, so have each teammate run korro install in theirs.\n',
    ].join('\n'),
  );
  assert.equal(configOf(made), { docs: ['**/*.{md,mdx}'], samples: ['lib/src/test/**'] });
  made.git('add', '-A');
  made.commit();
  assert.is(made.committed('docs/a.md'), block('a', 'one()'));
  assert.is(made.korro('doctor').status, 0);
});

test('doctor counts the docs', () => {
  const { stdout } = repo({ 'a.md': '# A\n', 'docs/b.md': '# B\n' }).korro('doctor', '--no-hook');
  assert.is(stdout.split('\n')[0], 'Docs: 2');
});

test('the samples take in an unmarked function that a doc shows', () => {
  const made = repo({ 'a.md': block('b'), 'tests/A.kt': kotlin({ a: 'one()' }), 'src/[x]/B.kt': 'fun b() { two() }' });
  made.korro('init');
  assert.equal(configOf(made).samples, ['src/\\[x\\]/**', 'tests/**']);
  assert.equal(places(made.json()), []);
});

test('tests beside the code are taken by their names, and test folders though they have no marker yet', () => {
  const marked = '// SampleStart\n// SampleEnd\n';
  const made = repo({ 'ui/src/a.test.ts': marked, 'ui/src/a.ts': '', 'api/b_test.go': '', 'cli/tests/c.py': '' });
  made.korro('init');
  assert.equal(configOf(made).samples, ['cli/tests/**', '**/*.{test,spec}.*', '**/*_test.go']);
  made.write({ 'new/b.spec.js': "it('b', () => { b(); });", 'b.md': block('b') });
  assert.equal([places(made.json()), made.read('b.md')], [[], block('b', 'b();', 'js')]);
});

test('with a task runner, init says to ignore the folder that its tasks write, unless git does', () => {
  const made = repo({ 'nx.json': '{}\n' });
  assert.match(made.korro('init', '--nx').stdout, 'Add **/build/korro/ to .gitignore');
  assert.not.match(made.write({ '.gitignore': 'build/\n' }).korro('init', '--nx').stdout, '.gitignore');
});

test('a config is never overwritten or shadowed', () => {
  for (const files of [{ '.korrorc.yaml': 'docs: a.md' }, { 'package.json': { korro: {} } }, { 'a/.korrorc': '{}' }]) {
    const made = repo(files).save();
    assert.match(made.korro('init', '--no-hook').stdout, `${Object.keys(files)[0]}: kept as it is\n`);
    assert.is(made.status(), '');
  }
});

test('Nx and Turborepo are noticed, and changed only on request', () => {
  const made = repo({ 'nx.json': '{}\n', 'turbo.json': '{}\n' });
  assert.match(made.korro('init').stdout, /korro init --turbo adds[^]*korro init --nx adds/);
  assert.equal([made.read('nx.json'), made.read('turbo.json')], ['{}\n', '{}\n']);
  made.korro('init', '--nx');
  assert.equal(JSON.parse(made.read('nx.json')), { plugins: ['korro/nx'] });
});

test('--turbo without Turborepo is refused before anything is written', () => {
  const made = repo();
  assert.equal([made.korro('init', '--turbo').status, made.status()], [2, '']);
});

test('outside git there is a config and no hook', () => {
  const made = folder({ 'tests/test_a.py': '' });
  const { status, stdout } = made.korro('init');
  assert.equal([status, configOf(made).samples], [0, ['tests/**']]);
  assert.match(stdout, 'run git init, then korro install');
});

test.run();
