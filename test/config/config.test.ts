import { readFileSync } from 'node:fs';
import { getDefaultSearchPlaces } from 'cosmiconfig';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CONFIG_PLACES } from '../../src/config/places.ts';
import { validate } from '../../src/config/validate.ts';
import { check } from '../../src/index.ts';
import { block, CLI, kotlin, places, repo, ROOT, statuses } from '../support/repo.ts';

const FILES = { 'src/A.kt': kotlin({ a: 'f()' }), 'docs/in.md': block('a'), 'out.md': block('a') };

test("configs are looked for in cosmiconfig's places, in its order", () => {
  const theirs = getDefaultSearchPlaces('korro');
  assert.equal(CONFIG_PLACES.slice(0, theirs.length), theirs);
});

test('the example config is valid', () => {
  assert.equal(validate(JSON.parse(readFileSync(`${ROOT}/.korrorc.example.json`, 'utf8'))), []);
});

const FORMS = [
  ['.korrorc', '{ "docs": "docs/*.md" }'],
  ['.korrorc', '# YAML\ndocs: docs/*.md'],
  ['.korrorc.json', '\ufeff// a comment\r\n{ "docs": ["./docs/*.md",], /* more */ }'],
  ['.korrorc.json', Buffer.from('\ufeff{ "docs": "docs\\\\**\\\\*.md" }', 'utf16le')],
  ['.korrorc.json', '{ "docs": "docs/" }'],
  ['.korrorc.json', '{ "docs": "!out.md" }'],
  ['.korrorc.yml', '\ufeffdocs:\r\n  - docs/**'],
  ['.korrorc.cjs', "module.exports = { docs: 'docs' };"],
  ['.config/korrorc.json', '{ "docs": "docs" }'],
  ['korro.config.js', "export default { docs: 'docs' };"],
  ['korro.config.ts', "const docs: string = 'docs';\nexport default { docs };"],
  ['package.json', '{ "korro": { "docs": "docs" } }'],
];

for (const [i, [name, text]] of FORMS.entries()) {
  test(`${name} is read (form ${i + 1})`, () => {
    assert.equal(repo({ ...FILES, [name]: text }).json('check'), {
      status: 1,
      docs: [{ path: 'docs/in.md', status: 'stale' }],
      diagnostics: [],
    });
  });
}

test('an empty config, and a package.json that only depends on korro, change nothing', async () => {
  for (const files of [
    { '.korrorc.json': '' },
    { '.korrorc': '# nothing\n' },
    { 'docs/package.json': { devDependencies: { korro: '1' } } },
  ]) {
    assert.equal(await check({ cwd: repo({ ...FILES, ...files }).dir }), {
      docs: [
        { path: 'docs/in.md', status: 'stale' },
        { path: 'out.md', status: 'stale' },
      ],
      diagnostics: [],
    });
  }
});

test('a config that is code is read afresh by a process that lives on', async () => {
  const r = repo(FILES);
  for (const docs of ['out.md', 'docs/in.md']) {
    r.write({ 'korro.config.mjs': `export default { docs: '${docs}' };` });
    assert.equal(statuses(await check({ cwd: r.dir })), [`${docs} stale`]);
  }
});

test('every fault of a config is reported with its line and a remedy, and no doc is touched', () => {
  const r = repo({
    ...FILES,
    '.korrorc.json': { sample: 'src', ignoreMissing: 'yes', api: { format: 'htm' }, sourceLinks: [{ dir: 'a' }] },
  });
  const { status, diagnostics } = r.json();
  assert.is(status, 2);
  assert.equal(
    diagnostics.map(({ line, message }) => `${line}: ${message}`),
    [
      '2: unknown key "sample"; did you mean samples?',
      '3: "ignoreMissing" is a string; make it true or false',
      '5: "api.format" cannot be "htm"; did you mean html?',
      '7: "sourceLinks.0" has no "url"; add it',
    ],
  );
  assert.is(r.read('out.md'), block('a'));
});

test('a config that cannot be read, or that imports wrongly, is named with its line', () => {
  const cases = [
    [{ '.korrorc.json': '{\n"docs": "a"\n"samples": "b" }' }, '.korrorc.json:3'],
    [{ '.korrorc.yaml': 'docs: a\nsamples: [\n' }, '.korrorc.yaml:3'],
    [{ '.korrorc.mjs': 'throw new Error("no")' }, '.korrorc.mjs:1'],
    [{ '.korrorc.json': { $import: './gone.json' } }, '.korrorc.json:2'],
    [{ '.korrorc.json': { $import: './b.json' }, 'b.json': { $import: '.korrorc.json' } }, 'b.json:2'],
    [{ '.korrorc.json': { outputs: '../elsewhere' } }, '.korrorc.json:2'],
  ];
  for (const [files, place] of cases)
    assert.equal(places(repo({ ...FILES, ...files }).json()), [`error invalid-config ${place}`]);
});

test('a glob that matches nothing is a warning', () => {
  const report = repo({ ...FILES, '.korrorc.json': { samples: ['src/**', 'test/**'] } }).json();
  assert.equal([report.status, places(report)], [0, ['warning glob-matches-nothing .korrorc.json:4']]);
});

const MONOREPO = {
  'base.json': { samples: ['../core/**'], rewriteAsserts: true },
  'packages/core/A.kt': kotlin({ a: 'assertPrints(1, "1")' }),
  'packages/[site]/.korrorc.json': { $import: '../../base.json', samples: ['own/*.kt'] },
  'packages/[site]/own/B.kt': kotlin({ b: 'own()' }),
  'packages/[site]/a.md': block('a') + block('b'),
  'README.md': block('a'),
  'node_modules/x/README.md': block('gone'),
  'node_modules/x/A.kt': kotlin({ a: 'installed()' }),
};

test('the nearest config wins, imports are merged, and samples come from other packages', () => {
  const r = repo(MONOREPO);
  assert.is(r.korro().status, 0);
  assert.is(r.read('packages/[site]/a.md'), block('a', 'println(1) // 1') + block('b', 'own()'));
  assert.is(r.read('README.md'), block('a', 'assertPrints(1, "1")'));
});

test("in a package's folder Korro keeps to the docs there, with or without git, whatever is wrong elsewhere", () => {
  const r = repo({ ...MONOREPO, 'packages/other/.korrorc': 'wrong: 1', 'nx.json': {} });
  const run = () =>
    statuses(JSON.parse(r.run(process.execPath, [CLI, 'check', '--reporter=json'], { cwd: 'packages/[site]' }).stdout));
  assert.equal(run(), ['packages/[site]/a.md stale']);
  r.run('rm', ['-rf', '.git']);
  assert.equal(run(), ['packages/[site]/a.md stale']);
});

test('docs may reach above the project, and --config names the only project', () => {
  const r = repo({ ...FILES, 'src/.korrorc.json': { docs: '../docs/*.md' }, 'other.json': { docs: 'out.md' } });
  assert.equal(statuses(r.json('check', '--cwd', 'src')), ['docs/in.md stale']);
  assert.equal(statuses(r.json('check', '--config', 'other.json')), ['out.md stale']);
});

test.run();
