import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertFaults, CALC, fence } from './verify.ts';

const ts = (...lines) => fence('ts', ...lines);
const calc = (manifest, files) => ({ 'package.json': { name: 'calc', ...manifest }, ...files });

test('every form of import is read, but not in comments, strings or placeholders', () =>
  assertFaults(
    CALC,
    ts(
      "import type { FAULT as A } from 'calc'",
      'import { sum as total, type FAULT } from "calc"',
      "import FAULT, { sum } from 'calc'",
      "export { FAULT } from 'calc'",
      "import * as all from 'calc/FAULT'",
      "const { sum, FAULT: a } = require('calc')",
      "const b = require('calc').FAULT",
      "const { FAULT } = await import('calc')",
      "/** @type {import('calc').FAULT} */",
      "import('calc').then(go)",
      "import type { sum } from 'calc'",
      "// import { old } from 'calc'",
      'const text = "require(\'calc/old\')"',
      "const code = `\nimport { old } from 'calc'\n`",
      "import { sum, /* old, */ ... } from 'calc'",
      "import { YourFunction } from 'calc'",
      "import url from 'calc/stats?url'",
    ),
  ));

test('the remedy names the new home, in another package too, or a like spelling', async () => {
  const files = {
    ...CALC,
    'p/x/package.json': { name: '@calc/x', main: 'dist/index.js' },
    'p/x/src/index.ts': 'export let x',
  };
  const lines = ['{ mean }', '{ x }', '{ summ }'].map((list) => `import ${list} from 'calc' // FAULT`);
  const doc = ts(...lines, "import 'calc/stat' // FAULT", "import { mean } from 'calc/old' // FAULT");
  assert.equal((await assertFaults(files, doc)).messages, [
    'calc does not export "mean"; import it from calc/stats',
    'calc does not export "x"; import it from @calc/x',
    'calc does not export "summ"; did you mean sum?',
    'calc has no subpath "./stat"; did you mean calc/stats?',
    'calc has no subpath "./old"; import it from calc/stats',
  ]);
});

test("a wildcard export is followed into the repository's other packages, and no further", async () => {
  const wrap = (name, from) => ({
    [`p/${name}/package.json`]: { name, main: 'dist/index.js' },
    [`p/${name}/src/index.ts`]: `export * from '${from}';`,
  });
  const doc = ts("import { sum, FAULT } from 'inner'") + ts("import { any } from 'outer'") + ts("import 'other'");
  const { fences } = await assertFaults({ ...CALC, ...wrap('inner', 'calc'), ...wrap('outer', 'other') }, doc);
  assert.equal(fences, { checked: 1, unjudged: 1, unrelated: 1, skipped: 0 });
});

test('a wildcard export does not pass on the default export', () =>
  assertFaults(
    { ...CALC, 'src/math.ts': 'export default 1;', 'src/stats.ts': 'export default 2;' },
    ts("import FAULT from 'calc'", "import stats from 'calc/stats'"),
  ));

test("an entry's source comes from the bundler's config, and from any of its conditions", () =>
  assertFaults(
    calc(
      {
        exports: {
          '.': { browser: './dist/web.js', types: './dist/types/index.d.ts', default: './dist/index.js' },
          './ssr': './dist/ssr.js',
          './cli': './dist/cli.js',
          './entry': './dist/entries/esm/server.js',
        },
      },
      {
        'tsup.config.ts': "export default { entry: { ssr: 'src/render/main.ts' } }",
        'rollup.config.js': "export default { input: 'src/bin/run.ts', output: { file: './dist/cli.js' } }",
        'src/cli.ts': 'export let inner',
        'src/bin/run.ts': 'export let run',
        'src/index.ts': 'export let a',
        'src/web.ts': 'export let web',
        'src/ssr.ts': 'export let inner',
        'src/render/main.ts': 'export let render',
        'src/server.ts': 'export let inner',
        'src/entries/server.ts': 'export let serve',
      },
    ),
    ts(
      "import { a, web, FAULT } from 'calc'",
      "import { render } from 'calc/ssr'",
      "import { inner } from 'calc/ssr' // FAULT",
      "import { run, FAULT } from 'calc/cli'",
      "import { serve } from 'calc/entry'",
    ),
  ));

test('generated, built-only and broken entries are not judged', async () => {
  const exports = { './a': './dist/a.js', './b': './src/b.ts', './c': './src/c.ts', './d': './dist/d.js' };
  const files = {
    'src/b.ts': '// @generated\nexport let b',
    'src/c.ts': 'export let c = (',
    'dist/d.js': 'export let d',
  };
  const doc = [...'abcd'].map((name) => ts(`import { x } from 'calc/${name}'`)).join('');
  assert.is((await assertFaults(calc({ exports }, files), doc)).fences.unjudged, 4);
});

test('a wildcard subpath lacks a file only if its others have sources', () =>
  assertFaults(
    calc(
      { exports: { './tools/*': './dist/tools/*.js', './tools/inner': null, './icons/*': './dist/icons/*.js' } },
      { 'src/tools/a.ts': 'export let a', 'src/tools/inner.ts': 'export let a' },
    ),
    ts(
      "import { a, FAULT } from 'calc/tools/a'",
      "import 'calc/tools/FAULT'",
      "import 'calc/tools/inner' // FAULT",
      "import 'calc/icons/any'",
      "import 'calc' // FAULT",
    ),
  ));

test('CommonJS is judged only where its exports are plain', async () => {
  const files = {
    'index.js': "module.exports = {\n  a,\n  ...require('./plain'),\n};",
    'plain.js': 'exports.b = 1;\nexports.c = exports.b;',
    'loop.js': 'exports.a = 1;\nfor (const key of keys) exports[key] = 1;',
    'spread.js': 'module.exports = { a, ...rest };',
    'value.js': 'module.exports = create();',
    'nested.js': 'exports.a = 1;\nif (x) {\n  exports.x = 1;\n}',
  };
  const open = ['loop', 'spread', 'value', 'nested'].map((name) => `const { x } = require('calc/${name}')`);
  const plain = ["const { a, b, FAULT } = require('calc')", "import all from 'calc'", "require('calc/FAULT')"];
  await assertFaults(calc({}, files), ts(...plain, ...open));
  await assertFaults(calc({ scripts: { build: 'make' } }, files), ts("require('calc/built')"));
});

test("examples, fixtures and private apps that share a library's name are not the repository's packages", async () => {
  const app = (at, manifest) => ({
    [`${at}/package.json`]: { main: 'index.js', ...manifest },
    [`${at}/index.js`]: 'export let a',
  });
  const files = {
    ...app('examples/react', { name: 'react' }),
    ...app('apps/next', { name: 'next', private: true }),
    ...app('packages/ui', { name: '@acme/ui', private: true }),
  };
  await assertFaults(
    files,
    ts("import { x } from 'react'", "import { x } from 'next'", "import { FAULT } from '@acme/ui'"),
  );
});

test.run();
