// Pairs the markers of other tools into the regions that they cover.
import type { Span } from '../../languages/language.ts';
import type { UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { MAX_NESTING } from '../../shared/limits.ts';
import { isBlank, lineEnd, lineStart } from '../../shared/lines.ts';
import type { Code } from '../excerpt/code.ts';
import { commentsLike, wordsOf } from './comments.ts';
import { FORMS, TOOL_HINT, type Effect, type Form } from './tools.ts';

export interface Region {
  readonly effect: Effect;
  readonly name: string;
  readonly opener: Span;
  /** Absent if the region never ends. The opener itself for a marker that covers one line. */
  readonly closer?: Span;
  /** Its tool takes the end of the file for a missing closer. */
  readonly mayStayOpen?: boolean;
  /** Whole lines. A region that never ends runs to the end of the code. */
  readonly content: Span;
}

export interface Regions {
  /** By where they start. */
  readonly regions: readonly Region[];
  /** Every comment that is a marker, by position. */
  readonly markers: readonly Span[];
}

interface Tag {
  readonly form: Form;
  readonly role: 'start' | 'end' | 'line';
  readonly name: string;
  readonly comment: Span;
  /** What stands before the comment on its line. */
  readonly before: string;
}

function tagIn(code: Code, comment: Span): Tag | undefined {
  const words = wordsOf(code.slice(comment));
  for (const form of FORMS) {
    for (const role of ['start', 'end', 'line'] as const) {
      const match = form[role]?.exec(words);
      if (!match) continue;
      const before = code.text.slice(lineStart(code.text, comment.start), comment.start);
      // After code, `// region` is a remark on that code.
      if (form.family === 'region' && !isBlank(before)) return undefined;
      // Only Visual Basic's `#Region` has a capital. `//Region of a bucket` is a remark.
      if (words.startsWith('Region') && code.text[comment.start] !== '#') return undefined;
      return { form, role, name: match.slice(1).join(''), comment, before };
    }
  }
  return undefined;
}

/** The open region that an end closes: the one that it names, or else the innermost of its family. */
function closedBy(end: Tag, open: readonly Tag[]): number {
  const isKin = ({ form, before }: Tag): boolean =>
    form.family === end.form.family && (!form.needsEnd || before === end.before);
  const named = end.name === '' ? -1 : open.findLastIndex((tag) => isKin(tag) && tag.name === end.name);
  return named >= 0 || (end.name !== '' && !end.form.allowsRemark) ? named : open.findLastIndex(isKin);
}

function regionOf({ text, span }: Code, start: Tag, end: Tag | undefined): Region {
  const isCovered = ({ form, role, before }: Tag): boolean =>
    role === 'line' || (form.coversOwnLine === true && !isBlank(before));
  const from = isCovered(start) ? lineStart(text, start.comment.start) : lineEnd(text, start.comment.end);
  const to = end && (isCovered(end) ? lineEnd(text, end.comment.end) + 1 : lineStart(text, end.comment.start));
  const content = { start: from, end: Math.max(from, Math.min(to ?? span.end, text.length)) };
  const { effect, mayStayOpen } = start.form;
  return { effect, mayStayOpen, name: start.name, opener: start.comment, closer: end?.comment, content };
}

export function regionsIn(code: Code, path: string): Regions | UnplacedDiagnostic {
  const tags = commentsLike(code, path, TOOL_HINT).flatMap((comment) => tagIn(code, comment) ?? []);
  const regions: Region[] = [];
  const open: Tag[] = [];
  for (const tag of tags) {
    if (tag.role === 'line') regions.push(regionOf(code, tag, tag));
    else if (tag.role === 'end') {
      const at = closedBy(tag, open);
      if (at >= 0) regions.push(regionOf(code, open.splice(at, 1)[0]!, tag));
    } else if (open.push(tag) > MAX_NESTING) {
      const cause = `the regions of ${path} nest deeper than the limit of ${MAX_NESTING} levels`;
      return { code: 'limit-exceeded', cause, remedy: 'close the regions that are left open' };
    }
  }
  for (const tag of open) if (!tag.form.needsEnd) regions.push(regionOf(code, tag, undefined));
  return {
    regions: regions.sort((a, b) => a.opener.start - b.opener.start),
    markers: tags.filter((tag) => !(tag.form.needsEnd && open.includes(tag))).map(({ comment }) => comment),
  };
}
