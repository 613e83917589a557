import type { ProseBlock, Inline, Prose } from '../comments/prose.ts';
import { pageFormat } from './format.ts';
import { prefixLines } from './markdown.ts';
import { pageProse } from './topic-prose.ts';

const WIDTH = 100;
const MAX_COLUMN_WIDTH = 40;

/** A link's address follows its label, unless the label is a symbol's name, where the address would only be noise. */
function lineOf(content: readonly Inline[]): string {
  const spans = content.map((inline) => {
    if (inline.type === 'break') return '\n';
    if (!('content' in inline)) return inline.text;
    const label = lineOf(inline.content);
    const url = inline.type === 'link' && inline.content[0]?.type !== 'code' ? inline.target.url : undefined;
    return url && url !== label ? `${label} (${url})` : label;
  });
  return spans.join('');
}

const wrapped = (line: string): string =>
  line.replace(new RegExp(`(?=.{${WIDTH + 1}})(.{1,${WIDTH}}|\\S+) `, 'g'), '$1\n');

function blockOf(block: ProseBlock): string {
  switch (block.type) {
    case 'paragraph':
      return wrapped(lineOf(block.content));
    case 'heading': {
      const title = lineOf(block.content);
      return `${title}\n${('=-~'[block.level - 1] ?? '.').repeat(title.length)}`;
    }
    case 'fence':
      return prefixLines(block.text, '    ', '    ');
    case 'quote':
      return prefixLines(textOf(block.blocks), '| ', '| ');
    case 'list':
      return block.items
        .map((item, i) => prefixLines(textOf(item), block.start === undefined ? '- ' : `${block.start + i}. `, '  '))
        .join('\n');
    case 'table': {
      const rows = block.rows.map((row) => row.map((cell) => lineOf(cell).replaceAll('\n', ' ')));
      const widths: number[] = [];
      for (const row of rows)
        row.forEach((cell, i) => (widths[i] = Math.min(MAX_COLUMN_WIDTH, Math.max(widths[i] ?? 0, cell.length))));
      const padded = rows.map((row) => row.map((cell, i) => cell.padEnd(widths[i]!)));
      return padded.map((row) => row.join('  ').trimEnd()).join('\n');
    }
    case 'anchor':
      return '';
    case 'rule':
      return '* * *';
  }
}

const textOf = (prose: Prose): string => prose.map(blockOf).filter(Boolean).join('\n\n');

export const text = pageFormat('.txt', (page, site) => `${textOf(pageProse(page, site))}\n`);
