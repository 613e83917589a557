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

test.run();
