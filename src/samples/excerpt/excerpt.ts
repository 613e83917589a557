import { KOTLIN } from '../../languages/lexer/lexicons.ts';
import type { Span } from '../../languages/language.ts';
import type { Code } from './code.ts';
import { dedent } from './dedent.ts';
import { linesOf, type Line, type Omissions } from './lines.ts';
import { roleFinder } from './roles.ts';
import { indentOf, isBlank, lineStart, tidy } from './text.ts';
import { unwrap } from './unwrap.ts';

const trimmed = (code: string): string => code.slice(lineStart(code, code.length - code.trimStart().length)).trimEnd();

/** Code that opens with its least indented statement and has no long string needs no tokens to be dedented. */
function isPlain({ lexicon }: Code, lines: readonly Line[], text: string): boolean {
  const first = lines.find((line) => !isBlank(line.text))?.text ?? '';
  const indent = indentOf(first);
  if (/[/#*]/.test(first[indent.length] ?? '') || lexicon!.longStringHint.test(text)) return false;
  return lines.every((line) => line.text.startsWith(indent) || isBlank(line.text));
}

export interface Layout {
  /** `false` keeps every indent as it is in the file. */
  readonly dedent?: boolean;
  /** The pieces may start or end anywhere, so a block that they leave out was not hidden on purpose. */
  readonly isRange?: boolean;
}

/** Joins pieces of code into the text of a block. */
export function excerpt(code: Code, pieces: readonly Span[], omitted: Omissions, layout: Layout): string {
  const lines = pieces.flatMap((piece) => linesOf(code, piece, omitted));
  const text = lines.map((line) => line.text).join('\n');
  if (layout.dedent === false) return trimmed(text);
  if (!code.lexicon) return tidy(text);
  // Kotlin's blocks keep the bytes that Korro's Gradle plugin gives them, and that only takes the common indent.
  const mayUnwrap = code.lexicon !== KOTLIN && !layout.isRange;
  const hasGaps = pieces.length > 1 || omitted.lines.size > 0;
  if (!(mayUnwrap && hasGaps) && isPlain(code, lines, text)) return tidy(text);
  const roleOf = roleFinder(code);
  const unwrapped =
    mayUnwrap && (hasGaps || code.lexicon.isIndented) ? unwrap(code, lines, roleOf) : { lines, shiftAt: () => 0 };
  return trimmed(dedent(code, unwrapped, roleOf).join('\n'));
}
