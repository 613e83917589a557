import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, update } from '../../src/index.ts';
import { random, seeds } from '../support/random.ts';
import { render } from '../support/render.ts';
import { block, hooked, repo } from '../support/repo.ts';

const CALC = {
  'package.json': { name: 'calc', exports: { '.': './dist/index.js', './plot': './dist/plot/index.js' } },
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
  'src/index.ts':
    "export * from './math.js';\nimport inner from './tool';\nexport { inner as tool };\nexport * as io from './io';\n",
  'src/math.ts': "export { sum, type Sum } from './sum';\nexport const mean = 0, pi = 3;\nexport * from './index';\n",
  'src/sum.ts': 'export function sum() {}\nexport type Sum = number;\nexport const secret = 1;\n',
  'src/tool.ts': 'export default class Tool {}\n',
  'src/io.ts': 'export const read = 1;\n',
  'src/plot/index.ts': "export { Chart as default } from './chart';\n",
  'src/plot/chart.ts': 'export class Chart {}\n',
};

const script = (imports, body) => `${imports}\ntest('a', () => {\n${body}\n});\n`;
const importsIn = ({ code }, body) => code.slice(0, code.length - body.length).trimEnd();

for (const [written, body, shown] of [
  [
    "import { sum, secret } from '../src/sum.ts';\nimport { pi } from '@/math';",
    'sum(pi);',
    "import { sum, pi } from 'calc';",
  ],
  ['import Tool from "../src/tool"', 'new Tool();', 'import { tool as Tool } from "calc"'],
  ["import { Chart } from '@/plot/chart';", 'new Chart();', "import Chart from 'calc/plot';"],
  ["import * as io from '../src/io';", 'io.read;', "import { io } from 'calc';"],
  ["import * as all from '../dist/index.js';", 'all.pi;', "import * as all from 'calc';"],
  ["import type { Sum } from '../src/sum';", 'let a: Array<Sum>;', "import type { Sum } from 'calc';"],
  ["import { type Sum, sum } from '..';", 'let a: Sum = sum();', "import { type Sum, sum } from 'calc';"],
  ["import { sum }\n  from '../src/sum';", 'sum();', "import { sum } from 'calc';"],
  ["import data from 'x/a.json' with { type: 'json' };", 'data;', "import data from 'x/a.json' with { type: 'json' };"],
  ["import os = require('os');", 'os.eol;', "import os = require('os');"],
  ["import fs, { a, b as c } from 'node:fs';", 'fs.a(`${c}`, ...[1]);', "import fs, { b as c } from 'node:fs';"],
  ["import { a, b, c, d, e } from 'x';", "f({ a: 'b', c() {} }, (d) => d);\nconst { e } = f();", ''],
  ["import { a, b } from 'x';", 'f((a) => a, { a }, c ? b : 1);', "import { a, b } from 'x';"],
  ["import 'setup';\nvar calc = require('../'),\n  os = require('os');", 'calc();', "var calc = require('calc');"],
  ["const { sum: add, secret } = require('../src/sum');", 'add();', "const { sum: add } = require('calc');"],
  ["test('b', () => {\nconst os = require('os');\n});", 'os.eol;', ''],
]) {
  test(`${JSON.stringify(written)} shows as ${JSON.stringify(shown)}`, async () => {
    const result = await render({ ...CALC, 'test/a.test.ts': script(written, body) }, 'FUN a imports=true');
    assert.equal([importsIn(result, body), result.fault], [shown, '']);
  });
}

test('a name that no entry point exports stays as written, with a warning', async () => {
  const files = { ...CALC, 'test/a.test.ts': script("import { sum, secret } from '../src/sum';", 'sum(secret);') };
  const { code, fault } = await render(files, 'FUN a imports=true');
  assert.is(code, "import { sum } from 'calc';\nimport { secret } from '../src/sum';\n\nsum(secret);");
  assert.match(fault, /^import-private: users cannot import secret .* no entry point of calc exports it/);
});

test('a name that stays as written because a script does not parse has that as its reason', async () => {
  const files = {
    ...CALC,
    'src/math.ts': 'export {',
    'a.test.ts': script("import { sum } from './src/sum';", 'sum();'),
  };
  assert.match((await render(files, 'FUN a imports=true')).fault, 'since src/math.ts has a syntax error');
});

