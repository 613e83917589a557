// Prose as Markdown that CommonMark, GitHub, kramdown and MDX all read alike.
import { fence } from '../../markdown/blocks.ts';
import { backticksAround } from '../../markdown/fence-line.ts';
import { percent } from '../../shared/paths.ts';
import { withLf } from '../../snapshot/text.ts';
import { code, STYLE_TAGS, type ProseBlock, type Inline, type Prose, type Style } from '../comments/prose.ts';
import type { LinkTarget } from '../model/node.ts';

/** The address of a link's target. With `undefined`, only the link's label is written. */
type Href = (target: LinkTarget) => string | undefined;

const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '&': '&amp;', '~': '&#126;' };
const SPECIAL = /[\\`*[\]{}|<~]|&(?=#?\w+;)|(?<![a-zA-Z\d])_|_(?![a-zA-Z\d])/g;

/** A file's own line ends are `\n` by now, but an entity or an escape in it can still give a carriage return. */
const inOneLine = (text: string): string => withLf(text).replaceAll('\n', ' ');

const escaped = (text: string): string => inOneLine(text).replace(SPECIAL, (char) => ENTITIES[char] ?? `\\${char}`);

/** Escapes a start of a line that would open another kind of block. In MDX, `import` and `export` do. */
const escapeLineStart = (line: string): string =>
  line
    .trim()
    .replace(/^[-+#>=:]/, '\\$&')
    .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2')
    .replace(/^(import|export) /, '$1&#32;');

function codeSpan(text: string, inCell: boolean): string {
  const line = inOneLine(text);
  const ticks = backticksAround(line, 1);
  const pad = /^`|`$|^ .* $/.test(line) ? ' ' : '';
  return line && ticks + pad + (inCell ? line.replaceAll('|', '\\|') : line) + pad + ticks;
}

const MARKS: Readonly<Partial<Record<Style, string>>> = { strong: '**', emphasis: '*', strike: '~~' };

/** Markdown's emphasis marks work only at the edge of a word, so an HTML tag is used elsewhere. */
function styled(style: Style, inner: string, before: string, next: Inline | undefined): string {
  const [tag, mark] = [STYLE_TAGS[style], MARKS[style]];
  const [, lead = '', core = '', tail = ''] = /^(\s*)([^]*?)(\s*)$/.exec(inner)!;
  const isFree =
    /(^|[\s(])$/.test(before.slice(-1) + lead) &&
    (tail !== '' || !next || (next.type === 'text' && /^[\s.,:;!?)]/.test(next.text)));
  if (core === '') return inner;
  return lead + (mark && isFree && !/^[*~]|[*~]$/.test(core) ? mark + core + mark : `<${tag}>${core}</${tag}>`) + tail;
}

/**
 * Replaces links that have no address by their labels. Adjacent code spans are merged, because Markdown cannot write
 * them.
 */
function spansOf(content: readonly Inline[], href: Href): Inline[] {
  const spans: Inline[] = [];
  for (const inline of content) {
    const isLabelOnly = inline.type === 'link' && href(inline.target) === undefined;
    for (const span of isLabelOnly ? spansOf(inline.content, href) : [inline]) {
      const last = spans.at(-1);
      if (last?.type === 'code' && span.type === 'code') spans[spans.length - 1] = code(last.text + span.text);
      else spans.push(span);
    }
  }
  return spans;
}

const destination = (url: string): string => url.replace(/[ \r\n()<>|\\]/g, percent);

function inlines(content: readonly Inline[], href: Href, inCell = false): string {
  const spans = spansOf(content, href);
  let line = '';
  spans.forEach((span, i) => {
    if (span.type === 'link') {
      const [previous, url] = [spans[i - 1], href(span.target)!];
      if (previous?.type === 'text' && previous.text.endsWith('!')) line = `${line.slice(0, -1)}\\!`;
      line += `[${inlines(span.content, href, inCell) || escaped(url)}](${destination(url)})`;
    } else if (span.type === 'styled')
      line += styled(span.style, inlines(span.content, href, inCell), line, spans[i + 1]);
    else if (span.type === 'image') line += `![${escaped(span.text)}](${destination(span.url)})`;
    else if (span.type === 'break') line += '<br />';
    else line += span.type === 'code' ? codeSpan(span.text, inCell) : escaped(span.text);
  });
  return line;
}

/** Puts `first` before the first line, and `rest` before each of the others. */
export const prefixLines = (text: string, first: string, rest: string): string =>
  text
    .split('\n')
    .map((line, i) => (line ? (i === 0 ? first : rest) + line : (i === 0 ? first : rest).trimEnd()))
    .join('\n');

function blockOf(block: ProseBlock, href: Href): string {
  switch (block.type) {
    case 'paragraph':
      return escapeLineStart(inlines(block.content, href));
    case 'heading':
      return `${'#'.repeat(block.level)} ${inlines(block.content, href).replace(/#$/, '\\#')}`;
    case 'fence':
      return fence(withLf(block.text), inOneLine(block.language));
    case 'quote':
      return prefixLines(markdownOf(block.blocks, href), '> ', '> ');
    case 'list': {
      const items = block.items.map((item, i) => {
        const marker = block.start === undefined ? '- ' : `${block.start + i}. `;
        return prefixLines(markdownOf(item, href), marker, ' '.repeat(marker.length));
      });
      return items.join(block.items.some((item) => item.length > 1) ? '\n\n' : '\n');
    }
    case 'table': {
      const columns = Array<string>(block.rows.reduce((most, row) => Math.max(most, row.length), 0)).fill('---');
      const [head = [], ...rows] = block.rows.map((row) => columns.map((_, i) => inlines(row[i] ?? [], href, true)));
      return [head, columns, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
    }
    case 'anchor':
      return `<a id="${block.id}"></a>`;
    case 'rule':
      return '***';
  }
}

/** Without `href`, only addresses on the web stay links. */
export const markdownOf = (prose: Prose, href: Href = ({ url }) => url): string =>
  prose
    .map((block) => blockOf(block, href))
    .filter(Boolean)
    .join('\n\n');
