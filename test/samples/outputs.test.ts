import { symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { render } from '../support/render.ts';
import { block, folder, kotlin, places, repo } from '../support/repo.ts';

const OUTPUT = '\n```text\nprinted\n```\n';
const TABS = {
  beforeGroup: '<tabs>\n',
  afterGroup: '</tabs>',
  beforeSample: '<tab title="N">\n',
  afterSample: '\n</tab>',
  funSuffix: { _a: { N: 'A' }, _b: { N: 'B' } },
};
const shown = (code, output = OUTPUT) => block('f', code).replace(/\n<!---END/, `${output}\n<!---END`);
const recorded = () =>
  repo({
    '.korrorc.json': { outputs: 'out' },
    '.gitignore': 'out',
    'A.kt': kotlin({ f: 'g(1)' }),
    'a.md': shown('g(0)'),
  });

test('an output goes by the qualified name, or by path and encoded title, from the first folder that has it', async () => {
  const files = {
    '.korrorc.json': { outputs: ['one', 'two'] },
    'A.kt': kotlin({ f: 'g()' }),
    'one/samples.f': 'first',
    'two/samples.f': 'second',
    't/a.ts': "describe('.s', () => it('a/b: 5%?', () => g()));",
    'two/t/a.ts/%2Es %3E a%2Fb%3A 5%25%3F': OUTPUT,
  };
  assert.is((await render(files, 'FUN f')).body, '\n```kotlin\ng()\n```\nfirst\n');
  assert.is((await render(files, 'FUN a/b: 5%?')).body, `\n\`\`\`ts\ng()\n\`\`\`\n${OUTPUT}\n`);
});

test('an output that git ignores is read from the work tree', () => {
  const r = recorded().write({ 'out/samples.f': 'new\n' });
  r.korro();
  assert.is(r.read('a.md'), shown('g(1)', 'new\n'));
});

test('with its file absent the output is kept, even after the closing fence was deleted', () => {
  for (const doc of [shown('g(0)'), shown('g(0)').replace('g(0)\n```\n', 'g(0)\n')]) {
    const r = recorded().write({ 'a.md': doc });
    r.korro();
    assert.is(r.read('a.md'), shown('g(1)'));
  }
});

test("a group's output is kept as members come and go and wrappers change", () => {
  const r = folder({
    '.korrorc.json': { outputs: 'out', groupSamples: TABS },
    'A.kt': kotlin({ f_a: 'a()' }),
    'out/samples.f': OUTPUT,
    'a.md': block('f link=true'),
  });
  r.korro();
  const changes = [
    { 'A.kt': kotlin({ f_a: 'a()', f_b: 'b()' }) },
    { '.korrorc.json': { outputs: 'out', groupSamples: { ...TABS, beforeGroup: '<Tabs>\n', afterGroup: '</Tabs>' } } },
    { 'A.kt': kotlin({ f: 'plain()' }) },
  ];
  for (const change of changes) {
    r.write({ ...change, 'out/samples.f': null }).korro();
    assert.match(r.read('a.md'), OUTPUT);
    assert.is(r.write({ 'out/samples.f': OUTPUT }).korro('check').output, '1 doc: 1 current.\n');
  }
});

test('a symlink among the outputs is not followed', () => {
  const r = recorded().write({ 'out/other': '', '.env': 'SECRET' });
  symlinkSync('../.env', r.path('out/samples.f'));
  r.korro();
  assert.is(r.read('a.md'), shown('g(1)'));
});

test('an output that would end its own block is refused', () => {
  const r = recorded().write({ 'out/samples.f': '<!---END-->\n' });
  assert.equal(places(r.json()), ['error unfit-text a.md:1']);
});

test('clean spares and names a block whose output could not be put back, unless forced', () => {
  const r = recorded();
  assert.equal(places(r.json('clean')), ['warning output-spared a.md:1']);
  assert.is(r.read('a.md'), shown('g(0)'));
  r.korro('clean', '--force');
  assert.is(r.read('a.md'), block('f'));
});

test.run();
