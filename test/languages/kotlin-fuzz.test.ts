import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { kotlin } from '../../src/languages/kotlin/index.ts';
import { rewriteAsserts } from '../../src/samples/asserts/prints.ts';

const SOURCE = `@file:JvmName("A")
package a.b
import io.kotest.core.spec.style.FunSpec
/** Doc. */
enum class E(val n: Int) { A(1) { fun f() {} }, B(2); companion object { val x by lazy { 1 } } }
class Spec : FunSpec({
    context("c") { test("t") { assertTrue(a < b, "m") } }
}) {
    var <T> List<T>.p: Map<Int, () -> T>?
        get() = if (a) "\${b("}")}" else """
            raw
        """
        set(v) { assertFailsWith<E> { v } }

    @Test
    fun f(g: () -> Unit = { }) {
        assertPrints('}', "x") // note
        assertFails { object : A by b {} }
    }
}
typealias N<T> = suspend T.() -> Unit
`;

const PIECES = [
  ...'{}()[]<>"\'`\\$@.,:;=?!-&*'.split(''),
  ...'fun val class object interface enum companion typealias init constructor get set by where as if else'.split(' '),
  ...'private context package import return a 1 é """ ${ $$ /* */ // -> :: assertTrue assertFails test("t")'.split(' '),
  ...[' ', ' ', '\n', '\n', '\n    ', '\n        ', '\n=======\n', 'class A : FunSpec({', 'fun f() {', '"s" {'],
];

const soup = (maxLength) =>
  fc
    .array(fc.tuple(fc.constantFrom(...PIECES), fc.constantFrom('', ' ')), { maxLength, size: 'max' })
    .map((pieces) => pieces.flat().join(''));

const mutant = fc
  .array(fc.tuple(fc.nat(SOURCE.length), fc.nat(12), soup(2)), { minLength: 1, maxLength: 6 })
  .map((edits) => edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), SOURCE));

function holds(text) {
  const { declarations, comments, parseErrors } = kotlin.outline(text, '.kts');
  const within = (inner, outer) => outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;
  const file = { start: 0, end: text.length };
  const open = [];
  let previous = -1;
  for (const declaration of declarations) {
    while (open.length > 0 && open.at(-1).end <= declaration.start) open.pop();
    assert.ok(declaration.start > previous, 'in order');
    assert.ok(within(declaration, open.at(-1) ?? file), 'nested');
    assert.ok(within(declaration.body ?? declaration, declaration), 'holds its body');
    if (declaration.kind !== 'test') assert.is(declaration.parents.at(-1), open.at(-1)?.name);
    previous = declaration.start;
    open.push(declaration);
  }
  comments.forEach((comment, i) => assert.ok(within(comment, { ...file, start: comments[i - 1]?.end ?? 0 })));
  for (const { offset } of parseErrors) assert.ok(offset >= 0 && offset <= text.length);
  assert.type(rewriteAsserts(text), 'string');
}

test('any text gives spans that are in bounds, in order and nested', () => {
  const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
  const until = Date.now() + seconds * 1000;
  const numRuns = 3000;
  let seed = 0;
  do fc.assert(fc.property(fc.oneof(soup(60), mutant), holds), { seed: ++seed, numRuns });
  while (Date.now() < until);
  if (seconds) console.log(`${seed * numRuns} inputs`);
});

test.run();
