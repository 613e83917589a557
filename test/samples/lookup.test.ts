import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { render } from '../support/render.ts';
import { block, folder, kotlin } from '../support/repo.ts';

const FILES = {
  'A.kt': kotlin({ demo: 'inA()', readCsv: 'csv()', step2: 'a2()', step1: 'a1()' }, 'package a'),
  'sub/B.kt': kotlin(
    { demo: 'inB()', step0: 'b0()', tabs_v2: 'two()', tabs_v1: 'one()', '`adds two`': 'add()' },
    'package b',
  ),
};
const code = async (...directives) => (await render(FILES, ...directives)).code;
const fault = async (...directives) => (await render(FILES, ...directives)).fault;

test('the first import that has the name wins', async () => {
  assert.is(await code('IMPORT b', 'IMPORT a', 'FUN demo'), 'inB()');
  assert.is(await code('IMPORT b', 'IMPORT a', 'FUN readCsv'), 'csv()');
});

test('a name with a dot may be fully qualified, and a unique short one needs no import', async () => {
  assert.is(await code('IMPORT b', 'FUN a.demo'), 'inA()');
  assert.is(await code('FUN adds two'), 'add()');
});

test('a file may be imported, or named before the name', async () => {
  assert.is(await code('IMPORT ./sub/B.kt', 'FUN demo'), 'inB()');
  assert.is(await code('IMPORT A.kt', 'FUN demo'), 'inA()');
  assert.is(await code('IMPORT a', 'FUN sub/B.kt#demo'), 'inB()');
  assert.match(await fault('IMPORT sub/C.kt', 'FUN demo'), 'file-not-found: there is no file sub/C.kt');
});

test('a name in two files is an error that lists both', async () => {
  assert.is(
    await fault('FUN demo'),
    'sample-ambiguous: "demo" could be a.demo (A.kt:3) or b.demo (sub/B.kt:3); add an IMPORT, or write a longer name, such as a.demo',
  );
});

test('of overloads, the one with a SampleStart wins', async () => {
  assert.is((await render({ 'A.kt': `${kotlin({ f: 'marked()' })}fun f(x: Int) {}` }, 'FUN f')).code, 'marked()');
});

test('a miss suggests a near name', async () => {
  assert.is(await fault('FUN readCSV'), 'sample-not-found: no sample named "readCSV"; did you mean readCsv (A.kt:9)?');
});

test('a miss with no near name suggests one that holds it', async () => {
  const { diagnostics } = folder({ 't.py': 'def test_total():\n    pass\n', 'a.md': block('total') }).json();
  assert.is(diagnostics[0].message, 'no sample named "total"; did you mean test_total (t.py:1)?');
});

test('a miss says which import would reach the name', async () => {
  assert.is(
    await fault('IMPORT b', 'FUN readCsv'),
    'sample-not-found: no sample named "readCsv" under the imports above it, but there is a.readCsv (A.kt:9); add IMPORT a above the directive',
  );
});

test('FUNS orders by import, then path, then position, and no match is an error', async () => {
  const fences = (...codes) => `${codes.map((one) => `\n\`\`\`kotlin\n${one}\n\`\`\`\n`).join('')}\n`;
  assert.is((await render(FILES, 'IMPORT b', 'IMPORT a', 'FUNS step?')).body, fences('b0()', 'a2()', 'a1()'));
  assert.is((await render(FILES, 'FUNS st*')).body, fences('a2()', 'a1()', 'b0()'));
  assert.match(await fault('FUNS nothing*'), 'no sample matches "nothing*"');
});

test('a group follows the order of the suffixes, and its replacements are plain text', async () => {
  const groupSamples = {
    beforeGroup: '<g>\n',
    afterGroup: '</g>',
    beforeSample: '<N.>\n',
    afterSample: '\n</>',
    funSuffix: { _v1: { 'N.': '$& $$ $1' }, _v2: { 'N.': 'N.2' } },
  };
  const files = { ...FILES, '.korrorc.json': { groupSamples } };
  const [one, two] = ['<$& $$ $1>\n\n```kotlin\none()\n```\n\n</>', '<N.2>\n\n```kotlin\ntwo()\n```\n\n</>'];
  assert.is((await render(files, 'FUN tabs')).body, `<g>\n${one}\n${two}</g>\n`);
  assert.is((await render(files, 'FUNS tabs*')).body, `<g>\n${two}\n${one}</g>\n`);
  assert.is(
    (await render({ ...files, 'C.kt': kotlin({ tabs: 'plain()' }, 'package b') }, 'IMPORT b', 'FUN tabs')).code,
    'plain()',
  );
});

test('lang, meta and link shape the block', async () => {
  const { body } = await render({ 'my (src)/A.kt': FILES['A.kt'] }, 'FUN demo lang=kt meta="title=a.kt {2}" link=true');
  assert.is(body, '\n```kt title=a.kt {2}\ninA()\n```\n\n[Source](my%20%28src%29/A.kt#L3)\n\n');
  const sourceLinks = [
    { dir: '.', url: 'https://example.com/top' },
    { dir: 'sub', url: 'https://example.com/sub/', suffix: '#n' },
  ];
  assert.match(
    (await render({ ...FILES, '.korrorc.json': { sourceLinks } }, 'FUN b.demo link=true')).body,
    '(https://example.com/sub/B.kt#n3)',
  );
});

test.run();
