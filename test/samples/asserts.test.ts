import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { languageOf } from '../../src/languages/index.ts';
import { importsOf } from '../../src/samples/imports/parse.ts';
import { asDocWrites } from '../../src/samples/reading.ts';
import { parseTree } from '../../src/samples/syntax/tree.ts';
import { random, seeds } from '../support/random.ts';

const STAYS = Symbol('stays');

function rewrite(extension, code, asserts, header = '', showsImports = false) {
  const language = languageOf(`a.${extension}`)!;
  const imports = importsOf(parseTree(header, language));
  const origin = { path: 'a', language, place: { start: 0, end: 0 }, imports, publications: new Map() };
  return asDocWrites(code, origin, { asserts, imports: showsImports });
}

/** Each row is a test's code, then what `results` and `hide` make of it, then any imports of its file. */
const ROWS = {
  ts: [
    ['expect(sum(1, 2)).toBe(3);', 'sum(1, 2); // => 3', 'sum(1, 2);'],
    ['expect(db.ready, "why").toBe(true) // A note.', 'db.ready // => true // A note.', ''],
    ['expect(db.save().id).toEqual(new Id(1));', 'db.save().id; // => new Id(1)', 'db.save();'],
    ['expect(get<A, B>(1)).toBeNull();', 'get<A, B>(1); // => null', 'get<A, B>(1);'],
    ['expect(await res.text()).toBe("a");', 'await res.text(); // => "a"', 'await res.text();'],
    ['await expect(load()).resolves.toEqual([]);', 'await load(); // => []', 'await load();'],
    ['await expect(load()).rejects.toThrow(TypeError);', 'await load(); // throws TypeError', ''],
    ['expect(() => { f(); }).toThrow(/bad/);', 'f(); // throws an error matching /bad/', ''],
    ["expect(() => f()).toThrow('bad');", "f(); // throws an error containing 'bad'", ''],
    ['expect(() => { f(); g(); }).toThrow();', STAYS, ''],
    ['expect(() => f()).not.toThrow();', STAYS, 'f();'],
    ['expect(f()).not.toBe(3);', STAYS, 'f();'],
    ['expect(f()).toBeCloseTo(0.3);', STAYS, 'f();'],
    ['expect(f()).toEqual({ id: expect.any(Number) });', STAYS, 'f();'],
    ['expect(next()).toBe(next());', STAYS, 'next();\nnext();'],
    ['expect(f()).toBe(`a${b}`);', STAYS, 'f();'],
    ['expect(a && a.go()).toBeTruthy();', STAYS, 'a && a.go();'],
    ['expect({ ...a }).toEqual({ b: 1 });', '({ ...a }); // => { b: 1 }', ''],
    ['go()\nexpect([a, b]).toEqual([1, 2])', 'go()\n;[a, b] // => [1, 2]', 'go()'],
    ['const want = [1];\nexpect(f()).toEqual(want);', 'f(); // => [1]', 'const want = [1];\nf();'],
    ['expect(true).toBe(false);', STAYS, ''],
    ['expect(i++).toBe(1);', 'i++; // => 1', 'i++;'],
    ['expect(3).toBe(f());', 'f(); // => 3', 'f();'],
    ['expect(a).toBe(1); go();', STAYS, 'go();'],
    ['if (a) expect(b).toBe(1);\ngo();', 'if (a) b; // => 1\ngo();', 'if (a) {}\ngo();'],
    ['xs.forEach((x) => expect(x).toBe(1));', STAYS, 'xs.forEach((x) => {});'],
    ['go();\n\nexpect(a).toBe(1);\n\nend();', 'go();\n\na; // => 1\n\nend();', 'go();\n\nend();'],
    ['const s = "expect(a).toBe(1);"; // expect(a).toBe(1);', STAYS, STAYS],
    ['expect(\n  // Why.\n  a,\n).toBe(1);', STAYS, ''],
    [
      'for (const a of b) {\n  expect(\n    f({\n      a,\n    }),\n  ).toEqual({\n    a: 1,\n  });\n}',
      'for (const a of b) {\n  f({\n    a,\n  }); // => {\n  //   a: 1,\n  // }\n}',
      'for (const a of b) {\n  f({\n    a,\n  });\n}',
    ],
    [`expect(f()).toBe('${'a'.repeat(95)}');`, `f();\n// => '${'a'.repeat(95)}'`, 'f();'],
    ['expect(f()).to.deep.equal([1]);', 'f(); // => [1]', 'f();'],
    ['f().should.be.true;', 'f(); // => true', 'f();'],
    ["t.assert.strictEqual(f(), 1, 'why');", 'f(); // => 1', 'f();'],
    ['same(f(), [1]);', 'f(); // => [1]', 'f();', "import { deepEqual as same } from 'node:assert/strict';"],
    ['assert.is(f(), 1);', 'f(); // => 1', 'f();', "import * as assert from 'uvu/assert';"],
    ["assert.throws(() => f(), 'why');", 'f(); // throws', ''],
    ['assert.throws(() => f(), RangeError);', 'f(); // throws RangeError', ''],
    ['assert.throws(() => f(), /bad/);', 'f(); // throws an error matching /bad/', ''],
    ['assert(a || b === 1);', STAYS, ''],
    ['assert(data, Shape);', STAYS, STAYS, "import { assert } from '../src/index.ts';"],
  ],
  tsx: [
    ['const a = <b>1</b>\nexpect(`${a}`).toBe("1")', 'const a = <b>1</b>\n;`${a}` // => "1"', 'const a = <b>1</b>'],
  ],
  py: [
    ['assert add(1, 2) == 3, "why"', 'add(1, 2)  # => 3', 'add(1, 2)'],
    ['assert 3 == add(1, 2)', 'add(1, 2)  # => 3', 'add(1, 2)'],
    ['assert (n := f()) == 1', '(n := f())  # => 1', '(n := f())'],
    ['assert f() is None', 'f()  # => None', 'f()'],
    ['assert len(f()) == 2', 'len(f())  # => 2', 'f()'],
    ['assert f() is not None', STAYS, 'f()'],
    ['assert not f() == 1', STAYS, 'f()'],
    ['assert f() == 1 or g() == 2', STAYS, 'f() == 1 or g() == 2'],
    ['assert a < b == 1', STAYS, ''],
    ['assert f() == pytest.approx(0.3)', STAYS, 'f()'],
    ['assert f() == [ANY]', STAYS, 'f()'],
    ['assert f() == expected', STAYS, 'f()'],
    [
      'expected = 1\nassert f() == expected\nexpected = 2\nassert g() == expected',
      'f()  # => 1\ng()  # => 2',
      'expected = 1\nf()\nexpected = 2\ng()',
    ],
    ['expected = [1]\nexpected.pop()\nassert a == expected', STAYS, 'expected = [1]\nexpected.pop()'],
    ['expected = 1\nassert f(expected) == expected', STAYS, 'expected = 1\nf(expected)'],
    ['if b:\n    expected = 1\nassert a == expected', STAYS, 'if b:\n    expected = 1'],
    ['assert (\n    f()\n    == "a"\n)', 'f()  # => "a"', 'f()'],
    ['assert f() == [\n    Point(x=1),\n]', 'f()  # => [\n#     Point(x=1),\n# ]', 'f()'],
    ['assert f() == """a\n\n  b"""', 'f()  # => """a\n#\n#   b"""', 'f()'],
    ['self.assertEqual(f(), {"a": 1})', 'f()  # => {"a": 1}', 'f()'],
    ['self.assertAlmostEqual(f(), 0.3)', STAYS, 'f()'],
    ['with pytest.raises(KeyError):\n    f(1, 2)\ng()', 'f(1, 2)  # raises KeyError\ng()', 'g()'],
    ['with raises(E, match="a"):\n    f()', 'f()  # raises E matching "a"', '', 'from pytest import raises'],
    ['with pytest.raises(E):\n    f()\n    g()', STAYS, ''],
    ['with pytest.raises(E):\n    for a in b:\n        g()', STAYS, ''],
    [
      'for a in b:\n    assert a == 1\n    assert a\ngo()',
      'for a in b:\n    a  # => 1\n    assert a\ngo()',
      'for a in b:\n    pass\ngo()',
    ],
    ['if a: assert b == 1', 'if a: b  # => 1', 'if a: pass'],
  ],
  kt: [
    ['assertTrue(f() is List<*>)', 'f() is List<*> // => true', 'f()'],
    ['val a = b as C?\nassertEquals(1, f())', 'val a = b as C?\nf() // => 1', 'val a = b as C?\nf()'],
    [
      'if (a) {\n} else if (b)\n  assertTrue(c)\nf()',
      'if (a) {\n} else if (b)\n  c // => true\nf()',
      'if (a) {\n} else if (b)\n  {}\nf()',
    ],
    ['assertEquals(listOf(1), f())', 'f() // => listOf(1)', 'f()'],
    ['assertEquals(0.3, f(), 0.01)', STAYS, 'f()'],
    ['assertEquals("a$b", f())', STAYS, 'f()'],
    ['assertTrue(f().isEmpty())', 'f().isEmpty() // => true', 'f().isEmpty()'],
    ['assertFailsWith<IllegalStateException> { f() }', 'f() // throws IllegalStateException', ''],
    ['xs.map { it + 1 } shouldBe listOf(2)', 'xs.map { it + 1 } // => listOf(2)', 'xs.map { it + 1 }'],
    ['a + b shouldBe 3', 'a + b // => 3', ''],
    ['f() shouldNotBe 3', STAYS, 'f()'],
    ['f() shouldBe (0.3 plusOrMinus 0.1)', STAYS, 'f()'],
    ['assertSoftly {\n    f() shouldBe 1\n}', 'assertSoftly {\n    f() // => 1\n}', 'assertSoftly {\n    f()\n}'],
    ['when (a) {\n    1 -> assertNull(b)\n}', 'when (a) {\n    1 -> b // => null\n}', 'when (a) {\n    1 -> {}\n}'],
    ['val e = assertFailsWith<E> { f() }', STAYS, STAYS],
  ],
  java: [
    ['assertEquals(3, add(1, 2), "why");', 'add(1, 2); // => 3', 'add(1, 2);'],
    ['Assert.assertEquals("why", "a", f());', 'f(); // => "a"', 'f();', 'import org.junit.Assert;'],
    ['assertEquals(3, p.x);', 'System.out.println(p.x); // => 3', ''],
    [
      'assertEquals(List.of(1), new Box<A, B>().all());',
      'new Box<A, B>().all(); // => List.of(1)',
      'new Box<A, B>().all();',
    ],
    ['assertThrows(E.class, () -> f());', 'f(); // throws E', ''],
    ['assertThat(f()).isEqualTo(3);', 'f(); // => 3', 'f();'],
    ['assertThat(f()).hasSize(3);', STAYS, 'f();'],
    [
      'assertTrue(f() > 1 && g());',
      'System.out.println(f() > 1 && g()); // => true',
      'System.out.println(f() > 1 && g());',
    ],
  ],
  rs: [
    ['assert_eq!(add(1, 2), Some(3), "why {}", a);', 'add(1, 2); // => Some(3)', 'add(1, 2);'],
    ['assert_eq!(v, vec![1])', 'println!("{:?}", v); // => vec![1]', ''],
    ['assert_eq!(f::<A, B>()?, 1);', 'f::<A, B>()?; // => 1', 'f::<A, B>()?;'],
    ['assert!(!v.is_empty());', 'v.is_empty(); // => false', 'v.is_empty();'],
    ['assert!(matches!(f(), Some(_)));', 'matches!(f(), Some(_)); // => true', 'f();'],
    ['assert_ne!(f(), 1);', STAYS, 'f();'],
  ],
  go: [
    ['assert.Equal(t, []int{1}, f())', 'f() // => []int{1}', 'f()'],
    ['assert.Equal(t, 1, len(xs))', 'fmt.Println(len(xs)) // => 1', ''],
    ['n, err := f()\nrequire.NoError(t, err)\ng(n)', STAYS, 'n, err := f()\n_ = err\ng(n)'],
    ['assert.Panics(t, func() { f() })', 'f() // panics', ''],
  ],
  cs: [
    ['Assert.Equal(3, Add(1, 2));', 'Add(1, 2); // => 3', 'Add(1, 2);'],
    ['Assert.Equal(0.3, F(), 2);', STAYS, 'F();'],
    ['Assert.Equal(Color.Red, car.Color);', 'Console.WriteLine(car.Color); // => Color.Red', ''],
    ['Assert.Equal(other.Name, F());', STAYS, 'F();'],
    ['Assert.That(F(), Is.EqualTo("a"));', 'F(); // => "a"', 'F();'],
    ['Assert.That(F(), Is.EqualTo(0.3).Within(0.1));', STAYS, 'F();'],
    ['Assert.Throws<E>(() => F());', 'F(); // throws E', ''],
    ['await Assert.ThrowsAsync<E>(() => F());', 'await F(); // throws E', ''],
  ],
};