test('a name from a pattern, from another condition or from a member of module.exports is public', async () => {
  const files = {
    'package.json': { name: 'kit', exports: { browser: './web.mjs', default: './index.js' } },
    'web.mjs': "export * from './hooks.mjs';",
    'hooks.mjs': 'export const { on: { mount = 1 } } = all;',
    'index.js': "module.exports = require('./app');",
    'app.js': 'module.exports = create();',
    'a.test.js': script("import { mount } from './hooks.mjs';\nimport { use } from './app.js';", 'use(mount);'),
  };
  assert.is((await render(files, 'FUN a imports=true')).code, "import { mount, use } from 'kit';\n\nuse(mount);");
});

test('CommonJS re-exports are followed', async () => {
  const files = {
    'package.json': { name: 'web' },
    'index.js': "module.exports = require('./lib/web');\n",
    'lib/web.js': "const Router = require('./router');\nexports = module.exports = web;\nexports.Router = Router;\n",
    'lib/router.js': 'module.exports = function () {};\n',
    'a.test.js': script("const web = require('./lib/web');\nconst Router = require('./lib/router');", 'web(Router);'),
  };
  const { code } = await render(files, 'FUN a imports=true');
  assert.is(code, "const web = require('web');\nconst { Router } = require('web');\n\nweb(Router);");
});

test('a package with hand-written types is imported by its name, from an entry or from a file behind one', async () => {
  const files = {
    'package.json': {
      name: 'cli',
      exports: {
        '.': { types: './typings/index.d.ts', default: './index.js' },
        './extra': { types: './extra.d.ts', default: './extra.js' },
      },
    },
    'typings/index.d.ts': 'export class Command {}\n',
    'index.js': "export { Command } from './lib/command.js';\n",
    'lib/command.js': 'export class Command {}\n',
    'extra.d.ts': 'export const more: 1;\n',
    'extra.js': 'export const more = 1;\n',
    'a.test.js': script(
      "import * as all from './index.js';\nimport { Command } from './lib/command.js';\nimport { more } from './extra.js';",
      'f(all, Command, more);',
    ),
  };
  const { code, fault } = await render(files, 'FUN a imports=true');
  assert.is(fault, '');
  assert.is(
    code,
    "import * as all from 'cli';\nimport { Command } from 'cli';\nimport { more } from 'cli/extra';\n\nf(all, Command, more);",
  );
});

const indented = (body) => body.replace(/^/gm, '    ');
const FILES = {
  py: (imports, body) => `${imports}\n\ndef a():\n${indented(body)}\n`,
  tsx: script,
  kt: (imports, body) => `package s\n${imports}\nfun a() {\n${body}\n}\n`,
  java: (imports, body) => `${imports}\nclass A {\nvoid a() {\n${body}\n}\n}\n`,
  cs: (imports, body) => `${imports}\nclass A {\nvoid a() {\n${body}\n}\n}\n`,
  go: (imports, body) => `package s\n${imports}\nfunc a() {\n${body}\n}\n`,
  rs: (imports, body) => `mod other { use std::fs; }\nmod tests {\n${imports}\nfn a() {\n${body}\n}\n}\n`,
};

for (const [extension, written, body, shown] of [
  ['tsx', "import { A, b, div } from 'x';", '<div><A b="1">b</A></div>;', "import { A } from 'x';"],
  [
    'py',
    'import os.path, sys\nimport numpy as np\nfrom a import (\n  b,\n  c as d,\n)',
    'f(os.sep, b=f"{d}")',
    'import os.path\nfrom a import c as d',
  ],
  ['py', 'import a.b\nimport a.c\nfrom x import *\nfrom pytest import *', 'a.c.f()', 'import a.c\nfrom x import *'],
  [
    'py',
    'from a import b, c, d\ndef other():\n    import e',
    'b = 1\nfor c in e:\n    from a import d\n    f(b, c, d)',
    '',
  ],
  ['py', 'import a, b, c', 'def f(a):\n    return a, lambda b: b\nf(c)', 'import c'],
  ['py', 'try:\n    from a import b\nexcept ImportError:\n    from c import b', 'b()', 'from a import b'],
  [
    'kt',
    'import a.*\nimport kotlin.test.*\nimport a.ext\nimport a.B as C\nimport a.plus\nimport a.no',
    'x.ext("$C") + 1',
    'import a.*\nimport a.ext\nimport a.B as C\nimport a.plus',
  ],
  [
    'java',
    'import java.util.List;\nimport java.util.Map;\nimport static a.B.c;\nimport static org.junit.Assert.*;',
    'List<String> x = c();',
    'import java.util.List;\nimport static a.B.c;',
  ],
  [
    'cs',
    'using System;\nusing Xunit;\nusing static System.Math;\nusing J = System.Text.Json;\nusing K = A.B;',
    'using var f = J.Open();',
    'using System;\nusing static System.Math;\nusing J = System.Text.Json;',
  ],
  [
    'go',
    'import (\n"os"\n"testing"\n_ "embed"\ny "gopkg.in/yaml.v3"\n"example.com/go-calc/v2"\n)',
    'y.F(calc.G(os.Args))',
    'import (\n\t"os"\n\n\t"example.com/go-calc/v2"\n\ty "gopkg.in/yaml.v3"\n)',
  ],
  [
    'rs',
    'use std::{collections::{HashMap, HashSet}, io::{self, Write}};\nfn b(_: HashSet<u8>) {}',
    'io::stdout().flush(HashMap::new(), fs);',
    'use std::collections::HashMap;\nuse std::io;\nuse std::io::Write;',
  ],
]) {
  test(`${extension}: ${JSON.stringify(written)} shows as ${JSON.stringify(shown)}`, async () => {
    const result = await render({ [`t.${extension}`]: FILES[extension](written, body) }, 'FUN a imports=true');
    assert.equal([importsIn(result, body), result.fault], [shown, '']);
  });
}

