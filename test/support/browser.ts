import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const executablePath = [
  process.env.CHROME_BIN,
  ...['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  ),
].find((path) => path && fs.existsSync(path));

export const hasBrowser = executablePath !== undefined;
if (!hasBrowser) console.log('Chromium is neither on PATH nor in CHROME_BIN, so its tests are skipped');

/** A browser that can reach no host. */
export const launchBrowser = () =>
  chromium.launch({
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND',
    ],
  });

/** Opens a built site, whose every request is answered from its folder. */
export async function openSite(browser, folder, path) {
  const page = await browser.newPage();
  await page.route('**/*', (route) => {
    const { hostname, pathname } = new URL(route.request().url());
    const file = join(folder, pathname.replace(/\/$/, '/index.html'));
    return hostname === 'site.test' && fs.existsSync(file) ? route.fulfill({ path: file }) : route.abort();
  });
  await page.goto(`http://site.test${path}`);
  return page;
}
