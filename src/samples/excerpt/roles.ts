import { indentOf, lineEnd, lineStart } from '../../shared/lines.ts';
import type { Code } from './code.ts';

/** The lines of indented code that go on with a statement: inside brackets, or after a backslash. */
function continuationLines(code: Code): Set<number> {
  const lines = new Set<number>();
  let depth = 0;
  let previous = { start: code.span.start, end: code.span.start };
  for (const token of code.outerTokens()) {
    const origin = lineStart(code.text, token.start);
    if (origin > previous.end && (depth > 0 || code.slice(previous) === '\\')) lines.add(origin);
    if (token.kind === 'open') depth++;
    if (token.kind === 'close') depth = Math.max(0, depth - 1);
    previous = token;
  }
  return lines;
}

/**
 * What a line's indent means. That of a `statement` gives the code its shape. A `comment` or a `continuation` may
 * stand anywhere. A line `inside` a string or a comment belongs to that token.
 */
type Role = 'statement' | 'comment' | 'continuation' | 'inside';

/** Gives the role of the line that starts at an offset. */
export type RoleOf = (origin: number) => Role;

export function roleFinder(code: Code): RoleOf {
  const continuations = code.lexicon?.isIndented ? continuationLines(code) : undefined;
  return (origin) => {
    if (code.openAt(origin)) return 'inside';
    if (continuations?.has(origin)) return 'continuation';
    const end = lineEnd(code.text, origin);
    const start = origin + indentOf(code.text.slice(origin, end)).length;
    const [first, last] = [code.tokenAt(start), code.tokenAt(end - 1)];
    return first?.kind === 'comment' && first.start === start && last?.kind === 'comment' ? 'comment' : 'statement';
  };
}
