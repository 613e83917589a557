import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { lines, names, reference, signatures, symbols } from './reference.ts';

const kt = (code) => ({ 'A.kt': `package p\n${code}` });

test('functions keep their modifiers, annotations, generics, receivers and defaults', async () => {
  const files = kt(`
    @Throws(E::class) @Suppress("x") suspend inline fun <reified T : Any> List<T>?.a(x: Int = f(1, 2), vararg y: T): T? = null
    fun <T> b(block: suspend T.(Int) -> Unit = { }) where T : A, T : B {}
    context(log: Log) infix fun Int.\`c d\`(x: Map<String, /* why */ *>) {}
    fun b() {}`);
  assert.equal(
    await signatures(files),
    lines(`
    p.a: @Throws(E::class) suspend inline fun <reified T : Any> List<T>?.a(x: Int = f(1, 2), vararg y: T): T?
    p.b: fun <T> b(block: suspend T.(Int) -> Unit = { }) where T : A, T : B
    p.b: fun b()
    p.c d: context(log: Log) infix fun Int.\`c d\`(x: Map<String, *>)`),
  );
});

test('a type that the source does not spell is inferred where it is certain, and marked elsewhere', async () => {
  const files = kt(
    'val a = 1\nval b = "s"\nconst val c = 2L\nval d = f()\nfun e() = a + 1\nval f = 3000000000\nval g by lazy { 1 }',
  );
  assert.equal(
    await signatures(files),
    lines(`
    p.a: val a: Int
    p.b: val b: String
    p.c: const val c: Long = 2L
    p.d: val d: /* inferred */
    p.e: fun e(): Int
    p.f: val f: Long
    p.g: val g: Int`),
  );
});

test('every kind of type is listed, with its constructors, properties and companion', async () => {
  const files = kt(`
    data class C<out T>(val a: T, b: Int = 0, private val c: Int) : Base(b), I by impl {
      constructor() : this(x)
      var d: Int = 0
        private set
      companion object { fun make(): C<Int> = x }
      inner class In
    }
    sealed interface S { data object O : S }
    enum class E(val n: Int) { B(1) { override fun f() {} }, A(2) }
    fun interface F { fun run() }
    annotation class N(val why: String)
    typealias T<X> = (X) -> C<X>`);
  assert.equal(
    await signatures(files),
    lines(`
    p.C: data class C<out T>(val a: T, b: Int = 0, c: Int) : Base, I
    p.C.C: constructor(val a: T, b: Int = 0, c: Int)
    p.C.C: constructor()
    p.C.a: val a: T
    p.C.d: var d: Int private set
    p.C.Companion: companion object
    p.C.Companion.make: fun make(): C<Int>
    p.C.In: inner class In
    p.C.In.In: constructor()
    p.S: sealed interface S
    p.S.O: data object O : S
    p.E: enum class E
    p.E.A: A
    p.E.B: B
    p.E.n: val n: Int
    p.F: fun interface F
    p.F.run: fun run()
    p.N: annotation class N(val why: String)
    p.N.N: constructor(val why: String)
    p.N.why: val why: String
    p.T: typealias T<X> = (X) -> C<X>`),
  );
});

const VISIBLE = kt(`
  open class A private constructor() { protected open fun b() {}; internal open fun c() {}; private fun d() {} }
  class B internal constructor() : A() { override fun b() {}; override fun c() {} }
  internal class H { fun inside() {} }
  @PublishedApi internal fun published() {}
  /** @suppress */ fun suppressed() {}
  @Deprecated("No.") fun old() {}`);

test('only public and protected declarations are shown, and an override is as visible as what it overrides', async () => {
  assert.equal(await names(VISIBLE), ['p.A', 'p.A.b', 'p.B', 'p.B.b', 'p.old']);
});

test('visibility and skipDeprecated choose what is shown', async () => {
  assert.equal(await names(VISIBLE, { visibility: ['public', 'internal'], skipDeprecated: true }), [
    'p.A',
    'p.A.c',
    'p.B',
    'p.B.B',
    'p.B.c',
    'p.H',
    'p.H.H',
    'p.H.inside',
    'p.published',
  ]);
});

test('expect and actual merge into one entry that names its source sets', async () => {
  const shown = await symbols({
    'src/commonMain/kotlin/A.kt':
      'package p\n/** Common. */\nexpect class A { fun f(x: Int = 1) }\nfun everywhere() {}',
    'src/jvmMain/kotlin/A.kt':
      'package p\nactual class A private constructor() { actual fun f(x: Int) {}\n fun jvm() {} }',
    'src/jsMain/kotlin/A.kt': 'package p\nactual typealias A = Other',
  });
  assert.equal(
    shown.map(({ name, signature, sourceSets }) => [name, signature, sourceSets]),
    [
      ['p.A', 'class A', ['common', 'js', 'jvm']],
      ['p.A.f', 'fun f(x: Int = 1)', ['common', 'jvm']],
      ['p.A.jvm', 'fun jvm()', ['jvm']],
      ['p.everywhere', 'fun everywhere()', undefined],
    ],
  );
});

test('a private declaration neither hides a public one of the same name nor lends it members', async () => {
  const files = {
    'js/src/A.kt': 'package p\nprivate fun f() {}\nprivate object O { fun secret() {} }',
    'jvm/src/A.kt': 'package p\nfun f() {}\nobject O',
  };
  assert.equal(await names(files), ['p.O', 'p.f']);
});

test('a page lists inheritors, inherited members and extensions, also those written for an alias', async () => {
  const { pages } = await reference(
    kt('interface A { fun f() }\ninternal interface H : A\ninterface B : H\ntypealias Any1 = A\nfun Any1.g() {}'),
  );
  assert.match(pages['p/A/index.md'], /## Extensions[^#]*\(\.\.\/g\.md\)[^#]*## Inheritors[^#]*\(\.\.\/B\/index\.md\)/);
  assert.match(pages['p/B/index.md'], /## Inherited from \[`A`\][^#]*\(\.\.\/A\/f\.md\)/);
});

test('with no sources named, tests, samples and build logic are left out', async () => {
  const paths = [
    'src/main/kotlin/com/example/test',
    'core/common/src',
    'src/test/kotlin',
    'src/jvmTest/kotlin',
    'core/common/test',
    'buildSrc/src/main',
    'benchmarks/src',
    'integration-testing/src/main',
  ];
  const files = Object.fromEntries(paths.map((path, i) => [`${path}/A.kt`, `fun f${i}() {}`]));
  assert.equal(await names(files), ['f0', 'f1']);
});

test.run();
