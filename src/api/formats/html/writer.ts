import { safeUrl } from '../../comments/prose.ts';
import type { Node, Target } from '../../model/node.ts';
import { Names } from '../../pages/layouts.ts';
import type { Page, Site } from '../../pages/page.ts';

const SPECIAL = /[&<>"]/;
const EACH_SPECIAL = /[&<>"]/g;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For an element's content, or an attribute in double quotes. */
export const escape = (text: string): string =>
  SPECIAL.test(text) ? text.replace(EACH_SPECIAL, (char) => ENTITIES[char]!) : text;

/** A long name may break after a dot or an underscore, or before a capital. */
export const breakable = (name: string): string =>
  name.length < 16
    ? escape(name)
    : name
        .split(/(?<=[._/])(?=\p{L})|(?<=\p{Ll})(?=\p{Lu})/u)
        .map(escape)
        .join('<wbr>');

export const attribute = (name: string, value: string | false | undefined): string =>
  value ? ` ${name}="${escape(value)}"` : '';

/** The names of classes are Korro's own, and need no escape. */
const classOf = (name: string | undefined): string => (name ? ` class="${name}"` : '');

/** Nothing, if there is nothing to put in it. */
export const wrapped = (tag: string, className: string, html: string): string =>
  html && `<${tag}${classOf(className)}>${html}</${tag}>`;

/** `join` would copy a page's text again at each level of nesting. */
export const lines = (parts: readonly (string | false | undefined)[]): string =>
  parts.reduce<string>((all, part) => (!part ? all : all ? `${all}\n${part}` : part), '');

/** A line of a page's outline. */
export interface Mark {
  readonly id: string;
  readonly text: string;
  readonly children?: readonly Mark[];
}

/** The ids of a page's frame. */
const FIXED_IDS = ['content', 'sidebar', 'search', 'search-results'];

/** The links and ids of one page. */
export class Writer {
  private readonly ids = new Names();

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

  /** An id that nothing else on the page has. */
  claim(words: string): string {
    const stem = words.replace(/[^\p{L}\p{N}_]+/gu, '-').replace(/^-|-$/g, '');
    return this.ids.claim(stem.toLowerCase() || 'section');
  }

  /** Addresses from the config come here unchecked. */
  link(target: Target | undefined, html: string, className?: string): string {
    const href = target?.node ? this.site.href(target, this.page.path) : safeUrl(target?.url);
    if (href !== undefined) return `<a${classOf(className)} href="${escape(href)}">${html}</a>`;
    return className ? wrapped('span', className, html) : html;
  }
}
