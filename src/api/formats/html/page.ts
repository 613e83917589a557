import { ancestorsOf, type Page, type Site, type Topic } from '../../pages/page.ts';
import { relativeUrl } from '../../pages/site.ts';
import { titleOf } from '../outline.ts';
import { ASSETS, NAVIGATION } from './data.ts';
import { listingHtml } from './listing.ts';
import { overloadName, variantHtml } from './variant.ts';
import { attribute, breakable, escape, lines, wrapped, Writer, type Mark } from './writer.ts';

/** Past this many names, the outline shows only those of the part being read. */
const LONG_OUTLINE = 40;

/** A second guard: were anything in a comment to get through as markup, it could neither run nor load. */
const POLICY = "default-src 'self' file:; base-uri 'none'";

/** `marks` is given for the topic that opens the page. */
function bodyHtml(writer: Writer, { variants, listings }: Topic, level: number, marks?: Mark[]): string {
  const isOverloaded = variants.filter(({ signature }) => signature).length > 1;
  const overloads: Mark[] = [];
  const declared = variants.map((variant, i) => {
    if (!isOverloaded) return variantHtml(writer, variant, level, marks);
    const id = i > 0 ? writer.anchorOf(variant.node) : marks && writer.claim('overload');
    overloads.push({ id: id!, text: overloadName(variant.node) });
    return `<section class="overload"${attribute('id', id)}>\n${variantHtml(writer, variant, level)}\n</section>`;
  });
  if (isOverloaded) marks?.push({ id: overloads[0]!.id, text: `${overloads.length} overloads`, children: overloads });
  return lines([...declared, ...listings.map((listing) => listingHtml(writer, listing, level, marks))]);
}

function headingHtml(topic: Topic, level: number, id?: string): string {
  const { node, label, parent, variants } = topic;
  const title = titleOf(node.kind === 'constructor' ? parent! : topic);
  const owner = title.endsWith(`.${topic.name}`) ? title.slice(0, -topic.name.length) : '';
  const name = breakable(title.slice(owner.length));
  const isDeprecated = variants.every(({ comment }) => comment.deprecation);
  const tag = parent ? ` <span class="label">${isDeprecated ? 'deprecated ' : ''}${label}</span>` : '';
  return `<h${level} class="title"${attribute('id', id)}>${wrapped('span', 'owner', breakable(owner))}${name}${tag}</h${level}>`;
}

/** A topic that shares its page with those above it. */
function innerHtml(writer: Writer, topic: Topic): string {
  const level = topic.node.declaration && topic.parent!.parent ? 3 : 2;
  const heading = headingHtml(topic, level, writer.anchorOf(topic.node));
  return `<section class="topic">\n${lines([heading, bodyHtml(writer, topic, level + 1)])}\n</section>`;
}

/** What a package holds is in the tree beside it, so only a declaration's outline is `isDeep`. */
function outlineHtml(marks: readonly Mark[], isDeep: boolean): string {
  const total = marks.reduce((sum, { children = [] }) => sum + children.length, 0);
  const isLong = total > LONG_OUTLINE && marks.length > 1;
  if (marks.length + (isDeep ? total : 0) < 2) return '';
  const listOf = (some: readonly Mark[]): string => wrapped('ul', '', lines(some.map(itemOf)));
  const itemOf = ({ id, text, children = [] }: Mark): string =>
    `<li><a href="#${encodeURI(id)}">${escape(text).replace(/\((?!\))/, '(<wbr>')}</a>${isDeep ? listOf(children) : ''}</li>`;
  return `<nav class="outline${isLong ? ' long' : ''}" aria-label="On this page"><p>On this page</p>\n${listOf(marks)}\n</nav>`;
}

/** `branches` names the navigation's data scripts that lead to the page. */
export function pageHtml(site: Site, page: Page, branches: readonly string[]): string {
  const writer = new Writer(site, page);
  const [top, ...rest] = page.topics as [Topic, ...Topic[]];
  const root = relativeUrl(page.path, '');
  const assets = `${root}${ASSETS}/`;
  const linkTo = ({ node, name }: Topic): string => writer.link({ node }, breakable(name));
  const trail = ancestorsOf(top).map((topic) => `<li>${linkTo(topic)}</li>`);
  const marks: Mark[] = [];
  const body = lines([bodyHtml(writer, top, 2, marks), ...rest.map((topic) => innerHtml(writer, topic))]);
  return `${lines([
    '<!doctype html>',
    `<html lang="en"${attribute('data-root', root)}${attribute('data-page', encodeURI(page.path))}>`,
    '<head>',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    `<title>${escape(top.parent ? `${titleOf(top)} · ${site.root.name}` : top.name)}</title>`,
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
    outlineHtml(marks, top.node.declaration !== undefined),
    `<article>\n${body}\n</article>`,
    '</main>',
    '</body>',
    '</html>',
  ])}\n`;
}
