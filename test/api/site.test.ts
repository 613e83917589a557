import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { reference, symbols } from './reference.ts';

const html = async (files, api = {}) => (await reference(files, { format: 'html', ...api })).pages;
const titleOf = (page) => /<title>(.*)<\/title>/.exec(page)[1];
const headings = (page) => [...page.matchAll(/^## (.*)/gm)].map(([, heading]) => heading);

const npm = (exports, files) => ({ 'package.json': { name: 'kit', exports }, ...files });

const gradle = {
  'settings.gradle.kts': 'rootProject.name = "oven"\ninclude("core", "swing")',
  'core/src/commonMain/kotlin/A.kt': 'package oven\nclass Oven\nfun bake() {}',
  'core/src/jvmMain/kotlin/B.kt': 'package oven\nfun blocking() {}',
  'swing/src/main/kotlin/C.kt': 'package oven\nfun dial() {}',
  'swing/src/main/kotlin/D.kt': 'package oven.swing\nclass Knob',
  'swing/README.md':
    '# Module swing\n\nKnobs for [Swing].\n\n# Package oven.swing\n\nTurns in [Swing].\n\n[Swing]: https://example.com/swing',
};

test('the index opens on the README, without its title and badges, and reports nothing in it', async () => {
  const readme = [
    '# Kit',
    '[![CI](https://example.com/ci.svg)](https://example.com/ci)',
    'Tools for [gardens]. @since ever. See [use](#use--care).',
    '## Use & care',
    '<script>alert(1)</script>',
  ].join('\n\n');
  const { pages, places } = await reference({ 'Readme.md': readme, 'A.kt': 'fun dig() {}' }, { format: 'html' });
  assert.match(pages['index.html'], /<p>Tools for \[gardens\]\. @since ever\. See <a href="#use-care">use/);
  assert.match(pages['index.html'], 'id="use-care"');
  for (const absent of ['ci.svg', 'Kit', '<script>alert']) assert.not.match(pages['index.html'], absent);
  assert.equal(places, []);
});

test('a "# Module" section that the config includes takes the place of the README', async () => {
  const files = { 'README.md': 'For GitHub.', 'api.md': '# Module m\nFor the site.', 'A.kt': 'fun dig() {}' };
  const { pages } = await reference(files, { includes: 'api.md' });
  assert.match(pages['index.md'], 'For the site.');
  assert.not.match(pages['index.md'], 'For GitHub.');
});

test('a title names the symbol, its package and its module, and the kind of a name that two symbols share', async () => {
  const pages = await html({ ...gradle, 'core/src/commonMain/kotlin/F.kt': 'package oven\nfun Oven(size: Int) = 1' });
  assert.equal(
    ['oven.swing/Knob/index.html', 'oven/Oven/index.html', 'oven/Oven.html'].map((path) => titleOf(pages[path])),
    ['Knob · oven.swing · swing', 'Oven (class) · oven · core', 'Oven (function) · oven · core'],
  );
});

test('Gradle modules have pages of their own, and only a multiplatform one has source sets', async () => {
  assert.equal(
    (await symbols(gradle)).flatMap(({ name, kind, module, sourceSets = [] }) =>
      kind === 'function' ? [[name, module, ...sourceSets].join(' ')] : [],
    ),
    ['oven.bake core', 'oven.blocking core jvm', 'oven.dial swing'],
  );
  const { pages } = await reference(gradle);
  assert.equal(headings(pages['index.md']), ['Modules', 'Packages']);
  assert.equal(headings(pages['swing.md']), ['Packages', 'In oven']);
  assert.match(pages['swing.md'], /Knobs for \[Swing\]\(https:[^]*\[`dial`\]\(oven\/dial.md\)/);
  assert.not.match(pages['swing.md'], 'bake');
  assert.match(pages['oven.swing/index.md'], 'Turns in [Swing](https://example.com/swing).');
  assert.match(pages['oven/dial.md'], 'Module: [`swing`](../swing.md)');
});

test("an inherited member has its summary, and its signature with the heir's type arguments", async () => {
  const { pages } = await reference({
    'A.kt': `
      open class Box<T> {
        /** Takes it out. And more. */
        fun take(): T? = null
        fun <T> own(other: T) {}
      }
      open class Crate<E> : Box<List<E>?>()
      class Cup
      class Cups : Crate<Cup>()`,
  });
  assert.match(pages['Cups/index.md'], '| `fun take(): List<Cup>?` | Takes it out. |');
  assert.match(pages['Cups/index.md'], '`fun <T> own(other: T)`');
});

test("the main entry's exports come before the subpaths, and constants are listed as constants", async () => {
  const { pages } = await reference({
    ...npm({ '.': './index.ts', './a': './a.ts' }, { 'a.ts': 'export class A {}' }),
    'index.ts': 'export const MAX = 3;\nexport let count = 0;\nexport function run() {}',
  });
  assert.equal(headings(pages['index.md']), ['Constants', 'Variables', 'Functions', 'Entry points']);
  const jvm = await reference({
    'A.java': 'public class A { public static final int MAX = 3; public int size; }',
    'B.kt': 'object B { const val MAX = 3; val size = 1 }',
  });
  assert.equal(headings(jvm.pages['A/index.md']), ['Constructors', 'Constants', 'Fields']);
  assert.equal(headings(jvm.pages['B/index.md']), ['Constants', 'Properties']);
});

test('an address depends neither on the order of the listings, nor on a wildcard entry, nor on a value', async () => {
  const { pages } = await reference(
    npm(
      { '.': './index.ts', './pen': './pen.ts', './*': './more/*.ts' },
      {
        'index.ts': `import { Base } from './more/ink';
          export class Pen extends Base {}
          export class Ink {}
          export const tools = { cut() {} };
          export let Max = 1;
          export const max = 2;`,
        'pen.ts': 'export function write() {}',
        'more/ink.ts': 'export class Base { dry() {} }',
      },
    ),
  );
  const expected = 'pen/write.md Pen-class/dry.md Ink/index.md ink-package/Base/dry.md tools.md tools.cut.md Max.md';
  assert.equal(
    expected.split(' ').filter((path) => !(path in pages)),
    [],
  );
});

test.run();
