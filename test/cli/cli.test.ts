import { statSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { COMMANDS } from '../../src/cli/commands/index.ts';
import { block, CLI, folder, kotlin, repo, ROOT, statuses } from '../support/repo.ts';

const project = () =>
  repo({
    'A.kt': kotlin({ readCsv: 'f(1)' }),
    'a.md': block('readCsv', 'f(0)'),
    'docs/b.md': block('readCsv', 'f(1)'),
    'plain.md': 'Prose.\n',
  });

test('with no config, korro updates the stale docs and writes no other', () => {
  const r = project();
  const before = statSync(r.path('docs/b.md'));
  assert.equal(r.korro(), {
    status: 0,
    signal: null,
    stdout: 'updated a.md\n2 docs: 1 updated, 1 current.\n',
    stderr: '',
    output: 'updated a.md\n2 docs: 1 updated, 1 current.\n',
  });
  assert.is(r.read('a.md'), block('readCsv', 'f(1)'));
  assert.equal(
    [statSync(r.path('docs/b.md')).ino, statSync(r.path('docs/b.md')).mtimeMs],
    [before.ino, before.mtimeMs],
  );
});

test('check shows a diff of each stale block, exits 1 and writes nothing', () => {
  const r = project();
  const { status, stdout } = r.korro('check');
  assert.is(
    stdout,
    'a.md:1  stale  FUN readCsv is out of date with "readCsv" (A.kt:3)\n\n    ```kotlin\n   -f(0)\n   +f(1)\n    ```\n\n2 docs: 1 stale, 1 current. Run korro to update.\n',
  );
  assert.equal([status, r.read('a.md')], [1, block('readCsv', 'f(0)')]);
});

test('all faults are reported in one run, their docs are left as they are, and the others are updated', () => {
  const bad = block('readCsv') + block('readCSV');
  const r = project().write({ 'bad.md': bad, 'open.md': '<!---FUN readCsv-->\nProse.\n' });
  const { status, stderr } = r.korro();
  assert.match(
    stderr,
    'bad.md:3  error  no sample named "readCSV"  (sample-not-found)\n   3 | <!---FUN readCSV-->\n   did you mean readCsv (A.kt:3)?\nopen.md:1  error',
  );
  assert.equal([status, r.read('bad.md'), r.read('a.md')], [1, bad, block('readCsv', 'f(1)')]);
  assert.equal(statuses(r.json('check')), ['a.md current', 'bad.md failed', 'docs/b.md current', 'open.md failed']);
});

test('with ignoreMissing, a miss freezes only its own block', () => {
  const r = project().write({
    '.korrorc.json': { ignoreMissing: true },
    'a.md': block('gone', 'kept()') + block('readCsv'),
  });
  assert.is(r.korro().status, 0);
  assert.is(r.read('a.md'), block('gone', 'kept()') + block('readCsv', 'f(1)'));
});

test('paths narrow a run, with or without the word update', () => {
  assert.equal(statuses(project().json('./docs')), ['docs/b.md current']);
  assert.equal(statuses(project().json('update', 'docs', 'a.md')), ['a.md updated', 'docs/b.md current']);
});

test('clean empties every block, even one whose sample is gone', () => {
  const r = project().write({ 'A.kt': null });
  assert.equal(r.korro('clean', '--quiet').output, '');
  assert.is(r.read('a.md'), block('readCsv'));
});

test('wrong usage exits 2 with a remedy', () => {
  const r = project();
  for (const [args, message] of [
    ['chekc', 'there is no command "chekc"; did you mean check?'],
    ['update --stagd', 'korro update has no flag --stagd; did you mean --staged?'],
    ['check --out x', 'korro check has no flag --out; see korro check --help'],
    ['--out', '--out needs a value; write --out DIR'],
    ['--concurrency 0', '--concurrency is not a whole number from 1 up; give it one, such as 8'],
    ['--staged --changed', '--staged and --changed do not go together; drop one of them'],
    ['gone.md', 'there is no file or folder gone.md; name a doc, or a folder of docs'],
    ['--config gone.json', 'there is no config at gone.json; give --config the path of a config file'],
    ['--cwd gone', 'there is no folder gone; give --cwd a folder'],
  ]) {
    assert.equal(r.json(...args.split(' ')), {
      status: 2,
      docs: [],
      diagnostics: [{ severity: 'error', code: 'usage', path: '', line: 0, message }],
    });
  }
  assert.match(r.korro('--reporter', 'jsn').stderr, 'did you mean json?');
  assert.match(folder().korro('--staged').stderr, '--staged needs a git repository');
});

test('every command has help with an example, and the version is a version', () => {
  const r = folder();
  for (const name of Object.keys(COMMANDS))
    assert.match(r.korro(name, '--help').stdout, new RegExp(`^Usage: korro ${name} [^]*Example:\n  korro `));
  assert.match(r.korro('--version').stdout, /^\d+\.\d+\.\d+\n$/);
});

test('colour follows FORCE_COLOR and NO_COLOR, and never comes from a file', () => {
  const r = project().write({ 'a.md': block('readCsv', '\x1b[2J') });
  const output = (env) => r.run(process.execPath, [CLI, 'check'], { env }).output;
  assert.match(output({ FORCE_COLOR: '1', NO_COLOR: '' }), '\x1b[32m+f(1)');
  assert.not.match(output({ FORCE_COLOR: '1', NO_COLOR: '1' }), '\x1b');
});

test('annotations past GitHub’s tenth go in the job summary', () => {
  const r = repo({ 'A.kt': kotlin({ a: 'f()' }), 'a.md': block('a').repeat(12) });
  r.run(process.execPath, [CLI, 'check', '--reporter', 'github'], { env: { GITHUB_STEP_SUMMARY: r.path('summary') } });
  assert.equal(r.read('summary').match(/^a\.md:\d+/gm), ['a.md:21', 'a.md:23']);
});

test('GitHub annotations land on the stale lines, and text in them stays text', () => {
  const r = project().write({
    'a.md': null,
    'x,y: 5%.md': `Prose.\n${block('readCsv', '::error::no')}`,
    'bad.md': block('gone'),
  });
  const [fault, stale, closing] = r.korro('check', '--reporter', 'github').stdout.split('\n');
  assert.match(fault, /^::error file=bad\.md,line=1,title=Korro \(sample-not-found\)::no sample named "gone"; /);
  assert.match(
    stale,
    /^::error file=x%2Cy%3A 5%25\.md,line=2,endLine=8,title=Korro \(stale\)::FUN readCsv is out of date.*%0A-::error::no%0A\+f\(1\)/,
  );
  assert.match(closing, /^3 docs/);
});

test('the library exports five functions, and returns what the JSON reporter prints', async () => {
  const library = await import(`${ROOT}/dist/index.js`);
  assert.equal(Object.keys(library), ['check', 'clean', 'defineConfig', 'update', 'verify']);
  const r = project().write({
    'bad.md': block('gone'),
    'b.ts': 'const b = () => 1',
    'c.py': 'def c(): 1',
    'c.md': block('b') + block('c'),
  });
  const { docs, diagnostics } = r.json('check');
  assert.equal(await library.check({ cwd: r.dir }), { docs, diagnostics });
  assert.equal(statuses(await library.update({ cwd: r.dir, paths: ['c.md'] })), ['c.md updated']);
  assert.equal(statuses(await library.clean({ cwd: r.dir, paths: ['c.md'] })), ['c.md updated']);
});

test.run();
