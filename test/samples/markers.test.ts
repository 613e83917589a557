import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cuts } from '../support/outline.ts';
import { render } from '../support/render.ts';

const script = (body) => `function f() {\n${body}\n}`;

const CUTS = {
  'a wrapped call goes whole': [
    'a.ts',
    script('  a();\n  expect(a).toEqual({\n    x: 1,\n  }); // SampleHide'),
    'a();',
  ],
  'so does a wrapped chain': [
    'a.ts',
    script('  a();\n  expect(a)\n    .not\n    .toBe({\n      x,\n    }); // SampleHide\n  b();'),
    'a();\nb();',
  ],
  'and a wrapped assignment': ['a.ts', script('  const x =\n    secret(); // SampleHide\n  b();'), 'b();'],
  'a link of a chain goes alone': ['A.kt', 'fun f() {\n  a\n    .debug() // SampleHide\n    .b()\n}', 'a\n  .b()'],
  'an argument goes alone': ['a.ts', script('  a(\n    1,\n    secret, // SampleHide\n  );'), 'a(\n  1,\n);'],
  'a wrapped opener and its closer unwrap a body': [
    'a.ts',
    script('  a();\n  serve({\n    port,\n  }, () => { // SampleHide\n    go();\n  }); // SampleHide'),
    'a();\ngo();',
  ],
  'also where Prettier moved the first marker down': [
    'a.ts',
    script('  serve(() => {\n    // SampleHide\n    go();\n  }); // SampleHide'),
    'go();',
  ],
  'a head with no braces goes with its hidden body': [
    'a.ts',
    script('  if (a &&\n      b)\n    no(); // SampleHide\n  c();'),
    'c();',
  ],
  'so does an infix call': ['A.kt', 'fun f() {\n  a shouldBe\n    b // SampleHide\n  c()\n}', 'c()'],
  'a lambda stays around its hidden body': [
    'A.kt',
    'fun f() {\n  a { b ->\n    no() // SampleHide\n  }\n}',
    'a { b ->\n}',
  ],
  'an attribute goes with its statement': [
    'a.rs',
    'fn f() {\n  #[cfg(test)]\n  no(); // SampleHide\n  b();\n}',
    'b();',
  ],
  'a brace on a line of its own belongs to its head': [
    'A.cs',
    'class T {\n  void f() {\n    var x = new X\n    {\n      A = 1,\n    }; // SampleHide\n    using (x) // SampleHide\n    {\n      Go();\n    } // SampleHide\n  }\n}',
    'Go();',
  ],
  'a comment may follow a marker': ['a.py', 'def f():\n    a()\n    b()  # SampleHide  # noqa\n', 'a()'],
  "a macro may have a type's name": ['a.rs', 'fn f() {\n  let a = str![["b"]];\n}', 'let a = str![["b"]];'],
  'without semicolons, a lone brace opens a block of its own': [
    'a.ts',
    script('  no() // SampleHide\n  {\n    a()\n  }'),
    '{\n  a()\n}',
  ],
  'a Rust string that skips its first line break keeps its value': [
    'a.rs',
    'fn f() {\n  g("\\\n  a\n  b");\n}',
    'g("\\\n  a\n  b");',
  ],
  'an emptied Python block stays valid': [
    'a.py',
    'def f():\n    if a:\n        b()  # SampleHide\n    c()\n',
    'if a:\n    ...\nc()',
  ],
  'a marker may follow another comment': ['a.py', 'def f():\n    a()\n    b()  # noqa # SampleHide\n', 'a()'],
  'a marker that is commented out is a comment': [
    'A.kt',
    'fun f() {\n  // // SampleStart\n  a()\n}',
    '// // SampleStart\na()',
  ],
  'JSX markers take their braces along': [
    'a.tsx',
    script("  r(<P>\n    it's\n    {/* SampleStart */}\n    <B />\n    {/* SampleEnd */}\n  </P>);"),
    '<B />',
  ],
  'near misses are read': [
    'a.ts',
    script(
      '  no();\n  //sampleStart\n  a();\n  /** SampleEnd */\n  no();\n  // SampleStart: more\n  b();\n  // SAMPLE_END',
    ),
    'a();\n\nb();',
  ],
  'a flush-left comment holds nothing in place': ['a.ts', script('  a();\n// b();\n  c();'), 'a();\n// b();\nc();'],
  'a string in spaces does not move with code in tabs': [
    'a.go',
    'package a\nfunc f() {\n\tg(`\n  a: 1\n  `)\n}',
    'g(`\n  a: 1\n  `)',
  ],
  "other tools' markers do not show": [
    'A.cs',
    'class T {\n  void f() {\n    #region a\n    // [START b]\n    Go();\n    No(); // :remove:\n    // [END b]\n    #endregion\n  }\n}',
    'Go();',
  ],
  'brackets in a string are no nesting': ['a.py', `RED = """${'[\n'.repeat(1200)}"""\n\ndef f():\n    go()\n`, 'go()'],
};

