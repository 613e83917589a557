import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { lines, signatures, symbols } from './reference.ts';

test('java signatures show Kotlin as a Java caller sees it', async () => {
  const code = `
    import java.nio.file.Path as NioPath
    fun String.slug(max: Int?, parts: List<Int>, to: NioPath, each: (Int) -> Unit): IntArray = x
    @JvmName("other") fun named() {}
    @JvmOverloads @Throws(E::class) fun over(a: Int, b: Long = 1) {}
    suspend fun later(): Int = 1
    val guessed = f()
    open class C {
      var size: Int = 0
      var isOpen: Boolean = true
        private set
      @JvmField val raw: Any = 1
      companion object {
        @JvmStatic fun make(): C = C()
        const val MAX = 1
      }
    }`;
  assert.equal(
    await signatures({ 'text.kt': code }, { signatures: 'java' }),
    lines(`
    slug: public static int[] TextKt.slug( String receiver, Integer max, List<Integer> parts, java.nio.file.Path to, Function1<Integer, Unit> each )
    named: public static void TextKt.other()
    over: public static void TextKt.over(int a) throws E public static void TextKt.over(int a, long b) throws E
    later: public static Object TextKt.later(Continuation<? super Integer> continuation)
    guessed: public static /* inferred */ TextKt.getGuessed()
    C: public class C
    C.C: public C()
    C.size: public final int getSize() public final void setSize(int value)
    C.isOpen: public final boolean isOpen()
    C.raw: public final Object raw
    C.Companion: public static final class Companion
    C.Companion.make: public static C C.make()
    C.Companion.MAX: public static final int C.MAX = 1`),
  );
});

test('java signatures spell out type aliases, even those that name themselves', async () => {
  const code =
    'typealias Any1 = Box<*>\ntypealias Pick<T, R> = Box<T>.(Any1) -> R\ntypealias Loop = List<Loop>\nfun Any1.f(pick: Pick<Int, Any1>?) {}\nfun g(a: Loop) {}';
  const shown = await signatures({ 'A.kt': code }, { signatures: 'java' });
  assert.is(shown[3], 'f: public static void AKt.f(Box<?> receiver, Function2<Box<Integer>, Box<?>, Box<?>> pick)');
  assert.match(shown[4], 'AKt.g(List<List<');
});

test("java signatures take the annotations and the file of the JVM's actual", async () => {
  const files = {
    'src/commonMain/A.kt': 'expect fun f(a: Int = 1): Int\nexpect val v: Int',
    'src/jsMain/Js.kt': 'actual fun f(a: Int) = 1',
    'src/jvmMain/Jvm.kt':
      '@file:JvmName("Lib")\n@JvmOverloads actual fun f(a: Int) = g()\n@JvmField actual val v = g()',
  };
  assert.equal(await signatures(files, { signatures: 'java' }), [
    'f: public static int Lib.f() public static int Lib.f(int a)',
    'v: public static final int Lib.v',
  ]);
});

test('kotlin signatures show Java as Kotlin sees it', async () => {
  const code = `public class C<T extends Number> implements Comparable<T> {
    public static final int MAX = 1;
    public Object[] all;
    public final void f(int[] a, @Nullable List<? extends T> b, String... in) {}
    public static Integer g() {}
  }`;
  assert.equal(
    await signatures({ 'C.java': code }, { signatures: 'kotlin' }),
    lines(`
    C: open class C<T : Number> : Comparable<T>
    C.C: constructor()
    C.MAX: const val MAX: Int = 1
    C.all: var all: Array<Any>
    C.f: fun f(a: IntArray, b: List<out T>?, vararg \`in\`: String)
    C.g: @JvmStatic fun g(): Int`),
  );
});

test('javascript signatures have no types, which go to the list below', async () => {
  const files = { 'A.kt': 'object Tree {\n/** @param by how much */\nfun grow(by: Int): Long = 1\n}' };
  const { signature, comment } = (await symbols(files, { signatures: 'javascript' }))[1];
  assert.is(signature, 'grow(by)');
  assert.is(
    comment,
    '**Parameters**\n\n- `by`: [`Int`](https://kotlinlang.org/api/core/kotlin-stdlib/kotlin/-int/index.html) – how much\n\n**Returns**\n\n- [`Long`](https://kotlinlang.org/api/core/kotlin-stdlib/kotlin/-long/index.html)',
  );
});

test.run();
