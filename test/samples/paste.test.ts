// A reader installs the library, pastes a block into an empty project, and runs it.
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { render } from '../support/render.ts';
import { folder, ROOT } from '../support/repo.ts';
import { needing } from '../support/runner.ts';

// Under `npm test` these describe this checkout, and would misdirect an install elsewhere.
for (const name of Object.keys(process.env))
  if (/^npm_(package_|lifecycle_|config_local_prefix$)/.test(name)) delete process.env[name];

function run(place, command, ...args) {
  const { status, stdout, output } = place.run(command, args, { env: { npm_config_update_notifier: 'false' } });
  assert.is(status, 0, output);
  return stdout;
}

const tsc = (place, ...args) => run(place, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), ...args);

test('a TypeScript block compiles and runs against the packed library', async () => {
  const files = {
    'package.json': { name: 'calc', version: '1.0.0', type: 'module', exports: './dist/index.js', files: ['dist'] },
    'tsconfig.json': {
      compilerOptions: {
        module: 'nodenext',
        rootDir: 'src',
        outDir: 'dist',
        declaration: true,
        types: [],
        lib: ['es5'],
      },
      include: ['src'],
    },
    'src/index.ts': "export { add as sum, type Pair } from './math.js';\n",
    'src/math.ts':
      'export type Pair = [number, number];\nexport const add = ([a, b]: Pair) => a + b;\nexport const own = 1;\n',
    'test/math.test.ts': `import { expect, test } from 'vitest';
import { add, own, type Pair } from '../src/math.js';

test('adds', () => {
  const pair: Pair = [1, 2];
  expect(add(pair)).toBe(3);
});
`,
  };
  const library = folder(files);
  tsc(library);
  run(library, 'npm', 'pack');
  const { code } = await render(files, 'FUN adds imports=true asserts=results');
  const reader = folder({ 'package.json': { type: 'module' }, 'main.ts': code });
  run(reader, 'npm', 'install', '--offline', '--no-audit', library.path('calc-1.0.0.tgz'));
  tsc(reader, 'main.ts', '--module', 'nodenext', '--strict', '--noUnusedLocals', '--lib', 'es5');
  run(reader, process.execPath, 'main.js');
  // Each comment must be true, too.
  reader.write({ 'check.js': reader.read('main.js').replace(/^(.*); \/\/ => (.*)$/gm, 'console.log($1 === $2);') });
  assert.is(run(reader, process.execPath, 'check.js'), 'true\n');
});

needing('python3')('a Python block runs against the packed library', async () => {
  const files = {
    'calc/__init__.py': 'def add(a, b):\n    return a + b\n',
    'tests/test_calc.py': `import os
from fractions import Fraction

import pytest
from calc import add

def test_adds():
    assert add(1, 2) == 3
    assert add(Fraction(1, 2), 1) == Fraction(3, 2)
`,
  };
  const library = folder(files);
  run(library, 'python3', '-m', 'zipfile', '--create', 'calc.zip', 'calc');
  const { code } = await render(files, 'FUN test_adds imports=true asserts=results');
  const reader = folder({ 'main.py': code, 'check.py': code.replace(/^(.*) {2}# => (.*)$/gm, 'print($1 == $2)') });
  // -S leaves out all installed packages, so the block cannot lean on pytest.
  const python = (file) =>
    reader.run('python3', ['-S', file], { env: { PYTHONPATH: library.path('calc.zip') } }).output;
  assert.equal([python('main.py'), python('check.py')], ['', 'True\nTrue\n']);
});

test.run();
