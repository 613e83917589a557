import { escape } from '../../comments/markup.ts';
import { plainText, STYLE_TAGS, type ProseBlock, type Inline, type Prose } from '../../comments/prose.ts';
import { highlightedHtml } from './highlight.ts';
import { joinLines, type OutlineEntry, type PageWriter } from './writer.ts';

function inlineHtml(writer: PageWriter, inline: Inline, isInLink: boolean): string {
  switch (inline.type) {
    case 'text':
      return escape(inline.text);
    case 'code':
      return `<code>${escape(inline.text)}</code>`;
    case 'break':
      return '<br>';
    case 'styled':
      return `<${STYLE_TAGS[inline.style]}>${inlinesHtml(writer, inline.content, isInLink)}</${STYLE_TAGS[inline.style]}>`;
    case 'link': {
      const label =
        inlinesHtml(writer, inline.content, true).trim() || escape(inline.target.url ?? inline.target.node.name);
      return isInLink ? label : writer.link(inline.target, label);
    }
    case 'image': {
      // An image becomes a link, because loading it would tell another site who reads the page.
      const label = escape(inline.text || inline.url);
      return isInLink ? label : writer.link({ url: inline.url }, label, 'image');
    }
  }
}

export const inlinesHtml = (writer: PageWriter, content: readonly Inline[], isInLink = false): string =>
  content.map((inline) => inlineHtml(writer, inline, isInLink)).join('');

/** `level` is the level of the highest heading. Each heading at that level is added to `outline`. */
export function proseHtml(writer: PageWriter, prose: Prose, level: number, outline?: OutlineEntry[]): string {
  // The levels of the enclosing headings, so that a comment which skips a level leaves no gap on the page.
  let open: number[] = [];

  function blockHtml(block: ProseBlock): string {
    switch (block.type) {
      case 'paragraph':
        return `<p>${inlinesHtml(writer, block.content)}</p>`;
      case 'heading': {
        open = [...open.filter((outer) => outer < block.level), block.level];
        const [tag, text] = [`h${Math.min(level + open.length - 1, 6)}`, plainText(block.content)];
        const id = writer.claimId(text);
        if (open.length === 1) outline?.push({ id, text });
        return `<${tag} class="own" id="${id}">${inlinesHtml(writer, block.content)}</${tag}>`;
      }
      case 'fence':
        return `<div class="code"><pre tabindex="0"><code>${highlightedHtml(block) ?? escape(block.text)}</code></pre></div>`;
      case 'list': {
        const items = joinLines(block.items.map((item) => `<li>${joinLines(item.map(blockHtml))}</li>`));
        return block.start === undefined ? `<ul>${items}</ul>` : `<ol start="${block.start}">${items}</ol>`;
      }
      case 'quote':
        return `<blockquote>${joinLines(block.blocks.map(blockHtml))}</blockquote>`;
      case 'table': {
        const rows = block.rows.map((cells, i) => {
          const tagOf = (cell: readonly Inline[]): string => (i === 0 && cell.length > 0 ? 'th' : 'td');
          return `<tr>${cells.map((cell) => `<${tagOf(cell)}>${inlinesHtml(writer, cell)}</${tagOf(cell)}>`).join('')}</tr>`;
        });
        return `<div class="table" tabindex="0"><table>${joinLines(rows)}</table></div>`;
      }
      case 'anchor':
        return writer.isNewAnchor(block.id) ? `<span id="${block.id}"></span>` : '';
      case 'rule':
        return '<hr>';
    }
  }
  return joinLines(prose.map(blockHtml));
}
