import type { Block, Inline, Prose } from '../comments/prose.ts';
import type { Format } from './index.ts';
import { prefixed } from './markdown.ts';
import { topicParts } from './outline.ts';

const WIDTH = 100;
const WIDEST_COLUMN = 40;

/** An address is spelt out after a label in words. After a name it would only be noise. */
function lineOf(content: readonly Inline[]): string {
  const spans = content.map((one) => {
    if (one.type === 'break') return '\n';
    if (!('content' in one)) return one.text;
    const label = lineOf(one.content);
    const url = one.type === 'link' && one.content[0]?.type !== 'code' ? one.target.url : undefined;
    return url && url !== label ? `${label} (${url})` : label;
  });
  return spans.join('');
}

const wrapped = (line: string): string =>
  line.replace(new RegExp(`(?=.{${WIDTH + 1}})(.{1,${WIDTH}}|\\S+) `, 'g'), '$1\n');

function blockOf(block: Block): string {
  switch (block.type) {
    case 'paragraph':
      return wrapped(lineOf(block.content));
    case 'heading': {
      const title = lineOf(block.content);
      return `${title}\n${('=-~'[block.level - 1] ?? '.').repeat(title.length)}`;
    }
    case 'fence':
      return prefixed(block.text, '    ', '    ');
    case 'quote':
      return prefixed(textOf(block.blocks), '| ', '| ');
    case 'list':
      return block.items
        .map((item, i) => prefixed(textOf(item), block.start === undefined ? '- ' : `${block.start + i}. `, '  '))
        .join('\n');
    case 'table': {
      const rows = block.rows.map((row) => row.map((cell) => lineOf(cell).replaceAll('\n', ' ')));
      const widths: number[] = [];
      for (const row of rows)
        row.forEach((cell, i) => (widths[i] = Math.min(WIDEST_COLUMN, Math.max(widths[i] ?? 0, cell.length))));
      return rows
        .map((row) =>
          row
            .map((cell, i) => cell.padEnd(widths[i]!))
            .join('  ')
            .trimEnd(),
        )
        .join('\n');
    }
    case 'rule':
      return '* * *';
  }
}

const textOf = (prose: Prose): string => prose.map(blockOf).filter(Boolean).join('\n\n');

export const text: Format = {
  extension: '.txt',
  *files(site) {
    for (const { path, topics } of site.pages)
      yield [
        path,
        `${textOf(topics.flatMap((topic, i) => topicParts(topic, i === 0)).flatMap(([, prose]) => prose))}\n`,
      ];
  },
};
