import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { kotlin } from '../support/repo.ts';
import { reference } from './reference.ts';

test('a sample that is not found is a warning with a suggestion, and failOnWarning makes it an error', async () => {
  const files = {
    'src/main/A.kt': '/**\n * Text.\n * @sample samples.reed\n */\nfun f() {}',
    'src/test/S.kt': kotlin({ read: 'f()' }),
  };
  const { places, diagnostics } = await reference(files);
  assert.equal(places, ['warning sample-not-found src/main/A.kt:3']);
  assert.match(diagnostics[0].remedy, 'read');
  assert.equal((await reference(files, { failOnWarning: true })).places, ['error sample-not-found src/main/A.kt:3']);
});

test('a comment cannot include a file that git ignores or that lies outside', async () => {
  const { places, pages } = await reference({
    'A.kt': '/** !{.env} */\nfun a() {}\n/** !{../x.txt} */\nfun b() {}',
    '.env': 'SECRET',
    '.gitignore': '.env',
  });
  assert.equal(places, ['error path-refused A.kt:1', 'error path-refused A.kt:3']);
  assert.not.match(JSON.stringify(pages), 'SECRET');
});

test('undocumented declarations are counted, and reported on request', async () => {
  const files = {
    'A.kt': '/** Yes. */\nclass A {\n  fun bare() {}\n  override fun toString() = ""\n  private fun hidden() {}\n}',
  };
  const { places, coverage } = await reference(files);
  assert.equal([places, coverage], [[], { documented: 1, total: 2 }]);
  assert.equal((await reference(files, { reportUndocumented: true })).places, ['warning undocumented A.kt:3']);
});

test('a file that cannot be parsed is named with its line, and the others are still documented', async () => {
  const { places, pages } = await reference(
    {
      'A.kt': 'fun a() {}\nval s = "open\n',
      'B.java': 'public class B {\n  int ( ;\n}',
      'index.ts': '\n\nexport const = ;',
      'Good.kt': 'fun good() {}',
    },
    { sources: '.' },
  );
  assert.equal(places, ['error syntax-error A.kt:2', 'error syntax-error B.java:2', 'error syntax-error index.ts:3']);
  assert.ok(pages['good.md']);
});

test('a file that nests past the limit is named, in every language, and does not end the run', async () => {
  const { places, pages } = await reference(
    {
      'A.kt': `fun a(x: ${'() -> '.repeat(5000)}Int) {}`,
      'B.java': `public class B {\n  public int${'[]'.repeat(5000)} b;\n}`,
      'index.ts': `export const c = ${'1 + '.repeat(200_000)}1;`,
      'Good.kt': `fun good(x: ${'List<'.repeat(900)}Int${'>'.repeat(900)}) {}`,
    },
    { sources: '.', signatures: 'java' },
  );
  assert.equal(places, ['error syntax-error A.kt:1', 'error syntax-error B.java:2', 'error syntax-error index.ts:1']);
  assert.ok(pages['good.md']);
});

test('includes that lead back to their own symbol are errors', async () => {
  const code =
    '/** !{b} */\nfun a() { 1 }\n/**\n * Text.\n * ${code a}\n */\nfun b() { 2 }\n/** !{a} `!{c}`\n @sample c */\nfun c() { 3 }';
  assert.equal((await reference({ 'A.kt': code })).places, [
    'error include-cycle A.kt:1',
    'error include-cycle A.kt:5',
  ]);
});

test('comments that inherit from each other are an error, and supertypes that do are survived', async () => {
  const script = '/** {@inheritDoc b} */\nexport function a() {}\n/** {@inheritDoc a} */\nexport function b() {}';
  assert.equal((await reference({ 'index.ts': script })).places, ['error include-cycle index.ts:3']);
  const loop =
    'class A : B() { override fun f() {} }\nclass B : A() { override fun f() {} }\ntypealias T = T\nfun T.g() {}';
  assert.is((await reference({ 'A.kt': loop })).symbols, 8);
});

test('a long paragraph with a stray backtick is read like any other', async () => {
  const { pages } = await reference({ 'A.kt': `/** \`${'a '.repeat(200_000)} */\nfun f() {}` });
  assert.match(pages['f.md'], '\\`a a a');
});

test('a glob that matches nothing and a reference with nothing in it are warnings', async () => {
  const { places } = await reference({ 'A.kt': 'fun a() {}' }, { sources: 'lib/**' });
  assert.equal(places, ['warning no-symbols :0', 'warning glob-matches-nothing .korrorc.json:4']);
});

test.run();
