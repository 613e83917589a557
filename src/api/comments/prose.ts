// The content of a comment, as a tree that holds no markup. A format only has to escape the text in it.
import { percent } from '../../shared/paths.ts';
import type { LinkTarget, Node } from '../model/node.ts';

/** Each style of text, with its HTML tag. */
export const STYLE_TAGS = { strong: 'strong', emphasis: 'em', strike: 'del', sub: 'sub', sup: 'sup' } as const;

export type Style = keyof typeof STYLE_TAGS;

export type Inline =
  | { readonly type: 'text' | 'code'; readonly text: string }
  | { readonly type: 'break' }
  | { readonly type: 'styled'; readonly style: Style; readonly content: readonly Inline[] }
  /** The target is a node that is shown, or an http, https or mailto address. */
  | { readonly type: 'link'; readonly target: LinkTarget; readonly content: readonly Inline[] }
  | { readonly type: 'image'; readonly url: string; readonly text: string };

export type ProseBlock =
  | { readonly type: 'paragraph'; readonly content: readonly Inline[] }
  | { readonly type: 'heading'; readonly level: number; readonly content: readonly Inline[] }
  | { readonly type: 'fence'; readonly language: string; readonly text: string }
  /** A list is numbered if it has a `start`. */
  | { readonly type: 'list'; readonly start?: number; readonly items: readonly Prose[] }
  | { readonly type: 'quote'; readonly blocks: Prose }
  /** The first row is the header. */
  | { readonly type: 'table'; readonly rows: readonly (readonly (readonly Inline[])[])[] }
  /** A place that links within the comments can lead to. */
  | { readonly type: 'anchor'; readonly id: string }
  | { readonly type: 'rule' };

export type Prose = readonly ProseBlock[];

/** The id of an anchor that a comment names. The prefix keeps it apart from the page's own ids. */
export const anchorId = (name: string): string => `doc-${name.replace(/[^\w-]/g, '-')}`;

/** The id that a page gives to a heading, unless another has taken it. */
export const headingSlug = (words: string): string =>
  words
    .replace(/[^\p{L}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase();

export const text = (text: string): Inline => ({ type: 'text', text });
export const code = (text: string): Inline => ({ type: 'code', text });
export const paragraph = (...content: Inline[]): ProseBlock => ({ type: 'paragraph', content });

export const linkIfKnown = (target: LinkTarget | undefined, content: readonly Inline[]): readonly Inline[] =>
  target ? [{ type: 'link', target, content }] : content;

/** A name as code, which links to its target if it has one. */
export const codeLink = (target: LinkTarget | undefined, name: string): readonly Inline[] =>
  linkIfKnown(target, [code(name)]);

export const plainText = (content: readonly Inline[]): string =>
  content
    .map((inline) => ('content' in inline ? plainText(inline.content) : 'text' in inline ? inline.text : ' '))
    .join('');

/** The first sentence of the first paragraph. */
export function summaryOf(prose: Prose): readonly Inline[] {
  const content = prose.find((block) => block.type === 'paragraph')?.content ?? [];
  for (const [i, inline] of content.entries()) {
    if (inline.type === 'break') return content.slice(0, i);
    const end = inline.type === 'text' ? inline.text.search(/(?<!\b(e\.g|i\.e|vs|etc))[.!?] (?![a-z])/) : -1;
    if (end >= 0 && inline.type === 'text') return [...content.slice(0, i), text(inline.text.slice(0, end + 1))];
  }
  return content;
}

/**
 * The address with unsafe characters encoded, if a page may link to it. A relative address is refused, because the file
 * that it names is not on the site.
 */
export const safeUrl = (url = ''): string | undefined =>
  /^(https?:\/\/|mailto:)/i.test(url.trim())
    ? url.trim().replace(/[\s<>"`\\(){}|']/g, (char) => (/[()']/.test(char) ? percent(char) : encodeURIComponent(char)))
    : undefined;

/** One item of a section, such as a parameter with its description. */
export interface SectionItem {
  readonly term?: readonly Inline[];
  readonly prose: Prose;
}

export interface Section {
  readonly title: string;
  readonly items: readonly SectionItem[];
}

export interface Comment {
  readonly description: Prose;
  /** Every deprecated declaration has this, though it may be empty. */
  readonly deprecation?: Prose;
  readonly sections: readonly Section[];
  readonly inheritedFrom?: Node;
}