for (const [name, [path, text, wanted]] of Object.entries(CUTS))
  test(name, async () => assert.is((await cuts(path, text)).f, wanted));

const FILES = {
  'CSS has no # comments': ['a.css', '#region {\n  a: b;\n}\n', '', '#region {\n  a: b;\n}'],
  'a marker in a string is text': ['a.ts', 'const a = `\n// #region x\n`;\n', '', 'const a = `\n// #region x\n`;'],
  'a remark about a region stays': ['a.py', '# region of interest\na = 1\n', '', '# region of interest\na = 1'],
  MkDocs: ['a.yml', 'no\n# --8<-- [start:x]\nyes\n# --8<-- [end:x]\n', '#x', 'yes'],
  'so does one with a capital': ['a.go', '//Region of a bucket\nvar a', '', '//Region of a bucket\nvar a'],
  "mdBook's anchor may run to the end": ['a.rs', 'no\n// ANCHOR: x\nyes\n', '#x', 'yes'],
  'MarkdownSnippets with options': ['a.cs', 'no\n// begin-snippet: x(title=a b)\nyes\n// end-snippet\n', '#x', 'yes'],
  IntelliJ: ['A.kt', 'no\n//region x\nyes\n//endregion\n', '#x', 'yes'],
  "Google's exclusions": [
    'a.js',
    '// [START x]\na();\n// [START_EXCLUDE]\nno();\n// [END_EXCLUDE]\n// [START_EXCLUDE silent]\nno();\n// [END_EXCLUDE]\n// [END x]\n',
    '#x',
    'a();\n// ...',
  ],
  'Javadoc takes in the line of a marker': [
    'A.java',
    'a(); // @start region=x\nb(); // @highlight substring="b"\nc(); // @end\nno();\n',
    '#x',
    'a();\nb();\nc();',
  ],
  'a range may be open': ['a.txt', 'a\nb\nc\n', '#L2- ', 'b\nc'],
  'dedent=false keeps the indent': ['a.txt', 'a\n  b\n', '#L2 dedent=false', '  b'],
  'markers=true shows them': ['a.py', 'a()  # SampleHide\n', ' markers=true', 'a()  # SampleHide'],
};

for (const [name, [path, text, rest, wanted]] of Object.entries(FILES)) {
  test(`FILE: ${name}`, async () => {
    const { code, fault } = await render({ [path]: text }, `FILE ${path}${rest}`);
    assert.equal([code, fault], [wanted, '']);
  });
}

test('what cannot be read for certain is reported', async () => {
  for (const [files, directive, wanted] of [
    [{ 'a.ts': script('  // SampleStrat\n  a();') }, 'FUN f', 'marker-unread: // SampleStrat (a.ts:2)'],
    [{ 'a.ts': script('  a();\n  // SampleHide\n  b();') }, 'FUN f', 'hides nothing'],
    [{ 'a.ts': script('  // --- SampleStart ---\n  a();') }, 'FUN f', 'looks like a marker'],
    [
      { 'a.py': 'def f():\n  try:  # SampleHide\n    a()\n  finally:\n    b()\n' },
      'FUN f',
      'finally at a.py:4 without',
    ],
    [{ 'a.js': '// :replace-start: {\n// }\na();\n// :replace-end:\n' }, 'FILE a.js', 'marker-unsupported'],
    [{ 'a.js': 'a();\n// :remove-start:\nb();\n' }, 'FILE a.js', 'region-unended'],
    [{ 'a.txt': 'a\nb\n' }, 'FILE a.txt#L1-', 'part of the closer'],
    [{ 'Data.txt': 'a' }, 'FILE data.txt', 'letter case differs from that of Data.txt'],
  ])
    assert.match((await render(files, directive)).fault, wanted);
});

test('an annotation on Java varargs is no syntax error', async () => {
  const method = 'void f(Object @Nullable ... all) {}';
  assert.is((await render({ 'A.java': `class A {\n  ${method}\n}\n` }, 'DECL f')).code, method);
});

test('DECL gives a name from a shared statement its keyword', async () => {
  assert.is((await render({ 'x.go': 'package x\n\ntype (\n\tA int\n\tB int\n)\n' }, 'DECL B')).code, 'type B int');
  assert.is((await render({ 'x.ts': 'let a = 1,\n  b = 2;\n' }, 'DECL b')).code, 'let b = 2');
});

test.run();
