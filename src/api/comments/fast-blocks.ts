// A fast path from Markdown without HTML straight to prose. A test checks that it agrees with the path through HTML.
import type { Token } from 'markdown-it';
import { tidy } from '../../shared/lines.ts';
import { resolveSpans, simpleSpans } from './fast-spans.ts';
import { trimInlines } from './html.ts';
import type { LinkResolver } from './link-resolver.ts';
import type { ProseBlock, Prose } from './prose.ts';

const KNOWN = /^(inline|fence|code_block|hr|(paragraph|heading|bullet_list|ordered_list|list_item)_(open|close))$/;

/** `readFully` is called for each paragraph or heading that is not simple, with its text and its HTML tag. */
export function proseOfTokens(
  tokens: readonly Token[],
  resolver: LinkResolver,
  readFully: (content: string, tag: string) => Prose,
): Prose | undefined {
  const spans = tokens.map(({ type, content }) =>
    type === 'inline' ? simpleSpans(content, resolver.dialect === 'kotlin') : [],
  );
  // An HTML tag may open in one block and close in another, so any tag rules out the fast path.
  if (tokens.some(({ type, content }, i) => !KNOWN.test(type) || (!spans[i] && /<\S/.test(content)))) return undefined;
  let at = 0;
  function inlineOf({ content }: Token, i: number): Prose {
    const tag = tokens[i - 1]?.type === 'heading_open' ? tokens[i - 1]!.tag : 'p';
    if (!spans[i]) return readFully(content, tag);
    const inlines = trimInlines(resolveSpans(spans[i], resolver));
    if (tag !== 'p') return [{ type: 'heading', level: Number(tag[1]), content: inlines }];
    return inlines.length > 0 ? [{ type: 'paragraph', content: inlines }] : [];
  }
  function listOf(token: Token): Prose {
    const items: Prose[] = [];
    while (tokens[at++]!.type === 'list_item_open') items.push(blocks());
    const start = token.tag === 'ol' ? Number(token.attrGet('start')) || 1 : undefined;
    const filled = items.filter((item) => item.length > 0);
    return filled.length > 0 ? [{ type: 'list', start, items: filled }] : [];
  }
  function blocks(): ProseBlock[] {
    const prose: ProseBlock[] = [];
    for (let token; (token = tokens[at++]) && token.type !== 'list_item_close';) {
      const { type, content, info } = token;
      if (type === 'inline') prose.push(...inlineOf(token, at - 1));
      else if (type.endsWith('list_open')) prose.push(...listOf(token));
      else if (type === 'hr') prose.push({ type: 'rule' });
      else if (type === 'fence' || type === 'code_block')
        prose.push({
          type: 'fence',
          language: info.trim() ? /[\w+#-]*/.exec(info.trim())![0] : resolver.fenceLanguage,
          text: tidy(content),
        });
    }
    return prose;
  }
  return blocks();
}
