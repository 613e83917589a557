import type { Span } from '../../languages/language.ts';
import { lineEnd, lineStart } from '../../shared/lines.ts';

export interface CodeEdit extends Span {
  /** Empty to remove the statement. */
  readonly text: string;
}

/** The span that a removal takes: the statement's lines and their comment if it is alone on them. */
function removalOf(text: string, { start, end }: Span): Span {
  const [from, to] = [lineStart(text, start), lineEnd(text, end)];
  const [before, after] = [text.slice(from, start), text.slice(end, to)];
  if (before.trim() === '' && /^\s*(?:$|\/\/|#)/.test(after)) return { start: from, end: to + 1 };
  if (after.trim() === '') return { start: from + before.trimEnd().length, end };
  return { start, end: to - after.trimStart().length };
}

/** Applies replacements that do not overlap. Where lines go, no blank line is left doubled or at the edge of a block. */
export function replaceIn(code: string, replacements: readonly CodeEdit[]): string {
  let text = code;
  for (const replacement of replacements.toSorted((a, b) => b.start - a.start)) {
    const { start, end } = replacement.text === '' ? removalOf(text, replacement) : replacement;
    let [head, tail] = [text.slice(0, start), text.slice(end)];
    if (replacement.text === '' && start === lineStart(text, start)) {
      if (/(?:^|\n\n|[{:]\n)$/.test(head)) tail = tail.replace(/^\n+/, '');
      if (/^[ \t]*\}/.test(tail)) head = head.replace(/\n+$/, '\n');
    }
    text = head + replacement.text + tail;
  }
  return text;
}
