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

/** Which docs a check renders after each change. Stamps are trusted only of files that have rested a moment. */
async function renderedAfter(r, changes) {
  const rendered = [];
  for (const files of [{}, {}, ...changes]) {
    r.write(files);
    await pause(50);
    const { stderr } = r.korro('check', '--debug');
    rendered.push(
      [...stderr.matchAll(/doc (\S+): (?:already current|stale|it has an error)/g)].map(([, doc]) => doc).join(),
    );
  }
  return rendered.slice(2);
}

test('an edit that leaves every answer as it was renders nothing', async () => {
  const r = repo({
    '.korrorc': 'samples: test\noutputs: out',
    'package.json': { name: 'calc', exports: './src/index.ts' },
    'src/index.ts': "export * from './math.ts';\n",
    'src/math.ts': 'export function a() {}\nexport function sum() { return 1; }\n',
    'test/t.test.ts': "import { sum } from '../src/math.ts';\nit('t', () => {\n  sum();\n});\n",
    'test/A.kt': kotlin({ a: 'f(0)', b: 'g(0)' }),
    'out/samples.a': '\nprinted\n',
    't.md': block('t imports=true'),
    'a.md': block('a'),
  });
  r.korro();
  const changes = [
    { 'src/math.ts': 'export function a() {\n  go();\n}\nexport function sum() { return 2; }\n' },
    { 'test/A.kt': kotlin({ a: 'f(0)', b: 'g(1)' }) },
    { 'out/samples.b': 'x', 'out/samples.a': '\nprinted\n' },
    { 'src/math.ts': 'export function sum() {}\nexport const more = 1;\n' },
    { 'out/samples.a': null },
    { 'test/A.kt': kotlin({ b: 'g(1)' }) },
  ];
  assert.equal(await renderedAfter(r, changes), ['', '', '', 't.md', 'a.md', 'a.md']);
});

test("a doc's warning is reported again, and is worked out anew after any change", async () => {
  const r = repo({ '.korrorc': 'ignoreMissing: true', 'A.kt': kotlin({ other: 'f(0)' }), 'a.md': block('readCsv') });
  assert.equal(await renderedAfter(r, [{}, { 'A.kt': kotlin({ readCSV: 'f(0)' }) }]), ['', 'a.md']);
  assert.match(r.korro('check').stderr, 'did you mean readCSV');
});

test.run();
