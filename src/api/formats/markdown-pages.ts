import type { Page, Site } from '../pages/page.ts';
import { pageTitleOf } from '../pages/titles.ts';
import { pageFormat } from './format.ts';
import { markdownOf } from './markdown.ts';
import { pageProse } from './topic-prose.ts';

const pageText = (page: Page, site: Site): string =>
  `${markdownOf(pageProse(page, site), (target) => site.href(target, page.path))}\n`;

/** Liquid ends a raw block at any `endraw` tag, so one in the text is written in two pieces. */
const safeFromLiquid = (text: string): string =>
  /\{[{%]/.test(text)
    ? `{% raw %}\n${text.replace(/\{%(?=-?\s*endraw)/g, '{% endraw %}{{ "{" }}{% raw %}%')}{% endraw %}\n`
    : text;

/** The title is escaped, because Jekyll themes insert it into the page as HTML. */
const frontMatter = ({ topics }: Page): string =>
  `---\ntitle: ${JSON.stringify(pageTitleOf(topics[0]!).replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`))}\n---\n\n`;

export const markdown = pageFormat('.md', pageText);

export const jekyll = pageFormat('.md', (page, site) => frontMatter(page) + safeFromLiquid(pageText(page, site)));
