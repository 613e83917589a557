import { plainText, STYLE_TAGS, type Block, type Inline, type Prose } from '../../comments/prose.ts';
import { escape, joinLines, type OutlineEntry, type PageWriter } from './writer.ts';

function inlineHtml(writer: PageWriter, one: Inline, isInLink: boolean): string {
  switch (one.type) {
    case 'text':
      return escape(one.text);
    case 'code':
      return `<code>${escape(one.text)}</code>`;
    case 'break':
      return '<br>';
    case 'styled':
      return `<${STYLE_TAGS[one.style]}>${inlinesHtml(writer, one.content, isInLink)}</${STYLE_TAGS[one.style]}>`;
    case 'link': {
      const label = inlinesHtml(writer, one.content, true).trim() || escape(one.target.url ?? one.target.node.name);
      return isInLink ? label : writer.link(one.target, label);
    }
    case 'image': {
      // An image becomes a link, because loading it would tell another site who reads the page.
      const label = escape(one.text || one.url);
      return isInLink ? label : writer.link({ url: one.url }, label, 'image');
    }
  }
}

export const inlinesHtml = (writer: PageWriter, content: readonly Inline[], isInLink = false): string =>
  content.map((one) => inlineHtml(writer, one, isInLink)).join('');

/** `level` is the level of the highest heading. Each heading at that level is added to `outline`. */
export function proseHtml(writer: PageWriter, prose: Prose, level: number, outline?: OutlineEntry[]): string {
  // The levels of the enclosing headings, so that a comment which skips a level leaves no gap on the page.
  let open: number[] = [];

  function blockHtml(block: Block): string {
    switch (block.type) {
      case 'paragraph':
        return `<p>${inlinesHtml(writer, block.content)}</p>`;
      case 'heading': {
        open = [...open.filter((one) => one < block.level), block.level];
        const [tag, text] = [`h${Math.min(level + open.length - 1, 6)}`, plainText(block.content)];
        const id = writer.claimId(text);
        if (open.length === 1) outline?.push({ id, text });
        return `<${tag} class="own" id="${id}">${inlinesHtml(writer, block.content)}</${tag}>`;
      }
      case 'fence':
        return `<div class="code"><pre tabindex="0"><code>${writer.highlighter.html(block) ?? escape(block.text)}</code></pre></div>`;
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
