import { posix } from 'node:path';
import markdownIt from 'markdown-it';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { reference, symbols } from './reference.ts';

const LIBRARY = {
  'A.kt': `package Up.Case
    /** See [Shape.area], [index] and [j.J]. */
    interface Shape { fun area(): Double; fun area(scale: Int): Double; val AREA: Int }
    /** A [Shape]. */
    class Circle(val radius: Double) : Shape { override fun area() = 1.0; companion object { fun index() {} } }
    fun Circle(): Circle = Circle(1.0)
    fun Shape.\`a b#c%\`() {}
    class index
    enum class Größe { COUNTER, counter, con }`,
  'J.java':
    'package j;\n/** Makes a {@link Up.Case.Circle#radius}. */\npublic class J { public int f; public void f() {} }',
  'index.ts':
    '/** Has {@link I.$x}. */\nexport interface I { $x: 1; _x: 2; (): I; "a/b": 3 }\nexport default function f(i: I): void {}\nexport { I as Again, f };\nexport { x } from "y";',
};

const rendered = (path, text) => (path.endsWith('.md') ? markdownIt({ html: true }).render(text) : text);
const valuesOf = (html, names) =>
  [...html.matchAll(new RegExp(`<\\w[^<>]* (?:${names})="([^"]*)"`, 'g'))].map(([, value]) => value);

/** How many relative links there are. Each must lead to a file, and to an anchor in it. */
function countLinks(pages, place) {
  const all = Object.entries<string>(pages).filter(([path]) => /\.(md|html)$/.test(path));
  const html = new Map(all.map(([path, text]) => [path, rendered(path, text)]));
  return [...html].flatMap(([path, text]) =>
    valuesOf(text, 'href|src')
      .filter((url) => !url.startsWith('https:'))
      .map((url) => {
        const [file, anchor] = url.split('#').map(decodeURIComponent);
        const target = file ? posix.join(posix.dirname(path), file) : path;
        assert.ok(!url.startsWith('/') && target in pages, `${place}: ${url} in ${path}`);
        if (anchor) assert.ok(valuesOf(html.get(target), 'id').includes(anchor), `${place}: ${url} in ${path}`);
      }),
  ).length;
}

test('every format, layout and style of signature go together, and every link leads somewhere', async () => {
  const spelt = { source: 'radius: Double', kotlin: 'fun f(i: I)', java: 'getRadius()', javascript: 'area(scale)' };
  for (const format of ['html', 'markdown', 'jekyll', 'text', 'json'])
    for (const layout of ['tree', 'folder', 'file'])
      for (const [signatures, expected] of Object.entries(spelt)) {
        const place = `${format} ${layout} ${signatures}`;
        const { pages, places } = await reference(LIBRARY, { sources: '.', format, layout, signatures });
        const paths = Object.keys(pages).filter((path) => !path.startsWith('korro-assets/'));
        assert.equal(places, [], place);
        assert.match(
          paths
            .map((path) => pages[path])
            .join()
            .replace(/<\/?\w[^<>]*>/g, ''),
          expected,
          place,
        );
        assert.is(new Set(paths.map((path) => path.toLowerCase())).size, paths.length, place);
        if (format === 'json') assert.equal(paths, ['api.json']);
        else
          assert.equal(
            [paths.length > 1, paths.some((path) => path.includes('/'))],
            [layout !== 'file', layout === 'tree'],
            place,
          );
        if (format !== 'json' && format !== 'text') assert.ok(countLinks(pages, place) > 40, place);
      }
});

test('file names are readable, and clash neither in case nor with a device', async () => {
  const paths = Object.keys((await reference(LIBRARY)).pages);
  assert.equal(paths.filter((path) => /Größe|Shape/.test(path)).sort(), [
    'Up.Case/Größe/COUNTER.md',
    'Up.Case/Größe/con_.md',
    'Up.Case/Größe/counter-entry.md',
    'Up.Case/Größe/index.md',
    'Up.Case/Shape/AREA.md',
    'Up.Case/Shape/area-function.md',
    'Up.Case/Shape/index.md',
  ]);
});

test('two builds in different folders give the same bytes', async () => {
  const build = async (files) => (await reference(files, { sources: '.' })).pages;
  assert.equal(await build(LIBRARY), await build(Object.fromEntries(Object.entries(LIBRARY).reverse())));
});

