import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { hasBrowser, launchBrowser } from '../support/browser.ts';
import { build, library } from './html-library.ts';

const CIRCLE = 'tree/shapes/org.example.shapes/Circle/';
const PHONE = { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true };
const repo = library();
const site = pathToFileURL(repo.dir).href;
let browser;

test.before(async () => {
  if (!hasBrowser) return;
  for (const layout of ['tree', 'folder', 'file']) build(repo, layout, '--layout', layout);
  browser = await launchBrowser();
});
test.after(() => browser?.close());

/** A test of one visit, in which there may be no error and no request for anything but the site's own files. */
function visit(name, path, options, act) {
  (hasBrowser ? test : test.skip)(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1400, height: 800 }, offline: true, ...options });
    context.setDefaultTimeout(15_000);
    const page = await context.newPage();
    const [faults, requests] = [[], []];
    page.on('console', (message) => faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(`${site}/${path}`);
    await act(page, requests);
    assert.equal([...faults, ...requests.filter((url) => !url.startsWith(site))], []);
    await context.close();
  });
}

async function assertAccessible(page) {
  await page.evaluate(axe.source);
  // To preload is to fetch the style sheet, which a page from file:// may not.
  const { violations } = await page.evaluate('axe.run({ preload: false, resultTypes: ["violations"] })');
  assert.equal(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
}

const background = (page) => page.evaluate('getComputedStyle(document.body).backgroundColor');
const current = (page) => page.locator('#sidebar [aria-current]').textContent();
const heightOf = async (locator) => (await locator.boundingBox()).height;

const ENDS = {
  tree: /Circle\/translateAlong\.html$/,
  folder: /Circle\.translateAlong\.html$/,
  file: /index\.html#.*translatealong$/,
};
for (const [layout, end] of Object.entries(ENDS))
  visit(
    `in the ${layout} layout, a name with a typo is found and opened by keyboard`,
    `${layout}/index.html`,
    {},
    async (page, requests) => {
      assert.not(
        requests.some((url) => url.includes('search-index')),
        'the index was loaded before it was needed',
      );
      await page.keyboard.press('/');
      await page.keyboard.type('transalteAlong');
      await page.keyboard.press('Enter');
      await page.waitForURL(end);
      await page.locator('#sidebar [aria-current]', { hasText: 'translateAlong' }).waitFor();
      assert.not(await page.locator('.results').isVisible());
    },
  );

visit('arrows choose among the results, and Escape closes them', 'tree/index.html?q=area', {}, async (page) => {
  const chosen = page.locator('[aria-selected] .found');
  assert.is(await chosen.textContent(), 'Shape.area');
  await page.keyboard.press('ArrowDown');
  assert.is(await chosen.textContent(), 'Circle.area');
  await assertAccessible(page);
  await page.keyboard.press('Escape');
  assert.not(await chosen.isVisible());
  await page.keyboard.press('Control+k');
  await page.keyboard.type('zzzz');
  await page.getByText('Nothing is like “zzzz”.').waitFor();
});

visit(
  'a type in a signature leads to its page in another module',
  'tree/canvas/org.example.canvas/Canvas/draw.html',
  {},
  async (page) => {
    await page.locator('.signature').getByRole('link', { name: 'Circle' }).click();
    await page.waitForURL(`${site}/${CIRCLE}index.html`);
    assert.is(await page.locator('h1').textContent(), 'Circle class');
    assert.is(await current(page), 'Circle');
  },
);

visit('the tree loads a branch when it is opened, and arrows steer it', `${CIRCLE}index.html`, {}, async (page) => {
  const link = (name) => page.locator('#sidebar').getByRole('link', { name, exact: true });
  await link('web').focus();
  await page.keyboard.press('ArrowRight');
  await link('Fill').waitFor();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await page.waitForURL(/web\/Fill/);
});

visit(
  'the theme follows the system, can be switched, and is remembered',
  `${CIRCLE}index.html`,
  { colorScheme: 'dark' },
  async (page) => {
    const dark = await background(page);
    assert.is.not(dark, 'rgb(255, 255, 255)');
    await page.getByRole('button', { name: 'Expand all' }).last().click();
    await page.getByText('what to add to the radius').waitFor();
    await assertAccessible(page);
    await page.getByRole('button', { name: /theme/ }).click();
    assert.is(await background(page), 'rgb(255, 255, 255)');
    await assertAccessible(page);
    await page.goto(`${site}/${CIRCLE}grow.html`);
    assert.is(await background(page), 'rgb(255, 255, 255)');
    await page.getByRole('button', { name: /theme/ }).click();
    assert.is(await background(page), dark);
  },
);

visit('the copy button copies just the code', `${CIRCLE}index.html`, {}, async (page) => {
  await page.getByRole('button', { name: 'Copy' }).click();
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  await page.getByRole('combobox').press('ControlOrMeta+v');
  assert.is(await page.getByRole('combobox').inputValue(), 'val unit = Circle(Point(0.0, 0.0), 1.0) // "a < b"');
});

visit(
  'on a phone nothing is wider than the screen, a signature folds, and the tree is a menu',
  `${CIRCLE}translateAlong.html`,
  PHONE,
  async (page) => {
    const lefts = await page.locator('.item').evaluateAll((items) => items.map((item) => item.offsetLeft));
    assert.equal(lefts, [lefts[0], lefts[0], lefts[0]]);
    assert.not(await page.locator('#sidebar').isVisible());
    await page.getByRole('button', { name: 'Navigation' }).tap();
    await page.locator('#sidebar').getByRole('link', { name: 'Point', exact: true }).tap();
    await page.waitForURL(/Point\/index\.html/);
    await page.getByRole('combobox').fill('cricle');
    await page.getByRole('option').first().tap();
    await page.waitForURL(`${site}/${CIRCLE}index.html`);
    await assertAccessible(page);
    await page.goto(`${site}/file/index.html`);
    assert.is(await page.evaluate('document.documentElement.scrollWidth'), PHONE.viewport.width);
    await assertAccessible(page);
  },
);

visit('a signature that fits stays on one line', `${CIRCLE}grow.html`, {}, async (page) => {
  assert.ok((await heightOf(page.locator('.signature').first())) < 30);
});

visit(
  'without scripts, links lead from the front page to a member, which opens in place',
  'tree/index.html',
  { javaScriptEnabled: false },
  async (page) => {
    for (const name of ['shapes', 'org.example.shapes', 'Circle'])
      await page.locator('dt').getByRole('link', { name, exact: true }).click();
    const parameter = page.getByText('what to add to the radius');
    assert.not(await parameter.isVisible());
    await page.locator('#grow summary').click();
    assert.ok(await parameter.isVisible());
    assert.is(await page.locator('button, input').count(), 0);
  },
);

visit(
  "scripts in comments and names stay inert, even without the page's security policy",
  'file/index.html',
  { bypassCSP: true },
  async (page) => {
    for (const word of ['one', 'two', 'three', 'Now'])
      assert.is(await page.getByRole('link', { name: word, exact: true }).count(), 0);
    await page.getByText(/two/).click({ position: { x: 2, y: 2 } });
    for (const [query, shown] of [
      ['trap', '<script>'],
      ['onerror', '<img src=x'],
    ]) {
      await page.getByRole('combobox').fill(query);
      await page.getByRole('option').filter({ hasText: shown }).first().click();
    }
    assert.match(await current(page), '<img src=x');
    assert.equal(await page.evaluate('[window.ran, document.querySelectorAll("img, iframe, body script").length]'), [
      undefined,
      0,
    ]);
  },
);

test.run();
