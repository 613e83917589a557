// What a comment says, as a tree that holds no markup. A format escapes text, and has nothing else to guard against.
import { percent } from '../../shared/paths.ts';
import type { Target } from '../model/node.ts';

export type Style = 'strong' | 'emphasis' | 'strike' | 'sub' | 'sup';

export type Inline =
  | { readonly type: 'text' | 'code'; readonly text: string }
  | { readonly type: 'break' }
  | { readonly type: 'styled'; readonly style: Style; readonly content: readonly Inline[] }
  /** To a shown node, or to an http, https or mailto address. */
  | { readonly type: 'link'; readonly target: Target; readonly content: readonly Inline[] }
  | { readonly type: 'image'; readonly url: string; readonly text: string };

export type Block =
  | { readonly type: 'paragraph'; readonly content: readonly Inline[] }
  | { readonly type: 'heading'; readonly level: number; readonly content: readonly Inline[] }
  | { readonly type: 'fence'; readonly language: string; readonly text: string }
  /** Numbered if it has a `start`. */
  | { readonly type: 'list'; readonly start?: number; readonly items: readonly Prose[] }
  | { readonly type: 'quote'; readonly blocks: Prose }
  /** The first row is the header. */
  | { readonly type: 'table'; readonly rows: readonly (readonly (readonly Inline[])[])[] }
  | { readonly type: 'rule' };

export type Prose = readonly Block[];

export const text = (text: string): Inline => ({ type: 'text', text });
export const code = (text: string): Inline => ({ type: 'code', text });
export const paragraph = (...content: Inline[]): Block => ({ type: 'paragraph', content });

export const linked = (target: Target | undefined, content: readonly Inline[]): readonly Inline[] =>
  target ? [{ type: 'link', target, content }] : content;

export const plainText = (content: readonly Inline[]): string =>
  content.map((one) => ('content' in one ? plainText(one.content) : 'text' in one ? one.text : ' ')).join('');

/** The first sentence. */
export function summaryOf(prose: Prose): readonly Inline[] {
  const content = prose.find((block) => block.type === 'paragraph')?.content ?? [];
  for (const [i, one] of content.entries()) {
    if (one.type === 'break') return content.slice(0, i);
    const end = one.type === 'text' ? one.text.search(/(?<!\b(e\.g|i\.e|vs|etc))[.!?] (?![a-z])/) : -1;
    if (end >= 0 && one.type === 'text') return [...content.slice(0, i), text(one.text.slice(0, end + 1))];
  }
  return content;
}

/** The address, if a page may link to it. A relative one is refused too: nothing that it could name is on the site. */
export const safeUrl = (url = ''): string | undefined =>
  /^(https?:\/\/|mailto:)/i.test(url.trim())
    ? url.trim().replace(/[\s<>"`\\(){}|']/g, (char) => (/[()']/.test(char) ? percent(char) : encodeURIComponent(char)))
    : undefined;
