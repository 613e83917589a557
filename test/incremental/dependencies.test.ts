// Kinds of dependency that random histories seldom reach alone. Each must take a doc through every way to run.
import { setTimeout as pause } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, update } from '../../src/index.ts';
import { repo } from '../support/repo.ts';

const doc = (directive) => `<!---${directive}-->\n<!---END-->\n`;
const SCRIPTS = {
  '.korrorc.json': { samples: 'test' },
  'package.json': { name: 'calc', exports: './src/index.ts' },
  'src/index.ts': "export { sum } from './math.ts';\n",
  'src/math.ts': 'export const sum = 1;\n',
  'test/a.test.ts':
    "import { sum } from '../src/math.ts';\nimport { f } from 'old';\nit('a', () => {\n  f(sum);\n});\n",
  'a.md': doc('FUN a imports=true'),
};

const KINDS = {
  'a file that a comment includes': [
    { 'A.kt': '/** !{note.txt} */\nfun noted() {}\n', 'note.txt': 'old\n', 'a.md': doc('API noted') },
    ['note.txt', 'old', 'fresh'],
  ],
  "the imports of a sample's file": [SCRIPTS, ['test/a.test.ts', "'old'", "'fresh'"]],
  'what a package exports': [SCRIPTS, ['src/index.ts', '{ sum }', '{ sum as fresh }']],
  'a tsconfig of any name that another extends': [
    {
      ...SCRIPTS,
      'tsconfig.json': { extends: './.paths' },
      '.paths': '{ "compilerOptions": { "paths": { "old": ["./src/none.ts"] } } }',
      'src/index.ts': "export { sum } from './math.ts';\nexport { f as fresh } from './f.ts';\n",
      'src/f.ts': 'export function f() {}\n',
    },
    ['.paths', 'none.ts', 'f.ts'],
  ],
  'a companion object, whose name no source spells': [
    { 'A.kt': 'class A {\n  companion object {\n    val old = 1\n  }\n}\n', 'a.md': doc('DECL A.Companion') },
    ['A.kt', 'old', 'fresh'],
  ],
  'a test whose title holds an escape': [
    { 'a.test.ts': "it('caf\\u00e9', () => {\n  old();\n});\n", 'a.md': doc('FUN caf\u00e9') },
    ['a.test.ts', 'old', 'fresh'],
  ],
  'the order of overloads': [
    { 'A.kt': 'fun a(x: Int) { fresh() }\nfun a() { old() }\n', 'a.md': doc('FUNS a*') },
    ['A.kt', 'fun a(x: Int) { fresh() }\nfun a() { old() }', 'fun a() { old() }\nfun a(x: Int) { fresh() }'],
  ],
  'a doc that the same run updates': [
    { 'A.kt': 'fun a() { old() }\n', 'b.md': doc('FUN a'), 'a.md': doc('FILE b.md') },
    ['A.kt', 'old', 'fresh'],
  ],
};

for (const [name, [files, change]] of Object.entries(KINDS)) {
  test(`a doc depends on ${name}`, async () => {
    const r = repo(files);
    await update({ cwd: r.dir });
    r.save().korro('install');
    assert.is(r.commit('--allow-empty').status, 0);
    await pause(30);
    await check({ cwd: r.dir });
    r.edit(...change);
    for (const options of [{}, { since: 'HEAD' }])
      assert.equal((await check({ cwd: r.dir, ...options })).docs[0], { path: 'a.md', status: 'stale' });
    assert.is(r.commit('-a').status, 0);
    assert.match(r.committed('a.md'), 'fresh');
  });
}

test('korro why names the docs that read a file on the way to their imports, and no other', () => {
  const r = repo({ ...SCRIPTS, 'test/b.test.ts': "it('b', () => {\n  g();\n});\n", 'b.md': doc('FUN b imports=true') });
  const docsOf = (path) => r.json('why', path).edges.map((edge) => edge.path);
  assert.equal(['src/index.ts', 'package.json', 'test/b.test.ts'].map(docsOf), [['a.md'], ['a.md'], ['b.md']]);
});

test.run();
