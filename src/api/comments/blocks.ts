// Markdown with no HTML in it, straight to prose. A test holds this to what the way through HTML gives.
import { tidy } from '../../samples/cut.ts';
import { trimmed } from './html.ts';
import type { Asking } from './markup.ts';
import type { Block, Prose } from './prose.ts';
import { resolved, simpleSpans } from './spans.ts';

/** What is needed of a token of markdown-it. */
export interface BlockToken {
  readonly type: string;
  readonly tag?: string;
  readonly content?: string;
  readonly info?: string;
  attrGet?(name: string): string | number | null;
}

const NOT_PARAGRAPHS = /(?:^|\n)(?: *[^ \n\p{L}[("'`]| *```)|(?:^(?: *\n)?|\n *\n) {4}|\]:/u;

/** The tokens of a text whose lines can only make paragraphs. */
export const paragraphTokens = (source: string): BlockToken[] | undefined =>
  NOT_PARAGRAPHS.test(source)
    ? undefined
    : source.split(/\n *\n/).map((content) => ({ type: 'inline', content: content.trim() }));

const KNOWN = /^(inline|fence|code_block|hr|(paragraph|heading|bullet_list|ordered_list|list_item)_(open|close))$/;

/** `readFully` takes the text of a paragraph or a heading that is not simple, and the tag that stands for it. */
export function proseOfTokens(
  tokens: readonly BlockToken[],
  asking: Asking,
  language: string,
  readFully: (content: string, tag: string) => Prose,
): Prose | undefined {
  const spans = tokens.map(({ type, content }) =>
    type === 'inline' ? simpleSpans(content!, asking.dialect === 'kotlin') : [],
  );
  // A tag may open in one block and close in another.
  if (tokens.some(({ type, content }, i) => !KNOWN.test(type) || (!spans[i] && /<\S/.test(content!)))) return undefined;
  let at = 0;
  function inlineOf({ content }: BlockToken, i: number): Prose {
    const tag = tokens[i - 1]?.type === 'heading_open' ? tokens[i - 1]!.tag! : 'p';
    if (!spans[i]) return readFully(content!, tag);
    const inlines = trimmed(resolved(spans[i], asking));
    if (tag !== 'p') return [{ type: 'heading', level: Number(tag[1]), content: inlines }];
    return inlines.length > 0 ? [{ type: 'paragraph', content: inlines }] : [];
  }
  function listOf(token: BlockToken): Prose {
    const items: Prose[] = [];
    while (tokens[at++]!.type === 'list_item_open') items.push(blocks());
    const start = token.tag === 'ol' ? Number(token.attrGet!('start')) || 1 : undefined;
    const filled = items.filter((item) => item.length > 0);
    return filled.length > 0 ? [{ type: 'list', start, items: filled }] : [];
  }
  function blocks(): Block[] {
    const prose: Block[] = [];
    for (let token; (token = tokens[at++]) && token.type !== 'list_item_close';) {
      const { type, content, info = '' } = token;
      if (type === 'inline') prose.push(...inlineOf(token, at - 1));
      else if (type.endsWith('list_open')) prose.push(...listOf(token));
      else if (type === 'hr') prose.push({ type: 'rule' });
      else if (type === 'fence' || type === 'code_block')
        prose.push({
          type: 'fence',
          language: info.trim() ? /[\w+#-]*/.exec(info.trim())![0] : language,
          text: tidy(content!),
        });
    }
    return prose;
  }
  return blocks();
}
