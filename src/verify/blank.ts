import { lex } from '../languages/lexer/lexer.ts';
import type { Lexicon } from '../languages/lexer/lexicons.ts';

/** Spaces in place of a text, so that what follows keeps its line and its offset. */
export const blank = (text: string): string => text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));

/** Blanks the strings and comments of a text, but for those that `keeps` accepts. */
export function blankLiterals(
  text: string,
  lexicon: Lexicon,
  keeps: (literal: string, offset: number) => boolean = () => false,
): string {
  let [code, at] = ['', 0];
  for (const { kind, start, end } of lex(text, lexicon)) {
    if (start < at || (kind !== 'string' && kind !== 'comment')) continue;
    const literal = text.slice(start, end);
    code += text.slice(at, start) + (keeps(literal, start) ? literal : blank(literal));
    at = end;
  }
  return code + text.slice(at);
}
