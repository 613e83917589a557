import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cuts, declared, samplesIn } from '../support/outline.ts';
import { render } from '../support/render.ts';
import { block, CLI, folder, hooked, kotlin } from '../support/repo.ts';

const JAVA = `package a.b;
class C {
  static final int N = 1;
  C() {}
  @org.junit.Test void m() { run(); }
  record R(int x) { int y() { return x; } }
  enum E { A; void f() {} }
}`;

const PYTHON = `import pytest
class TestC:
    @pytest.mark.skip
    async def test_m(self):  # noqa
        """Doc."""
        def local(): pass
        # trailing

    # about the next one
    @pytest.fixture
    def test_data(self): return 1
if True:
    def f(): run()
`;

const GO = `package shapes
type ( A struct{}; B interface{} )
func (s *Stack[T]) Push(x T) { run() }
func TestA(t *testing.T) {}
func Testify() {}
func ExampleStack_Push() {
	fmt.Println(1)
	// Output: 1
}
func ExampleQuiet() {}`;

const RUST = `mod other;
struct S<T>(T);
impl<T> fmt::Debug for a::S<T> { fn fmt() { run() } }
#[cfg(test)]
mod tests {
    /// Doc.
    #[tokio::test]
    #[ignore]
    async fn r#match() {}
}`;

const CSHARP = `namespace A.B {
  public class C {
    public int P => 1;
#if DEBUG
    [Fact] public void M() { Run(); }
#endif
    record R(int X);
  }
}`;

test('Java declares types, methods and fields', async () => {
  assert.equal(await declared('C.java', JAVA), [
    'class C',
    'property C.N',
    'function C.m!',
    'class C.R',
    'function C.R.y',
    'class C.E',
    'function C.E.f',
  ]);
});

test('the same annotations make a test in Java as in Kotlin', async () => {
  for (const annotation of ['@Theory', '@RetryingTest(3)', '@CartesianTest', '@org.junit.Test']) {
    assert.equal(await declared('C.java', `class C { ${annotation} void m() {} }`), ['class C', 'function C.m!']);
    assert.equal(await declared('C.kt', `class C { ${annotation} fun m() {} }`), ['class C', 'function C.m!']);
  }
  assert.equal(await declared('C.java', 'class C { @BeforeTest void m() {} }'), ['class C', 'function C.m']);
});

test('Python declares classes and functions, with the comments that are indented into them', async () => {
  assert.equal(await declared('a.py', PYTHON), [
    'class TestC',
    'function TestC.test_m!',
    'function TestC.test_data',
    'function f',
  ]);
  assert.is((await cuts('a.py', PYTHON)).test_m, '"""Doc."""\ndef local(): pass\n# trailing');
  assert.is(
    (await render({ 'a.py': PYTHON }, 'DECL test_m')).code,
    '@pytest.mark.skip\nasync def test_m(self):  # noqa\n    def local(): pass\n    # trailing',
  );
});

test('Go declares types, functions and methods, and an example is a test only with its output', async () => {
  assert.equal(await declared('a.go', GO), [
    'class A',
    'interface B',
    'function Stack.Push',
    'function TestA!',
    'function Testify',
    'function ExampleStack_Push!',
    'function ExampleQuiet',
  ]);
  assert.is((await cuts('a.go', GO)).ExampleStack_Push, 'fmt.Println(1)\n// Output: 1');
});

test('Rust declares items, with their attributes', async () => {
  assert.equal(await declared('a.rs', RUST), ['class S', 'function S::fmt', 'object tests', 'function tests::match!']);
  assert.is((await render({ 'a.rs': RUST }, 'DECL match')).code, '#[tokio::test]\n#[ignore]\nasync fn r#match() {}');
});

test('C# declares types, methods and properties', async () => {
  assert.equal(await declared('C.cs', CSHARP), [
    'class A.B.C',
    'property A.B.C.P',
    'function A.B.C.M!',
    'class A.B.C.R',
  ]);
});

for (const [path, text, scope, name, body] of [
  ['C.java', JAVA, 'a.b.C', 'm', 'java\nrun();'],
  ['py/src/pkg/mod.py', PYTHON, 'pkg.mod', 'f', 'python\nrun()'],
  ['a.go', GO, 'shapes.Stack', 'Push', 'go\nrun()'],
  ['my-crate/src/shapes/mod.rs', RUST, 'crate::shapes::S', 'fmt', 'rust\nrun()'],
  ['my-crate/src/lib.rs', RUST, 'my_crate::S', 'fmt', 'rust\nrun()'],
  ['C.cs', CSHARP, 'A.B.C', 'M', 'csharp\nRun();'],
  ['D.cs', 'namespace A.B;\nclass D { int M() => 1; }', 'A.B.D', 'M', 'csharp\n1'],
]) {
  test(`${path} is reached by the qualified name ${scope}`, async () => {
    const wanted = `\n\`\`\`${body}\n\`\`\`\n\n`;
    assert.is((await render({ [path]: text }, `IMPORT ${scope}`, `FUN ${name}`)).body, wanted);
    assert.is((await render({ [path]: text }, `IMPORT ${scope}`, `FUNS ${name}*`)).body, wanted);
    assert.is((await render({ [path]: text }, `FUN ${scope}${scope.includes('::') ? '::' : '.'}${name}`)).body, wanted);
  });
}

