import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import type { Lines } from './lines.ts';
import { BLOCK_TAGS } from './structure.ts';

const HTML_TAG = new RegExp(`^</?(?:${BLOCK_TAGS})[ />]`, 'i');

export const INDENTED_IN_HTML: UnplacedDiagnostic = {
  code: 'indented-block',
  cause: 'this block is indented inside HTML, so GitHub and most sites show its fence and its END as plain text',
  remedy: 'move the directive and its END to the left margin',
};

/**
 * Whether the line at `at` is indented enough to be code to CommonMark, under an HTML tag. Elsewhere such an indent is
 * usual: MkDocs nests its tabs with it, and so does Writerside under tags of its own.
 */
export function isIndentedInHtml(lines: Lines, at: number, containers: readonly number[]): boolean {
  const indent = /^[ \t]*/.exec(lines.between(at, lines.after(at)))![0].replaceAll('\t', '    ').length;
  if (indent - containers.reduce((sum, width) => sum + width, 0) < 4) return false;
  for (let next = at; next > 0;) {
    const start = lines.startOf(next - 1);
    const line = lines.between(start, next).trim();
    if (line !== '') return HTML_TAG.test(line);
    next = start;
  }
  return false;
}
