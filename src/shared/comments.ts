import { matchAt } from './patterns.ts';

const NESTED_EDGE = /\/\*|\*\//g;
const FLAT_EDGE = /\*\//g;

/** The end of the block comment whose opener ends at `from`. One that never ends takes the rest of the text. */
export function blockCommentEnd(text: string, from: number, nests: boolean): number {
  for (let at = from, open = 1, edge; (edge = matchAt(nests ? NESTED_EDGE : FLAT_EDGE, text, at));) {
    at = edge.index + 2;
    open += edge[0] === '*/' ? -1 : 1;
    if (open === 0) return at;
  }
  return text.length;
}
