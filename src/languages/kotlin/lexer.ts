import { MAX_NESTING } from '../../shared/limits.ts';
import { lineEnd } from '../../shared/lines.ts';
import { matchAt } from '../../shared/patterns.ts';
import type { Span, ParseError } from '../language.ts';
import { skipBlockComment, skipCharacter, skipQuotedName, skipString, TOO_DEEP } from './literals.ts';
import { ARROW, BAD, COLONS, LITERAL, QUOTED, STRING, tooDeep, WORD, type Tokens } from './tokens.ts';

const CONFLICT_MARKER = /(?<![^\n])([<=>|])\1{6}/y;
const REST_OF_WORD = /[\w\u0080-\uffff]*/y;
const BEFORE_UNSTARRED_LINE = /\n(?![ \t]*\*)/g;

const SUBJECTS: Readonly<Record<number, string>> = {
  [STRING]: 'a string',
  [LITERAL]: 'a character literal',
  [QUOTED]: 'a name in backticks',
};

/**
 * Splits a text into tokens and pairs its brackets, in one pass. The string or comment that opens at `unendedAt` is
 * taken to lack its end. This loop runs before the JIT has warmed, hence the bare char codes and the few calls.
 */
export function lex(text: string, unendedAt = -1, room = (text.length >> 2) + 64): Tokens {
  const { length } = text;

  const memory = new ArrayBuffer(14 * room);
  const starts = new Int32Array(memory, 0, room);
  const ends = new Int32Array(memory, 4 * room, room);
  const afters = new Int32Array(memory, 8 * room, room);
  const kinds = new Uint8Array(memory, 12 * room, room);
  const breaks = new Uint8Array(memory, 13 * room, room);
  const open: number[] = [];
  const comments: Span[] = [];
  const parseErrors: ParseError[] = [];
  let count = 0;
  let depth = 0;
  let balanced = true;
  // Text after something unended is read a second time. Bounding that keeps the whole linear.
  let rereadable = 16 * length;
  breaks[0] = 1;

  let at = text.startsWith('#!') ? lineEnd(text, 0) : 0;
  while (at < length) {
    const start = at;
    let char = text.charCodeAt(at++);
    if (char <= 32) {
      if (char === 10) breaks[count] = 1;
      while (at < length && text.charCodeAt(at) === 32) at++;
      continue;
    }
    let kind = char;
    if ((char >= 97 && char <= 122) || (char >= 65 && char <= 90) || char === 95 || char > 127) {
      kind = WORD;
      for (; at < length; at++) {
        char = text.charCodeAt(at);
        if (char >= 97 ? char > 122 && char < 128 : char >= 65 ? char > 90 && char !== 95 : char < 48 || char > 57) {
          if (char !== 36) break;
        }
      }
    } else if (char === 40 || char === 123 || char === 91) {
      if (depth === MAX_NESTING) at = TOO_DEEP;
      else open[depth++] = count;
    } else if (char === 41 || char === 125 || char === 93) {
      const opener = depth > 0 ? open[--depth]! : count;
      if (kinds[opener] === (char === 41 ? 40 : char - 2)) afters[opener] = count + 1;
      else balanced = false;
    } else if (char === 34 || char === 36) {
      let quote = start;
      while (text.charCodeAt(quote) === 36) quote++;
      kind = text.charCodeAt(quote) === 34 ? STRING : WORD;
      if (kind === WORD) at = skipWord(text, quote);
      else at = start === unendedAt ? ~start : skipString(text, quote, depth);
    } else if (char >= 48 && char <= 57) {
      kind = LITERAL;
      at = skipWord(text, at);
    } else if (char === 47) {
      const next = text.charCodeAt(at);
      if (next === 47 || next === 42) {
        at = next === 47 ? lineEnd(text, at) : start === unendedAt ? ~start : skipBlockComment(text, start);
        if (at >= 0) {
          comments.push({ start, end: at });
          continue;
        }
      }
    } else if (char === 39) {
      kind = LITERAL;
      at = skipCharacter(text, start);
    } else if (char === 96) {
      kind = QUOTED;
      at = skipQuotedName(text, start);
    } else if ((char === 45 && text.charCodeAt(at) === 62) || (char === 58 && text.charCodeAt(at) === 58)) {
      kind = char === 45 ? ARROW : COLONS;
      at++;
    } else if (breaks[count] === 1 && char !== 46 && char !== 64 && matchAt(CONFLICT_MARKER, text, start)) {
      parseErrors.push({ offset: start, cause: 'a merge conflict is not resolved' });
      at = lineEnd(text, at);
      continue;
    }

    if (at === TOO_DEEP) {
      parseErrors.splice(0, parseErrors.length, tooDeep(start));
      count = depth = comments.length = 0;
      kinds[0] = 0;
      balanced = true;
      break;
    }
    if (at < 0) {
      parseErrors.push({ offset: start, cause: `${SUBJECTS[kind] ?? 'a comment'} never ends` });
      rereadable -= ~at - start;
      at = rereadable < 0 ? length : kind === LITERAL ? start + 1 : unendedEnd(text, start, kind);
      kind = BAD;
    }
    // Few texts have more tokens than a quarter of their length, and room for the worst case is costly to clear.
    if (count === room - 2) return lex(text, unendedAt, length + 3);
    kinds[count] = kind;
    starts[count] = start;
    ends[count++] = at;
  }
  starts[count] = ends[count] = length;
  breaks[count] = 1;
  balanced &&= depth === 0;
  return { text, count, kinds, starts, ends, breaks, afters, comments, parseErrors, balanced, unclosed: new Set() };
}

const skipWord = (text: string, from: number): number => from + matchAt(REST_OF_WORD, text, from)![0].length;

/** Something unended takes the rest of its line, and a comment also the starred lines under it. */
function unendedEnd(text: string, start: number, kind: number): number {
  if (kind === STRING || kind === QUOTED) return lineEnd(text, start);
  return matchAt(BEFORE_UNSTARRED_LINE, text, start)?.index ?? text.length;
}
