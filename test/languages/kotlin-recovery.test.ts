import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { kotlin } from '../../src/languages/kotlin/index.ts';

const BODIES = [
  ['val x = listOf(1, 2).map { it + 1 }', 'println("${x.size} }")'],
  ['if (a) {', '    b(', '        c,', '    )', '} else {', '    d()', '}'],
  ['val s = """', '    text {', '""".trimIndent()', '/* note */'],
  ['fun local() = 1', 'val glob = "**/*.kt"'],
];
const STRAYS = ['{', '}', '(', ')', '[', ']', '"', '"""', '"${', '/*', '/**', "'", '`', 'foo(bar {', 'val x = "a'];
const HALVES = [
  'fun',
  'fun half(',
  'fun half() {',
  'fun half(): ',
  'fun <T',
  'val half =',
  'val half = a.',
  'class Half :',
  '@',
];

const functionOf = (name, body) => ['@Test', `fun ${name}() {`, ...body.map((line) => `    ${line}`), '}'];
const indented = (lines) => lines.map((line) => (/^[<=>]{7}/.test(line) ? line : `    ${line}`));
const fileOf = ([a, b, c, d, e, f]) =>
  [
    ...a,
    'class Outer(',
    '    val p: Int,',
    ') : Base() {',
    ...indented([...b, ...c, 'class Inner :', '    Base() {', ...indented(d), '}', ...e]),
    '}',
    ...f,
  ].join('\n');

/** What a sample could be cut from: each function that is not broken. */
const whole = (text) =>
  kotlin
    .outline(text, '.kt')
    .declarations.filter((d) => d.kind === 'function' && /^f\d$/.test(d.name) && !d.broken)
    .map((d) => ({ name: d.name, parents: d.parents, text: text.slice(d.body?.start, d.body?.end) }));

const damage = fc.oneof(
  fc.tuple(fc.constantFrom(...STRAYS), fc.nat()).map(([stray, n]) => (lines) => {
    const at = 2 + (n % (lines.length - 2));
    return lines.toSpliced(at, 0, `    ${stray}`);
  }),
  fc.constantFrom(...HALVES, '}').map((half) => () => [half]),
  fc.constant((lines) => lines.slice(0, -1)),
  fc.constant((lines) => lines.with(1, lines[1].slice(0, -2))),
  fc.constant((lines) => ['<<<<<<< ours', lines[1], '=======', 'fun other() {', '>>>>>>> theirs', ...lines.slice(2)]),
);

test('damage to one function leaves the others as they were, and never gives that one a wrong body', () => {
  const bodies = fc.array(fc.constantFrom(...BODIES), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(bodies, fc.nat(5), damage, (chosen, victim, spoil) => {
      const functions = chosen.map((body, i) => functionOf(`f${i}`, body));
      const spoilt = spoil(functions[victim]);
      const text = fileOf(functions.with(victim, spoilt));
      const isOther = ({ name }) => name !== `f${victim}`;
      const found = whole(text);
      assert.equal(found.filter(isOther), whole(fileOf(functions)).filter(isOther), text);
      // Stray text in a string, or a comment that a later one ends, can leave valid Kotlin.
      const survivor = found.find((each) => !isOther(each));
      if (survivor) assert.is(survivor.text.split('\n').length, spoilt.length - 1, text);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

const summary = (text) =>
  kotlin.outline(text, '.kt').declarations.map((d) => [[...d.parents, d.name].join('.'), d.broken?.cause]);

test('a class that lacks a brace is broken, and keeps its members', () => {
  assert.equal(summary('class A {\n    fun a() {}\nfun b() {}'), [
    ['A', 'a "{" is never closed'],
    ['A.a', undefined],
    ['b', undefined],
  ]);
  assert.equal(summary('class A\n    fun a() {}\n}\nfun b() {}'), [
    ['A', 'a "}" closes nothing'],
    ['A.a', undefined],
    ['b', undefined],
  ]);
});

test('a spare brace at the margin does not end a class early', () => {
  assert.equal(summary('class A {\n    fun a() {}\n}\n    fun b() {}\n}').slice(1), [
    ['A.a', undefined],
    ['A.b', undefined],
  ]);
});

test('an expression that is still being typed is broken, and does not take the next declaration', () => {
  assert.equal(summary('fun a() = 1 +\n@Test fun b() {}'), [
    ['a', 'a declaration is not finished'],
    ['b', undefined],
  ]);
});

test('branches that are not indented do not break their function when another is damaged', () => {
  assert.equal(summary('class A {\n    fun a() = when {\n    else -> 1\n    }\n    fun b() {\n}').slice(1), [
    ['A.a', undefined],
    ['A.b', 'a "{" is never closed'],
  ]);
});

test.run();
