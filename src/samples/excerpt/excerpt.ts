import { KOTLIN, mayHoldLongString } from '../../languages/lexer/lexicons.ts';
import type { Span } from '../../languages/language.ts';
import { indentOf, isBlank, tidy, trimLines } from '../../shared/lines.ts';
import type { Code } from './code.ts';
import { dedent } from './dedent.ts';
import { linesOf, type Omissions } from './lines.ts';
import { roleFinder } from './roles.ts';
import { unwrap } from './unwrap.ts';

/** Dedents code that needs no tokens: it opens with its least indented statement, and has no long string. */
function dedentPlain({ lexicon }: Code, whole: string): string | undefined {
  const text = trimLines(whole);
  const indent = indentOf(text);
  if ('/#*'.includes(text[indent.length] ?? ' ') || mayHoldLongString(text, lexicon!)) return undefined;
  const lines = text.split('\n');
  for (let i = 0; i < lines.length; i++) {
    if (!lines[i]!.startsWith(indent) && !isBlank(lines[i]!)) return undefined;
    lines[i] = lines[i]!.slice(indent.length);
  }
  return lines.join('\n');
}

/** Whether an excerpt is one run of whole lines with nothing to leave out, as most are. */
function isUnbroken({ text }: Code, [piece, other]: readonly Span[], { comments, lines }: Omissions): boolean {
  if (!piece || other || lines.size > 0 || text[piece.start] !== '\n') return false;
  return comments.every(({ start, end }) => end <= piece.start || start >= piece.end);
}

export interface ExcerptOptions {
  /** `false` keeps every indent as it is in the file. */
  readonly dedent?: boolean;
  /** The pieces may start or end anywhere, so a block that they leave out was not hidden on purpose. */
  readonly isRange?: boolean;
}

/** Joins pieces of code into the text of a block. */
export function excerpt(code: Code, pieces: readonly Span[], omitted: Omissions, layout: ExcerptOptions): string {
  const isSimple = code.lexicon && layout.dedent !== false && isUnbroken(code, pieces, omitted);
  const simple = isSimple ? dedentPlain(code, code.slice(pieces[0]!)) : undefined;
  if (simple !== undefined) return simple;
  const lines = pieces.flatMap((piece) => linesOf(code, piece, omitted));
  const text = lines.map((line) => line.text).join('\n');
  if (layout.dedent === false) return trimLines(text);
  if (!code.lexicon) return tidy(text);
  // Kotlin's blocks keep the bytes that Korro's Gradle plugin gives them, and that only takes the common indent.
  const mayUnwrap = code.lexicon !== KOTLIN && !layout.isRange;
  const hasGaps = pieces.length > 1 || omitted.lines.size > 0;
  const plain = isSimple || (mayUnwrap && hasGaps) ? undefined : dedentPlain(code, text);
  if (plain !== undefined) return plain;
  const roleOf = roleFinder(code);
  const unwrapped =
    mayUnwrap && (hasGaps || code.lexicon.isIndented) ? unwrap(code, lines, roleOf) : { lines, shiftAt: () => 0 };
  return trimLines(dedent(code, unwrapped, roleOf).join('\n'));
}
