// The presets' tabs, built by the real site generators and clicked in a browser.
import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { hasBrowser, launchBrowser, openSite } from '../support/browser.ts';
import { block, repo } from '../support/repo.ts';
import { needing } from '../support/runner.ts';
import { TOOLS } from '../support/tools.ts';

const ODD_LABEL = 'C++ <b>"a"</b> [b] {{ 1 }} *c* `d`';

function site(preset, files) {
  const r = repo({
    'a.test.ts': `import { sum } from 'calc';\ntest('add_ts', () => {\n  expect(sum(1, 2)).toBe(3);\n});\n`,
    'a.py': 'from calc import add\n\ndef add_py():\n    assert add(3, 4) == 7\n',
    '.korrorc.json': {
      options: { imports: true, asserts: 'results' },
      groupSamples: { preset, funSuffix: { _ts: { NAME: 'TypeScript' }, _py: { NAME: ODD_LABEL } } },
    },
    'docs/index.md': `# Adding\n\n${block('add')}\nThe end.\n`,
    ...files,
  });
  assert.equal(r.json('update').diagnostics, []);
  return r;
}

async function checkTabs(folder, labels) {
  const browser = await launchBrowser();
  try {
    const page = await openSite(browser, folder, '/');
    const shown = async (text) => (await page.locator('pre:visible', { hasText: text }).innerText()).trim();
    assert.equal(await page.locator(labels).allInnerTexts(), ['TypeScript', ODD_LABEL]);
    assert.is(await shown('sum'), "import { sum } from 'calc';\n\nsum(1, 2); // => 3");
    await page.locator(labels).last().click();
    assert.is(await shown('add'), 'from calc import add\n\nadd(3, 4)  # => 7');
    assert.is(await page.locator('pre:visible').count(), 1);
  } finally {
    await browser.close();
  }
}

(hasBrowser ? test : test.skip)('VitePress shows the samples as tabs', async () => {
  const r = site('vitepress', {});
  fs.symlinkSync(TOOLS, r.path('node_modules'), 'junction');
  const { status, output } = r.run(process.execPath, [`${TOOLS}/vitepress/bin/vitepress.js`, 'build', 'docs']);
  assert.is(status, 0, output);
  await checkTabs(r.path('docs/.vitepress/dist'), '.vp-code-group label');
});

(hasBrowser ? needing('mkdocs') : test.skip)('Material for MkDocs shows the samples as tabs', async () => {
  const config = {
    site_name: 'Calc',
    theme: { name: 'material', font: false },
    markdown_extensions: ['pymdownx.superfences', { 'pymdownx.tabbed': { alternate_style: true } }],
  };
  const r = site('mkdocs', { 'mkdocs.yml': config });
  const { status, output } = r.run('mkdocs', ['build', '--strict']);
  assert.is(status, 0, output);
  await checkTabs(r.path('site'), '.tabbed-labels label');
});

test.run();
