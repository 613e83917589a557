import { escape } from '../../comments/markup.ts';
import { headingSlug, safeUrl } from '../../comments/prose.ts';
import type { LinkTarget, Node } from '../../model/node.ts';
import { UniqueNames } from '../../pages/layouts.ts';
import type { Page, Site } from '../../pages/page.ts';

/** Escapes a name, and lets a long one wrap after a dot or an underscore, or before a capital. */
export const withBreakPoints = (name: string): string =>
  name.length < 16
    ? escape(name)
    : name
        .split(/(?<=[._/])(?=\p{L})|(?<=\p{Ll})(?=\p{Lu})/u)
        .map(escape)
        .join('<wbr>');

export const attribute = (name: string, value: string | false | undefined): string =>
  value ? ` ${name}="${escape(value)}"` : '';

/** Class names come from Korro and never from the user, so they need no escaping. */
const classOf = (name: string | undefined): string => (name ? ` class="${name}"` : '');

/** Wraps HTML in an element, or returns nothing if the HTML is empty. */
export const wrapUnlessEmpty = (tag: string, className: string, html: string): string =>
  html && `<${tag}${classOf(className)}>${html}</${tag}>`;

/**
 * Joins the parts that are not empty. It concatenates, because `join` would copy the text again at each level of
 * nesting.
 */
export const joinLines = (parts: readonly (string | false | undefined)[]): string =>
  parts.reduce<string>((all, part) => (!part ? all : all ? `${all}\n${part}` : part), '');

/** A line of a page's outline. */
export interface OutlineEntry {
  readonly id: string;
  readonly text: string;
  readonly children?: readonly OutlineEntry[];
}

/** The ids that every page already uses. */
const FIXED_IDS = ['content', 'sidebar', 'search', 'search-results'];

/** Writes the links of one page, and hands out its ids. */
export class PageWriter {
  private readonly anchors = new Set<string>();
  private readonly ids = new UniqueNames();

  constructor(
    readonly site: Site,
    readonly page: Page,
  ) {
    const anchors = page.topics.flatMap(({ variants }) => variants.flatMap(({ node }) => this.anchorOf(node) ?? []));
    for (const id of new Set([...FIXED_IDS, ...anchors])) this.ids.claim(id);
  }

  anchorOf(node: Node): string | undefined {
    return this.site.locationOf(node).anchor;
  }

  /** Whether the page lacks a comment's anchor so far. Overloads may share a comment, but an id must be unique. */
  isNewAnchor(id: string): boolean {
    return !this.anchors.has(id) && !!this.anchors.add(id);
  }

  /** An id that nothing else on the page has. */
  claimId(words: string): string {
    return this.ids.claim(headingSlug(words) || 'section');
  }

  /** Links `html` to a target, if there is one. An address from the config arrives unchecked, so it is checked here. */
  link(target: LinkTarget | undefined, html: string, className?: string): string {
    const href = target?.node ? this.site.href(target, this.page.path) : safeUrl(target?.url);
    if (href !== undefined) return `<a${classOf(className)} href="${escape(href)}">${html}</a>`;
    return className ? wrapUnlessEmpty('span', className, html) : html;
  }
}
