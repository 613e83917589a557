import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { update } from '../../src/index.ts';
import { repo } from '../support/repo.ts';
import { reference, symbols } from './reference.ts';

const LIBRARY = `package lib
class Cup { val size = 1; fun full(): Boolean = true; class Lid; companion object { fun of(n: Int): Cup = Cup() } }
class Box<T>(val item: T) { fun get(): T = item }
enum class Gear { LOW }
open class Base
interface Gate { fun isOpen(): Boolean; fun base(): Base; var level: Base }
fun make(): Cup = Cup()
fun maybe(): Cup? = null
fun pick(n: Int): Int = n
fun pick(s: String): String = s
fun <T> empty(): Box<T> = TODO()
fun <T> Box<T>.copy(): Box<T> = this
fun maxOf(a: Cup, b: Cup): Cup = a
fun reversed(): Cup = Cup()
fun Job(): Base = Base()
interface Job`;

/** Each line is a declaration, with its expected type after `//`; `?` is for one that must not be given a type. */
async function check(code) {
  const all = await symbols({ 'Lib.kt': LIBRARY, 'A.kt': `package p\nimport lib.*\n${code}` });
  const expected = code
    .split('\n')
    .flatMap((line, i) => (line.includes(' // ') ? [[i + 3, ...line.trim().split(' // ')]] : []));
  const typeAt = (line) => {
    const { signature } = all.findLast((symbol) => symbol.source.path === 'A.kt' && symbol.source.line === line);
    return (/^[^(]*(?:\(.*?\))?: (.*)/.exec(signature)?.[1] ?? 'Unit').replace('/* inferred */', '?');
  };
  assert.equal(
    expected.map(([line, text]) => `${text} // ${typeAt(line)}`).join('\n'),
    expected.map(([, text, type]) => `${text} // ${type}`).join('\n'),
  );
}

test('literals, operators and casts have their types', () =>
  check(`val a = "n = \${f("x")}" // String
    val b = 1.5e-3 // Double
    val c = 60 * 1000L // Long
    val d = 1 shl 4 // Int
    fun e(x: Int) = x < 1 || g(x) // Boolean
    fun f(x: Any) = x !is List<*> // Boolean
    fun g(x: Any) = x as? Cup // Cup?
    val h = !make().full() // Boolean
    val i = maybe() ?: make() // Cup
    val j = maybe()?.size // Int?
    val k = 1..3 // IntRange
    val l = "a" to Gear.LOW // Pair<String, Gear>
    val m = 0xFFFFFFFF // Long
    val n = !unknown // ?
    val o = unknown + 1 // ?`));

test('constructors, declared functions and properties have their types, with type arguments filled in', () =>
  check(`val a = Cup() // Cup
    val b = Cup.Lid() // Cup.Lid
    val c = Cup.of(1) // Cup
    val d = Box("s") // Box<String>
    val e = d.copy().get() // String
    val f = empty<Cup?>() // Box<Cup?>
    val g = pick("s") // String
    val h = Job() // Base
    val i = listOf(Cup(), make()) // List<Cup>
    val j = mutableMapOf<String, Cup>() // MutableMap<String, Cup>
    val k = make().apply { fill() }.also { log(it) } // Cup
    val l by lazy { log(); make() } // Cup
    val m get() = a.size // Int
    val n = object : Base() {} // Base
    fun o() = println("x") // Unit
    class Own<T>(n: Long) {
      val p = n // Long
      fun q() = this // Own<T>
      fun r() = apply { } // Own<T>
    }`));

test('branches have a type only if they agree', () =>
  check(`fun a(x: Int) = if (x > 0) make() else if (x < 0) { Cup() } else null // Cup?
    fun b(x: Int) = when (x) { 0 -> "a"; 1 -> throw E(); else -> "b" } // String
    fun c() = try { make() } catch (e: E) { null } // Cup?
    fun d(x: Int) = if (x > 0) 1 else "s" // ?`));

test('an override has the type of what it overrides only where it cannot be narrower', () =>
  check(`class Relay : Gate {
      override fun isOpen() = unknown() // Boolean
      override fun base() = unknown() // ?
      override var level = unknown() // Base
      override fun toString() = unknown() // String
    }`));

test('no type is given where the compiler could choose another', () =>
  check(`val a = pick(unknown) // ?
    val b = maxOf(unknown, other) // ?
    fun String.c() = reversed() // ?
    fun d(x: Cup?) = if (x == null) throw E() else x // ?
    val e by lazy { val a = 1; a } // ?
    val f = Box(unknown) // ?
    val g = Foreign() // ?
    val h by other { 1 } // ?
    fun i(make: () -> Int) = make() // ?
    fun j() = k() // ?
    fun k() = j() // ?
    val l = listOf(1, "s") // ?
    val m = ${'1 + '.repeat(5000)}1 // ?`));

test('a type from another package is written so that it means the same here', async () => {
  const all = await symbols({ 'Lib.kt': LIBRARY, 'A.kt': 'package p\nimport lib.make\nclass Cup\nval a = make()' });
  assert.is(all.find(({ name }) => name === 'p.a').signature, 'val a: lib.Cup');
});

test('every format and signature style marks a type that is not known', async () => {
  const choices = [
    ...['html', 'markdown', 'jekyll', 'text', 'json'].map((format) => ({ format })),
    ...['java', 'javascript'].map((signatures) => ({ signatures })),
  ];
  for (const api of choices) {
    const { pages } = await reference({ 'A.kt': 'fun a() = unknown()' }, api);
    assert.match(Object.values(pages).join(), '/* inferred */', JSON.stringify(api));
  }
});

test('an API block follows calls into other files for a type', async () => {
  const r = repo({
    'A.kt': 'package p\nfun first() = second().size',
    'B.kt': 'package p\nfun second() = third()',
    'C.kt': 'package p\nfun third(): Cup = x',
    'D.kt': 'package p\nclass Cup(n: Long) { val size = n }',
    'doc.md': '<!---API first-->\n<!---END-->\n',
  });
  await update({ cwd: r.dir });
  assert.match(r.read('doc.md'), 'fun first(): Long');
});

test.run();