for (const [extension, rows] of Object.entries(ROWS)) {
  for (const [code, results, hidden, header] of rows) {
    test(`${extension}: ${JSON.stringify(code)}`, () => {
      assert.equal(
        ['results', 'hide'].map((mode) => rewrite(extension, code, mode, header)),
        [results, hidden].map((expected) => (expected === STAYS ? code : expected)),
      );
    });
  }
}

test('no scrap of code makes either option throw', () => {
  const all = Object.values(ROWS).flatMap((rows) => rows.flatMap(([code, , , header]) => header ?? code));
  const modules = [
    "import a, { type b as c } from 'd';\nconst { e: f } = require('g'), h = require('i').j;",
    "export * as a from 'b';\nexport default class C {}\nexport const { d } = e;\nmodule.exports = { ...f, g: h };",
    'from . import (a as b, c)\nimport d.e as f\ndef g(h, *i): lambda j: a',
    'import static a.b.*;\nuse a::{self, b::{c as d}};\nusing A = B<C>;\nimport (a "b"; . "c")',
  ];
  for (const seed of seeds(500)) {
    const { pick, below } = random(seed);
    const scrap = (text) => text.slice(0, below(text.length + 1)) + text.slice(below(text.length + 1));
    const code = [pick(modules), pick(all), pick(all)].map(scrap).join('\n');
    for (const extension of Object.keys(ROWS))
      assert.type(rewrite(extension, code, pick(['results', 'hide']), code, true), 'string');
  }
});

test.run();
