import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { kotlin } from '../../src/languages/kotlin/index.ts';
import { parse } from '../../src/languages/kotlin/parser.ts';
import { docOf } from '../../src/languages/kotlin/tree.ts';
import { MAX_NESTING } from '../../src/shared/limits.ts';

const outline = (text) => kotlin.outline(text, '.kt');
const slice = (text, span) => span && text.slice(span.start, span.end);
const names = (text) => outline(text).declarations.map((d) => `${d.kind} ${[...d.parents, d.name].join('>')}`);
const bodies = (text) => outline(text).declarations.map((d) => slice(text, d.body));

test('every kind of declaration is listed, but no entry, constructor or local', () => {
  const text = `@file:JvmName("A")
package a.\`in\`.b
import x.y.*
fun interface F { fun run() }
enum class E { A { fun hidden() {} }, B; companion object { const val N = 1 } }
class C private constructor(val p: Int) : I by impl {
    constructor() : this(1) { val local = 1 }
    init { fun local() {} }
    data object \`two words\`
}
typealias T<A> = (A) -> Unit`;
  assert.is(outline(text).namespace, 'a.in.b');
  assert.equal(names(text), [
    'interface F',
    'function F>run',
    'class E',
    'object E>Companion',
    'property E>Companion>N',
    'class C',
    'object C>two words',
    'type T',
  ]);
});

for (const declaration of [
  'fun a() { "${f("}")} \\" }"; \'}\'; \'\\\'\' }',
  'fun a() = """ } ${"""}"""} \\""""',
  'fun a() = $$"${ $${f("}")}"',
  'fun a() { /* /* } */ } */ }',
  'fun a(f: () -> Unit = { }, g: Int = 1) = A::class',
  'context(log: Log)\n@A(1) private suspend fun <T : Comparable<T>> List<T>?.a(): T where T : Any = first()',
  'fun (() -> Unit).a() {}',
  'val a =\n    value',
  'val a = b\n    .c()\n    ?: d\n    && e',
  'val a = if (b)\n    c\nelse\n    d',
  'val a = try { b }\ncatch (e: E) { c }\nfinally { d }',
  'val a = b as Map<C, D>',
  'val a = b to\n    c!!',
  'val a = b < c',
  'val a = object : B,\n    C { fun d() {} }',
  'val a =\n    fun(b: Int): Int { return b }',
  'var a: Int = 1\n    @A get\n    private set',
  'val a: List<Int>\n    field = mutableListOf()',
  'class a<T>\n@A constructor(b: T) :\n    B(),\n    C where T : Any',
]) {
  test(`a declaration ends where it should: ${JSON.stringify(declaration)}`, () => {
    const text = `/** Doc. */\n${declaration} // note\nfun z() {}`;
    const { declarations, parseErrors } = outline(text);
    assert.equal(
      declarations.map((d) => [d.name, slice(text, d)]),
      [
        ['a', declaration],
        ['z', 'fun z() {}'],
      ],
    );
    assert.equal(parseErrors, []);
  });
}

test('a body is what the braces hold, or the one expression that a declaration has', () => {
  const text =
    'fun a() { 1 }\nfun b() = 2\nval c by d\nval e get() = 3\nval f get() { 4 }\nvar g = 5\n get() = 6\nfun h()';
  assert.equal(bodies(text), [' 1 ', '2', 'd', '3', ' 4 ', undefined, undefined]);
});

test('a test annotation makes a function a test', () => {
  const text =
    '@Test fun a() {}\n@org.x.ParameterizedTest(n = 1) fun b() {}\n@[X Test] fun c() {}\n@X(Test) fun d() {}';
  assert.equal(
    outline(text).declarations.map((d) => d.isTest),
    [true, true, true, undefined],
  );
});

test('comments are listed, but not their look-alikes in strings', () => {
  const text = '// a\nval s = "// b" /* c /* d */ */';
  assert.equal(
    outline(text).comments.map((span) => slice(text, span)),
    ['// a', '/* c /* d */ */'],
  );
});

test('a script has statements between its declarations', () => {
  const text =
    '#!/usr/bin/env kotlin\nval a = 1\nget("/") { val b = 2 }\nprintln(A::class)\nval (c, d) = e\nfun f() {}';
  assert.equal(names(text), ['property a', 'function f']);
  assert.equal(bodies(text), ['1', '']);
});

test('Kotest tests go by their strings, under their class and containers', () => {
  const text = `class A : StringSpec({ "a \\"b\\"" { 1 }; "c".config(n = 2) { 2 } })
class B : FreeSpec() { init { "d" - { "e" { 3 } } } }
class C : WordSpec({ "f" When { "g" should { "h" { 4 } } } })
class D : BehaviorSpec({ Given("i") { \`when\`("j") { xthen("k").config(n = 1) { 5 } } } })
class E : Other({ test("l") { 6 } })`;
  assert.equal(
    names(text).filter((name) => name.startsWith('test')),
    ['test A>a "b"', 'test A>c', 'test B>d>e', 'test C>f>g>h', 'test D>i>j>k'],
  );
  assert.equal(
    bodies(text).filter((body) => body?.length === 3),
    [' 1 ', ' 2 ', ' 3 ', ' 4 ', ' 5 '],
  );
});

test('nesting past the limit is refused, and nesting up to it is read', () => {
  for (const opener of ['(', '"${', '/* ', 'class A {']) {
    assert.is(outline(opener.repeat(100 * MAX_NESTING)).parseErrors[0].tooDeep, true, opener);
  }
  assert.is(outline('class A {'.repeat(MAX_NESTING) + '}'.repeat(MAX_NESTING)).declarations.length, MAX_NESTING);
});

test('the tree keeps the parts of a header, constructors, entries and imports', () => {
  const text =
    'import a.B as C\n/** E. */ enum class E(n: Int) : I, J { X(1); @A fun <T> T.f(p: T): T where T : I = p }';
  const {
    reader,
    imports,
    members: [type],
  } = parse(text);
  const source = ({ from, to }) => reader.source(from, to);
  const f = type.members[2];
  assert.equal(imports, [{ path: 'a.B', alias: 'C' }]);
  assert.is(slice(text, docOf(reader, type)), '/** E. */');
  assert.equal(type.supertypes.map(source), ['I', 'J']);
  assert.equal(
    type.members.map((m) => `${m.kind} ${source(m.parameters)}`),
    ['constructor n: Int', 'entry 1', 'function p: T'],
  );
  assert.equal([f.typeParameters, f.receiver, f.type, f.constraints].map(source), ['<T>', 'T', 'T', 'T : I']);
});

test.run();
