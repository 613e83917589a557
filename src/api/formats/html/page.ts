import { escape } from '../../comments/markup.ts';
import { ancestorsOf, type Topic } from '../../pages/page.ts';
import { relativeUrl } from '../../pages/site.ts';
import { pageTitleOf, titleOf } from '../../pages/titles.ts';
import { ASSETS, NAVIGATION } from './data.ts';
import { listingHtml } from './listing.ts';
import { overloadName, variantHtml } from './variant.ts';
import {
  attribute,
  joinLines,
  withBreakPoints,
  wrapUnlessEmpty,
  type OutlineEntry,
  type PageWriter,
} from './writer.ts';

/** Past this many names, the outline shows only those of the part being read. */
const LONG_OUTLINE = 40;

/** A second line of defence: if markup from a comment ever got through, it could neither run nor load anything. */
const POLICY = "default-src 'self' file:; base-uri 'none'";

/** `outline` collects the page's outline, and is given only for the topic that opens the page. */
function bodyHtml(writer: PageWriter, { variants, listings }: Topic, level: number, outline?: OutlineEntry[]): string {
  const isOverloaded = variants.filter(({ signature }) => signature).length > 1;
  const overloads: OutlineEntry[] = [];
  const declared = variants.map((variant, i) => {
    if (!isOverloaded) return variantHtml(writer, variant, level, outline);
    const id = i > 0 ? writer.anchorOf(variant.node) : outline && writer.claimId('overload');
    overloads.push({ id: id!, text: overloadName(variant.node) });
    return `<section class="overload"${attribute('id', id)}>\n${variantHtml(writer, variant, level)}\n</section>`;
  });
  if (isOverloaded) outline?.push({ id: overloads[0]!.id, text: `${overloads.length} overloads`, children: overloads });
  return joinLines([...declared, ...listings.map((listing) => listingHtml(writer, listing, level, outline))]);
}

function headingHtml(topic: Topic, level: number, id?: string): string {
  const { node, label, parent, variants } = topic;
  const title = titleOf(node.kind === 'constructor' ? parent! : topic);
  const owner = title.endsWith(`.${topic.name}`) ? title.slice(0, -topic.name.length) : '';
  const name = withBreakPoints(title.slice(owner.length));
  const isDeprecated = variants.every(({ comment }) => comment.deprecation);
  const tag = parent ? ` <span class="label">${isDeprecated ? 'deprecated ' : ''}${label}</span>` : '';
  return `<h${level} class="title"${attribute('id', id)}>${wrapUnlessEmpty('span', 'owner', withBreakPoints(owner))}${name}${tag}</h${level}>`;
}

/** Renders a topic that is not the first on its page. */
function innerHtml(writer: PageWriter, topic: Topic): string {
  const level = topic.node.declaration && topic.parent!.parent ? 3 : 2;
  const heading = headingHtml(topic, level, writer.anchorOf(topic.node));
  return `<section class="topic">\n${joinLines([heading, bodyHtml(writer, topic, level + 1)])}\n</section>`;
}

/**
 * Only a declaration's outline lists single members (`isDeep`), because the sidebar already lists those of a package.
 */
function outlineHtml(outline: readonly OutlineEntry[], isDeep: boolean): string {
  const total = outline.reduce((sum, { children = [] }) => sum + children.length, 0);
  const isLong = total > LONG_OUTLINE && outline.length > 1;
  if (outline.length + (isDeep ? total : 0) < 2) return '';
  const listOf = (some: readonly OutlineEntry[]): string => wrapUnlessEmpty('ul', '', joinLines(some.map(itemOf)));
  const itemOf = ({ id, text, children = [] }: OutlineEntry): string =>
    `<li><a href="#${encodeURI(id)}">${escape(text).replace(/\((?!\))/, '(<wbr>')}</a>${isDeep ? listOf(children) : ''}</li>`;
  return `<nav class="outline${isLong ? ' long' : ''}" aria-label="On this page"><p>On this page</p>\n${listOf(outline)}\n</nav>`;
}

/** `branches` names the navigation's data scripts that lead to the page. */
export function pageHtml(writer: PageWriter, branches: readonly string[]): string {
  const { site, page } = writer;
  const [top, ...rest] = page.topics as [Topic, ...Topic[]];
  const root = relativeUrl(page.path, '');
  const assets = `${root}${ASSETS}/`;
  const linkTo = ({ node, name }: Topic): string => writer.link({ node }, withBreakPoints(name));
  const trail = ancestorsOf(top).map((topic) => `<li>${linkTo(topic)}</li>`);
  const outline: OutlineEntry[] = [];
  const body = joinLines([bodyHtml(writer, top, 2, outline), ...rest.map((topic) => innerHtml(writer, topic))]);
  return `${joinLines([
    '<!doctype html>',
    `<html lang="en"${attribute('data-root', root)}${attribute('data-page', encodeURI(page.path))}>`,
    '<head>',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    `<title>${escape(pageTitleOf(top))}</title>`,
    `<link rel="icon" href="${assets}icon.svg">`,
    `<link rel="stylesheet" href="${assets}site.css">`,
    `<script src="${assets}site.js"></script>`,
    ...[NAVIGATION, ...branches].map((name) => `<script defer src="${assets}${encodeURI(name)}.js"></script>`),
    '</head>',
    '<body>',
    `<header class="bar"><a class="skip" href="#content">Skip to content</a>${writer.link({ node: site.root.node }, escape(site.root.name), 'home')}</header>`,
    '<nav id="sidebar" aria-label="Reference"></nav>',
    '<main id="content">',
    '<div class="head">',
    top.parent && `<nav aria-label="Breadcrumb"><ol class="trail">${trail.join('')}</ol></nav>`,
    headingHtml(top, 1),
    '</div>',
    outlineHtml(outline, top.node.declaration !== undefined),
    `<article>\n${body}\n</article>`,
    '</main>',
    '</body>',
    '</html>',
  ])}\n`;
}