test('api.json has an entry for each declaration, named by where it is declared', async () => {
  const code =
    'package a.b\nclass C private constructor() {\n  companion object {\n    fun member() {}\n  }\n}\nfun C.fn() {}\nfun C.fn(x: Int) {}';
  const entry = (name, kind, signature, line) => ({ name, kind, signature, source: { path: 'src/C.kt', line } });
  assert.equal(
    (await symbols({ 'src/C.kt': code })).map(({ name, kind, signature, source }) => ({
      name,
      kind,
      signature,
      source,
    })),
    [
      entry('a.b.C', 'class', 'class C', 2),
      entry('a.b.C.Companion', 'object', 'companion object', 3),
      entry('a.b.C.Companion.member', 'function', 'fun member()', 4),
      entry('a.b.fn', 'function', 'fun C.fn()', 7),
      entry('a.b.fn', 'function', 'fun C.fn(x: Int)', 8),
    ],
  );
});

test('a Markdown page shows its signature as code, and a text page has no markup', async () => {
  const files = { 'A.kt': '/** Gives **one** [A]. */\nfun f(): A = A\nobject A' };
  assert.is(
    (await reference(files, { module: 'm' })).pages['f.md'],
    '[m](index.md)\n\n# f\n\n```kotlin\nfun f(): A\n```\n\nGives **one** [`A`](A/index.md).\n\nTypes: [`A`](A/index.md)\n',
  );
  assert.is(
    (await reference(files, { module: 'm', format: 'text' })).pages['f.txt'],
    'm\n\nf\n=\n\n    fun f(): A\n\nGives one A.\n\nTypes: A\n',
  );
});

test('no comment puts a script, a handler or a javascript: link into a page', async () => {
  const hostile = [
    '<script>alert(1)</script> <img src=x onerror=alert(1)> <iframe src="https://example.com"></iframe> <svg onload=alert(1)>',
    '<a href="javascript:alert(1)">a</a> <a href=" JaVa&#115;cript:alert(1)" onclick="alert(1)">b</a> [c](javascript:alert(1))',
    '<javascript:alert(1)> ![d](data:text/html,x) {@link javascript:alert(1)} <code>`<script></code> &lt;script&gt;',
    '<pre class="language-x">\n```\n<script>alert(1)</script></pre>\n<table><tr><td><code>|<script></code></td></tr></table>',
    '@see <a href="javascript:alert(1)">e</a>\n@param <script> f',
  ]
    .join('\n\n')
    .replace(/^/gm, ' * ');
  const comment = `/**\n${hostile}\n */\n`;
  const files = {
    'A.kt': `${comment}@Deprecated("<script>") fun \`<script>\`() {}`,
    'B.java': `${comment}public class B {}`,
    'index.ts': `${comment}export const c = '<script>';`,
  };
  for (const format of ['markdown', 'jekyll']) {
    const { pages } = await reference(files, { sources: '.', format, layout: 'file' });
    const html = rendered('index.md', pages['index.md']);
    assert.match(html, '&lt;script&gt;alert(1)');
    assert.not.match(html, /<(script|iframe|svg|img)|<\w[^<>]* on\w+=|href="(?!#|index)/i);
  }
});

test('a Jekyll page has front matter, and Liquid sees nothing of its text', async () => {
  const { pages } = await reference(
    { 'A.kt': '/** `{{ a }}` and `{% if %}` and `{%- endraw %}` `{{ b }}` */\nfun `"f": g`() {}' },
    { format: 'jekyll' },
  );
  const [, title, body] = /^---\ntitle: (.*)\n---\n([^]*)/.exec(pages['f-g.md']);
  assert.is(JSON.parse(title), '&#34;f&#34;: g · API reference');
  const RAW = /\{% raw %\}([^]*?)\{%-?\s*endraw\s*-?%\}/g;
  assert.is(body.replace(RAW, '').trim(), '{{ "{" }}');
  assert.match(
    body.replace('{{ "{" }}', '{').replace(RAW, '$1'),
    '`{{ a }}` and `{% if %}` and `{%- endraw %}` `{{ b }}`',
  );
});

test.run();
