import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cuts } from '../support/outline.ts';
import { render } from '../support/render.ts';

const CASES = {
  'markers may be spaced in any way': [
    'fun f() {\n  no()\n  //Sample Start\n  a()\n  /* SampleEnd */\n  no()\n}',
    'a()',
  ],
  'regions are joined with a blank line': [
    'fun f() {\n  // SampleStart\n  a()\n  // SampleEnd\n  no()\n  // SampleStart\n  b()\n  // SampleEnd\n}',
    'a()\n\nb()',
  ],
  'markers may share a line with code': [
    'fun f() {\n  no() // SampleStart\n  a() // SampleEnd\n  /* SampleStart */ b() /* SampleEnd */\n}',
    'a()\nb()',
  ],
  'leading blank lines, trailing space and the common indent go': [
    'fun f() {\n  // SampleStart\n  \n\n    a(\n      1)  \n\n  // SampleEnd\n}',
    'a(\n  1)',
  ],
  'common tabs go, past an empty line': ['fun f() {\n\tif (a) {\n\n\t\tb()\n\t}\n}', 'if (a) {\n\n\tb()\n}'],
  'a body on one line is the whole body': ['fun f() { a() }', 'a()'],
  'a body that starts after its brace keeps its shape': ['fun f() { // why\n    a()\n}', '// why\na()'],
  'an expression body keeps its shape': ['class C {\n  fun f() = run {\n    a()\n  }\n}', 'run {\n  a()\n}'],
  'an expression body may be closed by the marker after it': [
    'fun f() =\n  // SampleStart\n  a()\n  // SampleEnd\n',
    'a()',
  ],
  'markers directly around a declaration count': [
    '// SampleStart\n/** Doc. */\nfun f() {\n  a()\n}\n// SampleEnd\n',
    '/** Doc. */\nfun f() {\n  a()\n}',
  ],
  'markers around several declarations do not': ['// SampleStart\nfun f() { a() }\nfun g() {}\n// SampleEnd\n', 'a()'],
  'a declaration with no body is shown whole': ['data class f(val x: Int)', 'data class f(val x: Int)'],
  'a spare SampleEnd is harmless, and never shows': ['fun f() {\n  a()\n  // SampleEnd\n  b()\n}', 'a()\nb()'],
  'a spare SampleStart never shows': [
    'fun f() {\n  // SampleStart\n  a()\n  // SampleStart\n  b()\n  // SampleEnd\n}',
    'a()\nb()',
  ],
  'a marker in a string is text': ['fun f() {\n  a("// SampleStart")\n}', 'a("// SampleStart")'],
  'a hidden first line leaves the rest dedented': [
    'fun f() {\n  setUp { // SampleHide\n    a()\n  } // SampleHide\n}',
    'a()',
  ],
  'a SampleStart that never ends is an error': [
    'fun f() {\n  // SampleStart\n  a()\n}\n// SampleEnd\n',
    'sample-unended',
  ],
  'so is one before the declaration': ['// SampleStart\nfun f() { a() }', 'sample-unended'],
  'a merge conflict is not a sample': [
    'fun f() {\n<<<<<<< HEAD\n  a()\n=======\n  b()\n>>>>>>> side\n}',
    ['merge-conflict', 'syntax-error'],
  ],
};

for (const [name, [text, wanted]] of Object.entries(CASES)) {
  test(name, async () => {
    const { f } = await cuts('A.kt', text);
    if (Array.isArray(wanted)) assert.ok(wanted.includes(f), f);
    else assert.is(f, wanted);
  });
}

test('an unended sample is reported with the line of its marker', async () => {
  const { fault } = await render({ 'A.kt': 'fun f() {\n  // SampleStart\n}' }, 'FUN f');
  assert.is(
    fault,
    'sample-unended: the SampleStart of f (A.kt:2) never ends; add a SampleEnd comment after the last line to show',
  );
});

test('DECL leaves out the doc comment and the marker lines', async () => {
  const text =
    'class C {\n  /** Doc. */\n  @Test\n  fun f() {\n    // SampleStart\n    a()\n    // SampleEnd\n    b() // SampleHide\n  }\n}';
  assert.is((await render({ 'A.kt': text }, 'DECL f')).code, '@Test\nfun f() {\n  a()\n}');
});

test('rewriteAsserts applies only where the config asks', async () => {
  const files = { 'A.kt': 'fun f() {\n  assertPrints(x, "t")\n}' };
  assert.is((await render(files, 'FUN f')).code, 'assertPrints(x, "t")');
  assert.is((await render({ ...files, '.korrorc.json': { rewriteAsserts: true } }, 'FUN f')).code, 'println(x) // t');
});

test.run();
