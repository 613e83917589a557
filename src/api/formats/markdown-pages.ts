import type { Page, Site } from '../pages/page.ts';
import { pageTitleOf } from '../pages/titles.ts';
import type { Format } from './format.ts';
import { markdownOf } from './markdown.ts';
import { topicParts } from './topic-prose.ts';

function pageText(site: Site, { path, topics }: Page): string {
  const parts = topics
    .flatMap((topic, i) => topicParts(topic, i === 0))
    .flatMap(([node, prose]) => {
      const anchor = node && site.locationOf(node).anchor;
      return [anchor && `<a id="${anchor}"></a>`, markdownOf(prose, (target) => site.href(target, path))];
    });
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** Liquid ends a raw block at any `endraw` tag, so one in the text is written in two pieces. */
const safeFromLiquid = (text: string): string =>
  /\{[{%]/.test(text)
    ? `{% raw %}\n${text.replace(/\{%(?=-?\s*endraw)/g, '{% endraw %}{{ "{" }}{% raw %}%')}{% endraw %}\n`
    : text;

/** The title is escaped, because Jekyll themes insert it into the page as HTML. */
const frontMatter = ({ topics }: Page): string =>
  `---\ntitle: ${JSON.stringify(pageTitleOf(topics[0]!).replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`))}\n---\n\n`;

export const markdown: Format = {
  extension: '.md',
  *files(site) {
    for (const page of site.pages) yield [page.path, pageText(site, page)];
  },
};

export const jekyll: Format = {
  extension: '.md',
  *files(site) {
    for (const page of site.pages) yield [page.path, frontMatter(page) + safeFromLiquid(pageText(site, page))];
  },
};