test('imports are judged after hiding, and a region of a file takes them if it asks', async () => {
  const source = "import { a, b } from 'x';\n// #region r\na();\nb(); // SampleHide\n// #endregion\n";
  const files = { 'a.ts': source, '.korrorc.json': { options: { imports: true } } };
  assert.is((await render(files, 'FILE a.ts#r imports=true')).code, "import { a } from 'x';\n\na();");
  assert.is((await render(files, 'FILE a.ts#r')).code, 'a();');
});

test('the config gives any option a default, which a directive beats', async () => {
  const options = { asserts: 'results', lang: 'py', meta: 'title=a' };
  const files = { 'a.py': 'def a():\n    assert f() == 1\n', '.korrorc.json': { options } };
  assert.is((await render(files, 'FUN a')).body, '\n```py title=a\nf()  # => 1\n```\n\n');
  assert.is((await render(files, 'FUN a asserts=hide meta=b')).body, '\n```py b\nf()\n```\n\n');
  const wrong = repo({ ...files, '.korrorc.json': { options: { meta: '`' } }, 'a.md': block('a') });
  assert.is(wrong.json('check').diagnostics[0].code, 'invalid-config');
});

const USER = {
  ...CALC,
  '.korrorc.json': { samples: 'test', options: { imports: true, asserts: 'results' } },
  'test/a.test.ts': script("import { sum } from '@/sum';\nimport assert from 'assert';", 'assert.equal(sum(), 1);'),
  'doc.md': block('a', "import { sum } from 'calc';\n\nsum(); // => 1", 'ts'),
};

test('the hook follows a re-export that is staged, and passes over an edit inside a function', () => {
  const r = hooked(USER);
  r.edit('src/sum.ts', 'sum() {}', 'sum() { go(); }');
  assert.match(r.run('git', ['commit', '-qam', 'body'], { env: { KORRO_DEBUG: '1' } }).output, 'doc.md: skipped');
  r.edit('src/math.ts', '{ sum,', '{ sum as add,').git('add', '-A');
  r.edit('package.json', '"calc"', '"unstaged"');
  assert.is(r.commit().status, 0);
  assert.match(r.committed('doc.md'), "import { add as sum } from 'calc';");
});

test('after any change to what imports go by, an incremental run leaves nothing to do', async () => {
  for (const seed of seeds(3)) {
    const { pick } = random(seed);
    const changes = [
      () => ({ 'package.json': { name: pick(['calc', 'maths']), main: pick(['dist/index.js', 'dist/math.js']) } }),
      () => ({ 'tsconfig.json': { extends: './base.json' }, 'base.json': pick([{}, CALC['tsconfig.json']]) }),
      () => ({ 'src/math.ts': pick([null, CALC['src/math.ts'], "export { sum as add } from './sum';"]) }),
      () => ({ 'src/math/index.ts': pick([null, "export { sum as plus } from '../sum';"]) }),
      () => ({
        'test/a.test.ts': USER['test/a.test.ts'].replace(pick(['@/sum', "from 'assert"]), (text) => `${text}2`),
      }),
      () => ({ 'test/a.test.ts': USER['test/a.test.ts'] }),
    ];
    const r = repo(USER);
    for (let step = 0; step < 15; step++) {
      r.save().write(pick(changes)());
      await update({ cwd: r.dir, since: 'HEAD' });
      assert.is((await check({ cwd: r.dir, cache: false })).docs[0].status, 'current', `seed ${seed}, step ${step}`);
    }
  }
});

test.run();
