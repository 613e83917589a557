import { plainText, type Block, type Inline, type Prose, type Style } from '../../comments/prose.ts';
import { highlighted } from './highlight.ts';
import { escape, lines, type Mark, type Writer } from './writer.ts';

const TAGS: Readonly<Record<Style, string>> = {
  strong: 'strong',
  emphasis: 'em',
  strike: 'del',
  sub: 'sub',
  sup: 'sup',
};

function inlineHtml(writer: Writer, one: Inline, isInLink: boolean): string {
  switch (one.type) {
    case 'text':
      return escape(one.text);
    case 'code':
      return `<code>${escape(one.text)}</code>`;
    case 'break':
      return '<br>';
    case 'styled':
      return `<${TAGS[one.style]}>${inlinesHtml(writer, one.content, isInLink)}</${TAGS[one.style]}>`;
    case 'link': {
      const label = inlinesHtml(writer, one.content, true).trim() || escape(one.target.url ?? one.target.node.name);
      return isInLink ? label : writer.link(one.target, label);
    }
    case 'image': {
      // To show it would tell another site who reads the page.
      const label = escape(one.text || one.url);
      return isInLink ? label : writer.link({ url: one.url }, label, 'image');
    }
  }
}

export const inlinesHtml = (writer: Writer, content: readonly Inline[], isInLink = false): string =>
  content.map((one) => inlineHtml(writer, one, isInLink)).join('');

/** `level` is that of the highest heading; `marks` gets a line for each heading at that level. */
export function proseHtml(writer: Writer, prose: Prose, level: number, marks?: Mark[]): string {
  // The levels that are open, so that a comment which skips one leaves no gap in the page's.
  let open: number[] = [];

  function blockHtml(block: Block): string {
    switch (block.type) {
      case 'paragraph':
        return `<p>${inlinesHtml(writer, block.content)}</p>`;
      case 'heading': {
        open = [...open.filter((one) => one < block.level), block.level];
        const [tag, text] = [`h${Math.min(level + open.length - 1, 6)}`, plainText(block.content)];
        const id = writer.claim(text);
        if (open.length === 1) marks?.push({ id, text });
        return `<${tag} class="own" id="${id}">${inlinesHtml(writer, block.content)}</${tag}>`;
      }
      case 'fence':
        return `<div class="code"><pre tabindex="0"><code>${highlighted(block)}</code></pre></div>`;
      case 'list': {
        const items = lines(block.items.map((item) => `<li>${lines(item.map(blockHtml))}</li>`));
        return block.start === undefined ? `<ul>${items}</ul>` : `<ol start="${block.start}">${items}</ol>`;
      }
      case 'quote':
        return `<blockquote>${lines(block.blocks.map(blockHtml))}</blockquote>`;
      case 'table': {
        const rows = block.rows.map((cells, i) => {
          const tagOf = (cell: readonly Inline[]): string => (i === 0 && cell.length > 0 ? 'th' : 'td');
          return `<tr>${cells.map((cell) => `<${tagOf(cell)}>${inlinesHtml(writer, cell)}</${tagOf(cell)}>`).join('')}</tr>`;
        });
        return `<div class="table" tabindex="0"><table>${lines(rows)}</table></div>`;
      }
      case 'rule':
        return '<hr>';
    }
  }
  return lines(prose.map(blockHtml));
}
