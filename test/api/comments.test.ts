import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { kotlin } from '../support/repo.ts';
import { comments, reference, signatures } from './reference.ts';

const doc = (text) => `/**\n${text.replace(/^/gm, ' * ')}\n */\n`;

/** Without the addresses of the standard libraries. */
const plain = (text) => text.replace(/\[([^[\]]*)\]\(https:[^)]*\)/g, '$1').split('\n\n');

test('every KDoc tag has its section', async () => {
  const written = await comments({
    'A.kt': `${doc('Does **it**.\n@author Us\n@since 1.2\n@see B more\n@exception Error never\n@throws IllegalStateException if shut\n@return the count\n@param x the input\n@param T the kind\n@receiver the text\n@example f(1)\n@deprecated Use g.')}fun <T> String.f(x: T): Int = 1\nclass B`,
  });
  assert.equal(plain(written.f), [
    '> **Deprecated.** Use g.',
    'Does **it**.',
    '**Receiver:** the text',
    '**Type parameters**',
    '- `T` – the kind',
    '**Parameters**',
    '- `x` – the input',
    '**Returns:** the count',
    '**Throws**',
    '- `Error` – never\n- `IllegalStateException` – if shut',
    '**Examples**',
    '```kotlin\nf(1)\n```',
    '**See also**',
    '- `B` – more',
    '**Since:** 1.2',
    '**Author:** Us',
  ]);
});

test("@property and @constructor in a class's comment describe its members", async () => {
  const written = await comments({
    'A.kt': `${doc('A box.\n@property size How big.\n@constructor Makes one.')}class Box(val size: Int)`,
  });
  assert.equal(written, {
    Box: 'A box.',
    'Box.Box': 'Makes one.\n\n**Parameters**\n\n- `size` – How big.',
    'Box.size': 'How big.',
  });
});

test('@Deprecated gives its message, from a constant too, and its replacement', async () => {
  const written = await comments({
    'A.kt':
      'const val V = "2"\nconst val WHY = "Gone in $V"\n@Deprecated(WHY + ".", ReplaceWith("g(x)")) fun a() {}\n@Deprecated(level = L.ERROR, message = "No.") fun b() {}\n@Deprecated(UNKNOWN) fun c() {}',
  });
  assert.equal(
    [written.a, written.b, written.c],
    ['> **Deprecated.** Gone in 2.\n>\n> Replace with `g(x)`.', '> **Deprecated.** No.', '> **Deprecated.**'],
  );
});

test('Javadoc is read in Java and in Kotlin files alike', async () => {
  const text = doc(
    'Gives {@code List<T>} if {@literal a<b}, or {@link B#m() that}.\n<p>Then <em>this</em>:\n<ul><li>one</li><li>two</li></ul>\n<pre>{@code\n@Marked\nrun();\n}</pre>',
  );
  const { pages } = await reference({ 'A.java': `${text}public class A {}`, 'B.kt': `${text}class B { fun m() {} }` });
  for (const [name, to, language] of [
    ['A', '../B/m.md', 'java'],
    ['B', 'm.md', 'kotlin'],
  ])
    assert.match(
      pages[`${name}/index.md`],
      `Gives \`List<T>\` if a&lt;b, or [that](${to}).\n\nThen *this*:\n\n- one\n- two\n\n\`\`\`${language}\n@Marked\nrun();\n\`\`\``,
    );
});

test('{@snippet} is code, {@value} a constant, and a link picks its overload', async () => {
  const { pages } = await reference({
    'A.java': `${doc('Up to {@value #MAX}; {@link #f(String)}.\n{@snippet lang=js :\nif (a) { b(); } // @highlight substring="b"\n}')}public class A { public static final int MAX = 9; public void f() {} public void f(String s) {} }`,
  });
  assert.match(pages['A/index.md'], 'Up to `9`; [`f(String)`](f.md#overload-2).\n\n```js\nif (a) { b(); }\n```');
});

test('TSDoc has its own links, tags and examples', async () => {
  const { pages, places } = await reference({
    'index.ts': `${doc('Uses {@link B.x | the x}, a[0] and $HOME.\n@remarks More.\n@param a - first\n@returns the sum\n@defaultValue 3\n@throws {RangeError} if low\n@example\n```js\nf(1);\n```')}export function f(a: number): void {}\nexport interface B { x: 1 }`,
  });
  assert.equal(plain(pages['f.md']).slice(3), [
    'Uses [the x](B/x.md), a\\[0\\] and $HOME.',
    'More.',
    '**Parameters**',
    '- `a` – first',
    '**Returns:** the sum',
    '**Default:** `3`',
    '**Throws**',
    '- `RangeError` – if low',
    '**Examples**',
    '```js\nf(1);\n```\n',
  ]);
  assert.equal(places, []);
});