for (const [path, head, code, foot] of [
  ['A.java', 'class A { void f() {', 'var s = "} // SampleEnd" + \'}\' + """\n// SampleEnd\n}"""; /* } 🙂 */', '} }'],
  ['a.go', 'package a\nfunc f() {', 's := "} // SampleEnd" + string(\'}\') + `\n// SampleEnd\n}` /* } 🙂 */', '}'],
  ['a.rs', "fn f<'a>() {", 'let s = ("} // SampleEnd", \'}\', r#"\n// SampleEnd\n"}"#); /* /* } */ } 🙂 */', '}'],
  [
    'A.cs',
    'class A { void f() {',
    'var s = $"{{ {"}"} // SampleEnd" + \'}\' + @"\n// SampleEnd\n""}" + """\n}\n"""; /* } 🙂 */',
    '} }',
  ],
]) {
  test(`in ${path}, strings and comments hide braces and markers`, async () => {
    assert.is((await cuts(path, `/* 🙂 */ ${head}\n// SampleStart\n${code}\n//SampleEnd\nno();\n${foot}\n`)).f, code);
  });
}

test('in Python, strings hide markers and dedents', async () => {
  const text =
    'def f():\n    # SampleStart\n    s = "# SampleEnd 🙂" + f"{d["}"]}" + """\n    # SampleEnd\n    def g():"""\n    hidden()  # SampleHide\n    #SampleEnd\n';
  assert.equal(await cuts('a.py', text), { f: 's = "# SampleEnd 🙂" + f"{d["}"]}" + """\n# SampleEnd\ndef g():"""' });
});

test('a commit that touches only Kotlin loads no other parser', () => {
  const spy = folder({ 'spy.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join()));" }).path(
    'spy.cjs',
  );
  const r = hooked({
    'A.kt': kotlin({ alpha: 'f(0)' }),
    'b.ts': 'const beta = () => 1;',
    'c.py': 'def gamma(): 1',
    'a.md': block('alpha', 'f(0)'),
    'b.md': block('beta', '1', 'ts') + block('gamma', '1', 'python'),
  });
  const loadedBy = (files) => {
    r.write(files).git('add', '-A');
    const { stderr } = r.run(process.execPath, ['--require', spy, CLI, '--staged']);
    return ['oxc-parser', 'tree-sitter', 'typescript', 'cosmiconfig'].filter((name) => stderr.includes(name));
  };
  assert.equal(loadedBy({ 'A.kt': kotlin({ alpha: 'f(1)' }) }), []);
  assert.is(r.staged('a.md'), block('alpha', 'f(1)'));
  assert.equal(loadedBy({ 'b.ts': 'const beta = () => 2;' }), ['oxc-parser', 'tree-sitter']);
});

const NEWER_SYNTAX = {
  'A.java': [
    ['class A extends B { A(int y) { check(y); super(y); } A() { int y = 1; this(y); } }', 'class A'],
    ['import module java.base;\nString greeting = "hi";\nvoid main() {}', 'property greeting', 'function main'],
    ['void f() { switch (o) { case A _, B _, C(_) -> {} case final D d -> {} } }', 'function f'],
    ['void f() { if (o instanceof a.Pair(b.Box(var x), int y)) {} }', 'function f'],
  ],
  'a.py': [
    [
      'class Box[T = int]:\n    def get[U: A = list[B], *Ts = *tuple[int], **P = [int]](self, a=1): pass',
      'class Box',
      'function Box.get',
    ],
    ['type Pair[T = int] = tuple[T, T]\ndef f(): return t"{a}"', 'function f'],
  ],
  'A.cs': [
    [
      'static class A { extension<T>(List<T> list) where T : new() { public bool IsEmpty => true; public int Twice() { a?.b = 1; } } }',
      'class A',
      'property A.IsEmpty',
      'function A.Twice',
    ],
    ['#:package Some@1\npartial class A { public partial A(); public void operator +=(int a) {} }', 'class A'],
  ],
  'a.rs': [['unsafe extern "C" { pub safe fn g(); }\nfn f() { if let Some(x) = a && x > 1 {} }', 'function f']],
  'a.go': [['package a\ntype A[T any] = B[T]\nfunc f() { p := new(5) }', 'type A', 'function f']],
};

test('syntax that is newer than a grammar is read without an error', async () => {
  for (const [path, cases] of Object.entries(NEWER_SYNTAX))
    for (const [text, ...names] of cases) {
      assert.equal((await samplesIn(path, text))[0]?.source.parseErrors, [], text);
      assert.equal(await declared(path, text), names);
    }
});

test.run();
