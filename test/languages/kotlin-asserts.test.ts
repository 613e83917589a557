import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { kotlin } from '../../src/languages/kotlin/index.ts';

const REWRITTEN = [
  ['assertPrints(x, "[1, 2]")', 'println(x) // [1, 2]'],
  ['assertPrints(mapOf<A, B>(), "{}")', 'println(mapOf<A, B>()) // {}'],
  ['assertPrints(x, """a\nb""")', 'println(x) // a\n// b'],
  ['assertTrue(a < b)', 'println("a < b is ${a < b}") // true'],
  ['run {\n    assertFalse(a, "why")\n}', 'run {\n    // why\n    println("a is ${a}") // false\n}'],
  ['assertTrue(message = "why", actual = a)', '// why\nprintln("a is ${a}") // true'],
  ['assertTrue(s == "$a\\n")', 'println("s == \\"\\$a\\\\n\\" is ${s == "$a\\n"}") // true'],
  ['assertTrue(\n    a && // note\n    b,\n)', 'println("a && b is ${a && // note\n    b}") // true'],
  ['assertTrue("why") { a }', '// why\nprintln("a is ${a}") // true'],
  ['assertTrue { a(); b }', 'println("run { a(); b } is ${run { a(); b }}") // true'],
  ['kotlin.test.assertTrue(a)', 'println("a is ${a}") // true'],
  ['run { assertPrints(a, "*/") }', 'run { println(a) /* * / */ }'],
  ['assertFails { f() }', '// f() // will fail'],
  ['val a = f(\n    1,\n)\nassertFails("it") { f() }', 'val a = f(\n    1,\n)\n// f() // it will fail'],
  ['assertFailsWith<E> {\n    f()\n    g()\n}', '// f()\n// g() // will fail with E'],
  ['assertFailsWith(a.E::class) { f() }; g()', '/* f() // will fail with a.E */; g()'],
  ['if (a) {\n    assertFailsWith<E> { f() }\n}', 'if (a) {\n    // f() // will fail with E\n}'],
  ['assertTrue(a)\n}', 'println("a is ${a}") // true\n}'],
];

for (const [code, expected] of REWRITTEN) {
  test(`${JSON.stringify(code)} is rewritten`, () => assert.is(kotlin.rewriteAsserts(code), expected));
}

for (const code of [
  'val s = "assertTrue(a)" // assertTrue(b)',
  'soft.assertTrue(a)',
  'fun assertTrue(a: Boolean) {}',
  'assertPrints(a, expected)',
  'val e = assertFails { f() }',
  'val e =\n    assertFails { f() }',
  'if (a)\n    assertFails { f() }\ng()',
  'assertFails { f() }\n    .message',
  'when (a) {\n    b -> assertFails { f() }\n}',
  'when (a) { b -> assertFails { f() } }',
  'assertTrue(a',
]) {
  test(`${JSON.stringify(code)} stays as it is`, () => assert.is(kotlin.rewriteAsserts(code), code));
}

test.run();
