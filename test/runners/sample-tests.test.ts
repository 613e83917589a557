import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, places, repo } from '../support/repo.ts';
import { TOOLS } from '../support/tools.ts';

const TESTS = `import test from 'node:test';
test('prints', () => {
  // SampleStart
  console.log('one');
  // SampleEnd
});
test.skip('later', () => {});
test('outer', async (t) => {
  await t.test('inner', () => {});
});
for (const n of [1, 2]) test(\`case \${n}\`, () => {});
function plain() {}
`;
const project = (names, config = {}) =>
  repo({ 'a.test.mjs': TESTS, 'a.md': names.map((name) => block(name)).join(''), '.korrorc.json': config });
const verdicts = ({ tests }) => tests.map(({ name, status }) => `${name} ${status}`);

test('a sample that is not a test is listed as untested, and never as passed', () => {
  const { status, stdout } = project(['prints', 'plain']).korro('test');
  assert.equal(
    [status, stdout],
    [0, 'a.md:1  passed  prints\na.md:3  untested  plain\n2 samples: 1 passed, 1 untested.\n'],
  );
});

test('a skipped test fails the run unless it is allowed', () => {
  assert.equal(
    [project(['later']).korro('test').status, project(['later']).korro('test', '--allow-skipped').status],
    [1, 0],
  );
});

test('subtests, the tests that hold them, and computed titles are found in the report', () => {
  assert.equal(verdicts(project(['inner', 'case ${n}']).json('test')), ['outer > inner passed', 'case ${n} passed']);
  assert.equal(verdicts(project(['outer']).json('test')), ['outer passed']);
});

test('output that no longer matches is a failure with a diff, until it is recorded again', () => {
  const r = project(['prints'], { outputs: ['out', 'other'] });
  r.korro('test', '--record');
  assert.is(r.read('out/a.test.mjs/prints'), '\n```text\none\n```\n');
  assert.is(r.korro('test').status, 0);
  const { status, stderr } = r
    .edit('a.test.mjs', "'one'", "'two'")
    .write({ 'out/a.test.mjs/prints': null })
    .korro('test');
  assert.is(status, 1);
  assert.match(stderr, '(output-changed)\n   -one\n   +two\n');
  r.edit('a.test.mjs', "console.log('two')", 'quiet: 1').korro('test', '--record');
  assert.is(r.read('a.md'), block('prints', 'quiet: 1;', 'js'));
});

test('outputs whose names differ only in letter case get files that do not, and an old one is still found', () => {
  const prints = (title) => `test('${title}', () => {\n  console.log('${title}'.length, '${title}'[0]);\n});\n`;
  const r = project(['get', 'GET'], { outputs: 'out' }).write({
    'a.test.mjs': `import test from 'node:test';\n${prints('get')}${prints('GET')}`,
    'out/a.test.mjs/GET': '\nstored\n',
  });
  r.korro();
  assert.match(r.read('a.md'), 'stored');
  assert.is(r.korro('test', '--record').status, 0);
  assert.equal(readdirSync(r.path('out/a.test.mjs')).sort(), ['%47%45%54', 'get']);
  assert.match(r.read('a.md'), /^3 g$[^]*^3 G$/m);
});

test('tests that do not fit in one command line are run in parts', () => {
  const titles = Array.from({ length: 50 }, (_, i) => `t${i}`);
  const path = `${'long-folder-name/'.repeat(40)}`;
  const tests = titles.map((title) => [`${path}${title}.test.js`, `it('${title}', () => {\n  String(1);\n});\n`]);
  const spy = `require('fs').appendFileSync('lengths', process.argv.join(' ').length + '\\n'); require(${JSON.stringify(join(TOOLS, 'mocha/bin/mocha.js'))});`;
  const r = project(titles, { test: { runner: 'mocha', command: ['node', 'spy.cjs'] } });
  const { status, tests: results } = r.write({ ...Object.fromEntries(tests), 'spy.cjs': spy }).json('test');
  assert.equal([status, results.filter((result) => result.status === 'passed').length], [0, 50]);
  assert.equal(
    r
      .read('lengths')
      .match(/\d+/g)
      .map((length) => length < 32_767),
    [true, true],
  );
});

test('--record needs an outputs folder', () => {
  assert.equal(places(project(['prints']).json('test', '--record')), ['error usage :0']);
});

test('a runner that is missing exits 2', () => {
  const { status, stdout, stderr } = project(['prints'], { test: { command: 'no-such-runner' } }).korro('test');
  assert.equal([status, stdout], [2, 'a.md:1  untested  prints\n1 sample: 1 untested.\n']);
  assert.match(stderr, 'no-such-runner could not be started (ENOENT)');
});

test('so does a runner that is missing behind a wrapper', () => {
  const report = project(['prints'], { test: { command: 'env no-such-runner {title}' } }).json('test');
  assert.equal([report.status, verdicts(report)], [2, ['prints untested']]);
});

test('a test whose result has the wrong line is untested, with the reason', () => {
  const loader = `export async function load(url, context, next) {
    const loaded = await next(url, context);
    return url.endsWith('a.test.mjs') ? { ...loaded, source: '\\n'.repeat(6) + loaded.source } : loaded;
  }`;
  const r = project(['prints', 'outer'], { test: { command: 'node --no-warnings --loader ./shift.mjs' } });
  const report = r.write({ 'shift.mjs': loader }).json('test');
  assert.equal(verdicts(report), ['prints untested', 'outer skipped']);
  assert.match(report.diagnostics[0].message, 'the runner puts a test of this title at line 8');
});

test('test.runner overrides what is detected', () => {
  const r = project(['prints'], {
    test: {
      runner: 'jest',
      command: [process.execPath, '-e', 'console.log(process.argv.join()); process.exit(3)', '--'],
    },
  });
  assert.match(r.korro('test').stderr, /jest could not run the tests \(exit status 3\)[^]*--runTestsByPath/);
});

test('a command with placeholders runs once for each test, and is judged by its exit status', () => {
  const r = project(['prints', 'inner'], {
    test: {
      command: [
        process.execPath,
        '-e',
        'process.exit(+(process.argv[1] !== "a.test.mjs outer > inner"))',
        '{file} {name}',
      ],
    },
  });
  assert.equal(verdicts(r.json('test')), ['prints failed', 'outer > inner passed']);
});

test('paths and --changed narrow the run, and an edit outside the markers counts', () => {
  const r = project(['prints']).write({
    'b.test.mjs': "import test from 'node:test';\ntest('other', () => {});",
    'b.md': block('other'),
  });
  r.korro();
  assert.equal(verdicts(r.save().json('test', 'b.md')), ['other passed']);
  assert.equal(
    verdicts(r.edit('a.test.mjs', '// SampleEnd', '// SampleEnd\nthrow 1;').json('test', '--since', 'HEAD')),
    ['prints failed'],
  );
});

test.run();
