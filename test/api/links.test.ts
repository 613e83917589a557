import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { reference } from './reference.ts';

const linksIn = (page) =>
  [
    ...page
      .split('```\n')
      .at(-1)
      .split('\n\n')[0]
      .matchAll(/\]\(([^)]*)\)/g),
  ].map(([, url]) => url);

test('a name is resolved through parameters, members, enclosing scopes, imports and the package', async () => {
  const { pages, places } = await reference({
    'A.kt': `package a
      import b.Imported as Alias
      import c.*
      class Outer { fun up() {}
        class In { val own = 1; val x = 1
          /** [x] [own] [up] [Alias] [Wild] [Same] [label][b.Imported.m] [Same.make] [Same.ext] */
          fun f(x: Int) {} } }
      class Same { companion object { fun make() {} } }
      fun Same.ext() {}`,
    'B.kt': 'package b\nclass Imported { fun m() {} }',
    'C.kt': 'package c\nclass Wild\nclass Same',
  });
  assert.equal(linksIn(pages['a/Outer/In/f.md']), [
    'own.md',
    '../up.md',
    '../../../b/Imported/index.md',
    '../../../c/Wild/index.md',
    '../../Same/index.md',
    '../../../b/Imported/m.md',
    '../../Same/Companion/make.md',
    '../../ext.md',
  ]);
  assert.equal(places, []);
});

test('the JDK, the Kotlin library and externalLinks are linked with no network', async () => {
  const { pages } = await reference(
    {
      'A.kt':
        'import java.sql.Date\nimport java.time.*\nimport okio.ByteString\n/** [List] [Date] [Duration] [ByteString] [org.x.Y] */\nfun f() {}',
    },
    {
      externalLinks: [
        { package: 'okio', url: 'https://example.com/okio/' },
        { package: 'org.x', url: 'https://example.com/x', style: 'javadoc' },
      ],
    },
  );
  assert.equal(linksIn(pages['f.md']), [
    'https://kotlinlang.org/api/core/kotlin-stdlib/kotlin.collections/-list/index.html',
    'https://docs.oracle.com/en/java/javase/21/docs/api/java.sql/java/sql/Date.html',
    'https://docs.oracle.com/en/java/javase/21/docs/api/java.base/java/time/Duration.html',
    'https://example.com/okio/okio/-byte-string/index.html',
    'https://example.com/x/org/x/Y.html',
  ]);
});

test('sourceLinks link each declaration to its line', async () => {
  const sourceLinks = [{ dir: 'src', url: 'https://example.com/blob/src', suffix: '#n' }];
  const { pages } = await reference({ 'src/A.kt': '\n/** Text. */\nfun f() {}' }, {}, { sourceLinks });
  assert.match(pages['f.md'], '[Source](https://example.com/blob/src/A.kt#n3)');
});

test('several projects give one site, with links across modules', async () => {
  const { pages, places } = await reference({
    'core/.korrorc.json': { api: {} },
    'core/A.kt': 'package a\nopen class A',
    'more/.korrorc.json': { api: { module: 'extras' } },
    'more/B.kt': 'package b\nimport a.A\n/** Like [A]. */\nclass B : A()',
  });
  assert.equal(linksIn(pages['extras/b/B/index.md']), ['../../../core/a/A/index.md']);
  assert.match(pages['core/a/A/index.md'], '(../../../extras/b/B/index.md)');
  assert.equal(places, []);
});

const warnings = async (files) =>
  (await reference(files)).diagnostics.map(({ line, remedy }) => `${line} ${remedy.replace(/^import it.*/, 'import')}`);

test('a link that names nothing is a warning at its line, with a suggestion', async () => {
  const code =
    'package a\n/**\n * [Bufer][Buffer] is a label.\n * [Bufer]\n * [a.Buffer.reed]\n * [Bufer.read]\n * [no.such.Thing]\n */\nclass Buffer { fun read() {} }';
  assert.equal(await warnings({ 'A.kt': code }), [
    '4 did you mean Buffer?',
    '5 did you mean a.Buffer.read?',
    '6 did you mean Buffer.read?',
    '7 import',
  ]);
});

test("a name that may be another library's is no warning, unless it looks like a slip", async () => {
  const files = {
    'A.kt':
      'import okio.buffer\nimport platform.*\nfun atDate() {}\n/** [okio.Source] [Date] [items] */\nclass Box : Foreign()\n/** [Boxx] */\nfun f() {}',
    'B.java':
      '/** {@link #getMessage()} {@link SecurityManager#checkRead(String)} */\npublic class B extends Exception { public void toMessage() {} }',
  };
  assert.equal(await warnings(files), ['6 did you mean Box?']);
});

test.run();
