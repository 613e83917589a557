import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { rewriteAsserts } from '../../src/samples/asserts/prints.ts';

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
  ['assertPrints(expectedOutput = "t", expression = x is List<*>)', 'println(x is List<*>) // t'],
  ['if (a) assertTrue(b) else c', 'if (a) println("b is ${b}") /* true */ else c'],
  ['assertTrue { if (a) b\nelse c }', 'println("if (a) b else c is ${if (a) b\nelse c}") // true'],
  ['val a = b as C?\nassertFails(block = { f() })', 'val a = b as C?\n// f() // will fail'],
  ['assertTrue(a)\n}', 'println("a is ${a}") // true\n}'],
];

for (const [code, expected] of REWRITTEN) {
  test(`${JSON.stringify(code)} is rewritten`, () => assert.is(rewriteAsserts(code), expected));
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
  'if (a) {\n} else if (b)\n    assertFails { f() }\ng()',
  '@Suppress("a")\nassertFails { f() }',
  'val pair = "a" to\n    assertFails { f() }',
  'assertFailsWith(type) { f() }',
  'assertTrue("why", a)',
  'assertTrue(f(a)',
  'assertTrue(a',
]) {
  test(`${JSON.stringify(code)} stays as it is`, () => assert.is(rewriteAsserts(code), code));
}

test.run();
