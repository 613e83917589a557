import { runInNewContext } from 'node:vm';
import { DomUtils, parseDocument } from 'htmlparser2';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { searchOf } from '../../src/api/formats/html/browser/matching.ts';
import { folder } from '../support/repo.ts';
import { build, library } from './html-library.ts';

const repo = library();
const sites = Object.fromEntries(
  ['tree', 'folder', 'file'].map((layout) => [layout, build(repo, layout, '--layout', layout)]),
);
const CIRCLE = 'shapes/org.example.shapes/Circle/';

const elementsOf = (html) => DomUtils.findAll(() => true, parseDocument(html).children);
const withClass = (html, name) => elementsOf(html).filter(({ attribs }) => attribs.class?.split(' ').includes(name));
const textsOf = (html, name) => withClass(html, name).map((element) => DomUtils.textContent(element));
const pagesOf = (site) => [...site].filter(([path]) => path.endsWith('.html'));

function dataOf(site) {
  const window = {};
  for (const [path, text] of site) if (/navigation|search-index/.test(path)) runInNewContext(text, { window });
  return JSON.parse(JSON.stringify(window.korroData));
}

for (const [layout, site] of Object.entries(sites)) {
  test(`in the ${layout} layout, every link and every entry of the tree and of search leads to a file and an id`, () => {
    const ids = new Map(
      pagesOf(site).map(([path, html]) => [path, elementsOf(html).flatMap((e) => e.attribs.id ?? [])]),
    );
    for (const [path, all] of ids) assert.equal(all, [...new Set(all)], `${path} has an id twice`);
    const reached = new Set();
    const follow = (href, from) => {
      const { pathname, hash } = new URL(href, `file:///site/${from}`);
      const path = decodeURIComponent(pathname).replace('/site/', '');
      assert.ok(site.has(path), `${from} links to ${href}`);
      if (hash) assert.ok(ids.get(path).includes(decodeURIComponent(hash.slice(1))), `${from} links to ${href}`);
      if (path !== from) reached.add(path);
    };
    for (const [path, html] of pagesOf(site))
      for (const { attribs } of elementsOf(html)) {
        const href = attribs.href ?? attribs.src;
        if (href !== undefined && !href.startsWith('https://')) follow(href, path);
      }
    const orphans = [...ids.keys()].filter((path) => path !== 'index.html' && !reached.has(path));
    assert.equal(orphans, []);

    const data = dataOf(site);
    const walk = (entries) =>
      entries.flatMap(({ name, href, children = [] }) => {
        follow(href, '');
        return [name, ...walk(typeof children === 'string' ? data[children] : children)];
      });
    assert.equal(new Set(walk(data.navigation)), new Set(walk(data['search-index'])));
    assert.ok(walk(data.navigation).includes('größe'));
  });

  test(`in the ${layout} layout, comments and names bring no script, handler or outside resource`, () => {
    for (const [path, html] of pagesOf(site))
      for (const { name, attribs, children } of elementsOf(html)) {
        assert.not.match(name, /^(img|iframe|style|svg|object|embed|form|base|b)$/, path);
        assert.equal(
          Object.keys(attribs).filter((key) => /^(on|style$|x$)/.test(key)),
          [],
          path,
        );
        if (name === 'script' || name === 'link') {
          assert.match(attribs.src ?? attribs.href, /^(\.\.\/)*korro-assets\//, path);
          assert.is(children.length, 0, path);
        } else if (name === 'meta') assert.is.not(attribs['http-equiv'], 'refresh', path);
        else if (attribs.href) assert.match(attribs.href, /^https:\/\/|^[^:]*$/, path);
      }
  });
}

test('an address in the config that is not http, https or mailto gives no link', () => {
  const site = build(
    folder({
      '.korrorc.json': {
        sourceLinks: [{ dir: '.', url: 'javascript:alert(1)//' }],
        api: { externalLinks: [{ package: 'other', url: 'data:text/html,x' }] },
      },
      'src/A.kt': 'package a\nimport other.Thing\nfun f(thing: Thing) {}\n',
    }),
    'out',
  );
  assert.match(site.get('a/f.html'), 'Thing');
  assert.not.match(site.get('a/f.html'), /javascript:|data:/);
});

test('a remote image is a link to it, and inside a link it is its text', () => {
  const html = sites.tree.get('canvas/org.example.canvas/Trap/index.html');
  assert.match(html, '<a class="image" href="https://example.invalid/chart.png">a chart</a>');
  assert.match(html, '<a href="https://example.invalid/">a badge</a>');
});

test("a class's page has its extensions, inherited members, source sets and deprecations", () => {
  const html = sites.tree.get(`${CIRCLE}index.html`);
  assert.equal(textsOf(html, 'listing').slice(-2), ['Extensions', 'Inherited from Shape']);
  assert.equal(
    textsOf(html, 'names').map((text) => text.trim()),
    ['boundingCircle'],
  );
  assert.match(textsOf(html, 'rows').at(-1), /fun describe\([^]*Says what it is/);
  assert.equal(textsOf(html, 'set'), ['jvm']);
  assert.match(html, '<s>inflate</s>');
  assert.match(
    textsOf(sites.tree.get(`${CIRCLE}inflate.html`), 'deprecation')[0],
    /It changed the circle[^]*grow\(by\)/,
  );
  assert.ok(textsOf(sites.tree.get('shapes/org.example.shapes/Shape/index.html'), 'listing').includes('Inheritors'));
});

test("a comment's headings go below the page's, with no level skipped", () => {
  const headings = withClass(sites.tree.get(`${CIRCLE}index.html`), 'own');
  assert.equal(
    headings.map(({ name, attribs }) => `${name}#${attribs.id}`),
    ['h2#content-2', 'h3#search-2'],
  );
});

test('a signature may break between its parameters or alternatives, and not inside one', () => {
  const items = (path) => textsOf(sites.tree.get(path), 'item');
  assert.equal(items(`${CIRCLE}translateAlong.html`), [
    'path: List<Point>, ',
    'steps: Int = 10, ',
    'onStep: (Point, Int) -> Unit',
  ]);
  assert.equal(items('web/Options/onDraw.html'), ['first: string, ', 'second: number']);
  assert.equal(items('web/Fill/index.html'), ["'none'", " | 'solid'", ' | { pattern: string; scale: number }']);
});

test('code is highlighted when the site is built', () => {
  assert.equal(textsOf(sites.tree.get(`${CIRCLE}index.html`), 'hljs-comment'), ['// "a < b"']);
  assert.equal(textsOf(sites.tree.get('canvas/org.example.canvas/Trap/index.html'), 'hljs-name'), ['script', 'script']);
});

test('a site carries the licences of what its script bundles', () => {
  assert.match(sites.tree.get('korro-assets/NOTICE.txt'), /ufuzzy[^]*Permission is hereby granted/);
});

const changedIn = (site) => [...sites.tree.keys()].filter((path) => site.get(path) !== sites.tree.get(path));

test("in another folder and with one comment edited, only that member's page, its type's, its heirs' and the search index differ", () => {
  const edited = library().edit('shapes/src/commonMain/kotlin/Shapes.kt', 'Says what it is', 'Tells what it is');
  assert.equal(changedIn(build(edited, 'out')), [
    'korro-assets/search-index.js',
    'shapes/org.example.shapes/Circle/index.html',
    'shapes/org.example.shapes/Shape/describe.html',
    'shapes/org.example.shapes/Shape/index.html',
  ]);
});

test('a page, and all that it loads from its own module, stay the same as another module grows', () => {
  const classes = Array.from({ length: 50 }, (_, i) => `class More${i} { fun go() {} }\n`).join('');
  const site = build(library({ 'canvas/src/main/kotlin/More.kt': `package org.example.canvas\n${classes}` }), 'out');
  assert.equal(
    changedIn(site).filter((path) => !path.startsWith('.')),
    [
      'canvas/org.example.canvas/index.html',
      'korro-assets/navigation/canvas.org.example.canvas.js',
      'korro-assets/search-index.js',
    ],
  );
});

const search = searchOf(dataOf(sites.tree)['search-index']);
const namesFor = (query) => search(query).map(({ owner, entry }) => owner + entry.name);

test('search puts first what was meant, by name, path, initials, summary, or with a typo', () => {
  const meant = {
    circle: 'Circle',
    cir: 'Circle',
    cricle: 'Circle',
    sircle: 'Circle',
    transalte: 'Circle.translateAlong',
    boundngCircel: 'Shape.boundingCircle',
    'bounding circle': 'Shape.boundingCircle',
    bc: 'Shape.boundingCircle',
    'Shape.area': 'Shape.area',
    'Circle#area': 'Circle.area',
    'circel.area': 'Circle.area',
    'org.example.shapes.Point': 'Point',
    'Point.': 'Point.x',
    'grow(by)': 'Circle.grow',
    GRÖ: 'Circle.größe',
    'the plane': 'Point',
  };
  assert.equal(Object.fromEntries(Object.keys(meant).map((query) => [query, namesFor(query)[0]])), meant);
});

test('search finds nothing for what is like nothing, be it a pattern or a long text', () => {
  for (const query of ['zzzz', '[', '\\', '..', '*+?', 'e '.repeat(200) + 'zq'])
    assert.equal(namesFor(query), [], query);
});

test.run();
