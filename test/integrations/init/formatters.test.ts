import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, repo, ROOT } from '../../support/repo.ts';

const prettier = (r, ...args) =>
  r.run(process.execPath, [join(ROOT, 'node_modules/prettier/bin/prettier.cjs'), ...args]);
const conflicts = (r) => r.json('doctor').diagnostics.filter(({ code }) => code === 'formatter-conflict');
const MDX = '# Guide\n\n{/*---FUN a--*/}\n{/*---END--*/}\n';

/** The sample is in a style that Prettier would change, in a file that it ignores. */
const project = (more) =>
  repo({
    'package.json': '{\n  "devDependencies": {\n    "prettier": "3"\n  }\n}\n',
    '.prettierignore': 'test\n',
    'test/a.test.ts': "test('a', () => {\n  go( 'x' )\n});\n",
    'README.md': `# Title\n\n${block('a')}`,
    ...more,
  });

test('after init, Prettier and Korro in turn reach a fixed point that passes both checks', () => {
  const r = project({ 'guide.mdx': MDX, 'docusaurus.md': MDX });
  assert.is(conflicts(r).length, 1);
  r.korro('init');
  assert.is(prettier(r, '--check', '.korrorc.json', '.prettierrc.json').status, 0);
  r.korro();
  prettier(r, '--write', '.');
  r.edit('test/a.test.ts', "'x'", "'y'").korro();
  for (const doc of ['README.md', 'guide.mdx', 'docusaurus.md']) assert.match(r.read(doc), "go( 'y' )");
  assert.equal([r.korro('check').status, prettier(r, '--check', '.').status, conflicts(r)], [0, 0, []]);
});

test('init adds to a config in YAML or in package.json, and gives advice for one that is code', () => {
  for (const files of [
    { '.prettierrc': '# Ours.\nsemi: false\n' },
    { 'package.json': '{\n  "prettier": {\n    "semi": false\n  }\n}\n' },
  ]) {
    const r = project(files);
    r.korro('init', '--no-hook');
    r.korro();
    const { status, output } = prettier(r, '--check', '.');
    assert.is(status, 0, output);
    assert.match(r.read(Object.keys(files)[0]), /semi"?: false/);
  }
  const r = project({ 'prettier.config.js': 'export default {};\n' });
  assert.match(r.korro('init', '--no-hook').output, 'embeddedLanguageFormatting');
  assert.is(r.read('prettier.config.js'), 'export default {};\n');
});

test('init sets the nearest config and keeps to its indent, and trimmed lines stay trimmed', () => {
  const r = project({
    '.prettierrc': '{ "tabWidth": 4 }\n',
    'docs/.prettierrc': '{ "useTabs": true }\n',
    'docs/a.md': block('a'),
    'test/a.test.ts': "test('a', () => {\n  go( 'x' )  \n  b()\n});\n",
  });
  r.korro('init', '--no-hook');
  assert.is(prettier(r, '--check', '.korrorc.json', '.prettierrc', 'docs/.prettierrc').status, 0);
  r.korro();
  prettier(r, '--write', '.');
  assert.match(r.read('docs/a.md'), "go( 'x' )\n");
  assert.is(r.korro('check').status, 0);
});

test('oxfmt gets its globs as a list, and skips a .md in the MDX form', () => {
  const r = repo({ '.oxfmtrc.json': '{}\n', 'a.test.ts': "test('a', () => go());\n", 'a.md': MDX });
  r.korro('init', '--no-hook');
  assert.equal(JSON.parse(r.read('.oxfmtrc.json')), {
    ignorePatterns: ['/a.md'],
    overrides: [{ files: ['*.{md,mdx}'], options: { embeddedLanguageFormatting: 'off' } }],
  });
  assert.equal(conflicts(r), []);
});

test.run();
