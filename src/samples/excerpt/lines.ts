import type { Span } from '../../languages/language.ts';
import { countWhile, indentOf, isBlank, lineEnd, lineStart } from '../../shared/lines.ts';
import type { Code } from './code.ts';

/** One line of an excerpt. */
export interface ExcerptLine {
  readonly text: string;
  /** The offset at which its line in the file starts. */
  readonly origin: number;
}

export interface OmittedComment extends Span {
  /** A comment to show in its place. */
  readonly instead?: string;
}

/** What an excerpt leaves out of its pieces. */
export interface Omissions {
  /** Marker comments, by position. A line that holds nothing else goes with them. */
  readonly comments: readonly OmittedComment[];
  /** The offsets at which hidden lines start. */
  readonly lines: ReadonlySet<number>;
}

/** A line, or part of one, less its marker comments; `undefined` if it had nothing else. */
function withoutComments(text: string, { start, end }: Span, comments: readonly OmittedComment[]): string | undefined {
  let i = countWhile(comments, (comment) => comment.end <= start);
  if ((comments[i]?.start ?? end) >= end) return text.slice(start, end);
  let [kept, at] = ['', start];
  for (let comment; (comment = comments[i]) && comment.start < end; i++) {
    const before = text.slice(at, comment.start);
    kept += comment.instead ? before + comment.instead : before.trimEnd();
    at = comment.end;
  }
  kept += text.slice(at, end);
  return isBlank(kept) ? undefined : indentOf(text.slice(start, end)) + kept.trimStart();
}

/** Code that starts in mid-line is as deep as the line that it stands on or, after a brace, as the rest of its block. */
function withFirstIndent(code: Code, piece: Span, [first, ...rest]: readonly ExcerptLine[]): ExcerptLine[] {
  const { text } = code;
  const sibling =
    text[piece.start - 1] === '{'
      ? rest.findLast((line) => !isBlank(line.text) && !code.openAt(line.origin))
      : undefined;
  const indent = indentOf(sibling?.text ?? text.slice(first!.origin, lineEnd(text, piece.start)));
  return [{ text: indent + first!.text.trimStart(), origin: first!.origin }, ...rest];
}

/**
 * The lines of one piece. What is left of an opening marker's line is dropped. The indent before a closing marker
 * stays as a blank line, which parts this piece from the next.
 */
export function linesOf(code: Code, piece: Span, omitted: Omissions): ExcerptLine[] {
  const { text } = code;
  const lines: ExcerptLine[] = [];
  const firstOrigin = lineStart(text, piece.start);
  for (let origin = firstOrigin; origin <= piece.end; origin = lineEnd(text, origin) + 1) {
    if (omitted.lines.has(origin)) continue;
    const part = { start: Math.max(origin, piece.start), end: Math.min(lineEnd(text, origin), piece.end) };
    const kept = withoutComments(text, part, omitted.comments);
    if (kept === undefined || (origin < piece.start && isBlank(kept))) continue;
    lines.push({ text: part.end === piece.end && !isBlank(kept) ? kept.trimEnd() : kept, origin });
  }
  return firstOrigin < piece.start && lines[0]?.origin === firstOrigin ? withFirstIndent(code, piece, lines) : lines;
}