test('an override inherits a comment, whose links mean what they meant where it was written', async () => {
  const { pages, places } = await reference({
    'a/A.kt': `package a\nclass Near\ninterface A {\n${doc('Takes a [Near].\n@param x the x')}fun f(x: Int)\n}`,
    'b/B.kt': 'package b\nclass Near\nclass B : a.A { override fun f(y: Int) {} }',
  });
  assert.match(pages['b/B/f.md'], 'Takes a [`Near`](../../a/Near/index.md).\n\n**Parameters**\n\n- `y` – the x');
  assert.equal(places, []);
});

test('{@inheritDoc} stands for the same part of the overridden comment', async () => {
  const written = await comments({
    'A.java': `public interface A {\n${doc('Counts.\n@return how many')}int n();\n}`,
    'B.java': `public class B implements A {\n${doc('{@inheritDoc} Quickly.\n@return {@inheritDoc}, at most')}public int n() {}\n}`,
  });
  assert.is(written['B.n'], 'Counts. Quickly.\n\n**Returns:** how many, at most');
});

test('$name is a link where it names something, and plain text elsewhere', async () => {
  const { pages, places } = await reference({
    'A.kt': `${doc('$B and ${java.lang.String}, but $5, $x$, $nothing, `$B [B]`.\n```\n$B [none]\n```')}fun f(x: Int) {}\nclass B`,
  });
  assert.match(
    pages['f.md'],
    '[`B`](B/index.md) and [`java.lang.String`](https://docs.oracle.com/en/java/javase/21/docs/api/java.base/java/lang/String.html), but $5, $x$, $nothing, `$B [B]`.\n\n```kotlin\n$B [none]\n```',
  );
  assert.equal(places, []);
});

test("$name: opens a section, which is a parameter's doc if it names one", async () => {
  const written = await comments({
    'A.kt': `${doc('Text.\n$x: the input\n$Threads: Any may call it.')}fun f(x: Int) {}`,
  });
  assert.is(written.f, 'Text.\n\n**Parameters**\n\n- `x` – the input\n\n**Threads:** Any may call it.');
});

const fenced = (code, language = 'kotlin') => `\`\`\`${language}\n${code}\n\`\`\``;

test('@sample, ${code} and !{} show what FUN and FILE would', async () => {
  const written = await comments({
    'src/main/A.kt': `/** @sample samples.one */ fun a() {}\n/** \${code samples.one} */ fun b() {}\n/** !{samples.one} */ fun c() {}\n/** !{data/x.json} */ fun d() {}\n/** !{./near.txt#L2-L2} */ fun e() {}`,
    'src/test/S.kt': kotlin({ one: 'shown()\n    hidden() // SampleHide' }),
    'data/x.json': '{}\n',
    'src/main/near.txt': 'one\ntwo\n',
  });
  const sample = fenced('shown()');
  assert.equal(written, {
    a: `**Samples**\n\n${sample}`,
    b: sample,
    c: sample,
    d: fenced('{}', 'json'),
    e: fenced('two', 'text'),
  });
});

test('a sample is found in any source set, and the nearest of one name wins', async () => {
  const written = await comments({
    'jvm/src/A.kt': '/** @sample samples.one */ fun a() {}',
    'js/test/S.kt': kotlin({ one: 'js()' }),
    'jvm/test/S.kt': kotlin({ one: 'jvm()' }),
  });
  assert.match(written.a, 'jvm()');
});

test('includes give the module and its packages their text', async () => {
  const { pages, places } = await reference(
    {
      'A.kt': 'package a.b\nclass C',
      'Module.md': '# Module lib\n\nStart at [a.b.C].\n\n# Package a.b\n\nHolds [C].\n\n# Package a.c\n',
    },
    { includes: 'Module.md', module: 'lib' },
  );
  assert.match(pages['index.md'], '# lib\n\nStart at [`a.b.C`](a.b/C/index.md).');
  assert.match(pages['a.b/index.md'], 'Holds [`C`](C/index.md).');
  assert.equal(places, ['warning unknown-section Module.md:9']);
});

test('a fence of tildes is code, in JSDoc and in the Markdown comments of Java', async () => {
  const script = '/**\n * ~~~\n * @returns {string}\n * ~~~\n */\nexport function f() {}\n';
  assert.equal(await signatures({ 'index.js': script }), ['f: function f()']);
  const java = '/// ~~~\n/// a[B#c]\n/// [B#c]\n/// ~~~\npublic class B {}\n';
  assert.match((await comments({ 'B.java': java })).B, 'a[B#c]\n[B#c]\n');
});

test.run();
