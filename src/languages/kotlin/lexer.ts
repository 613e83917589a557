import { MAX_NESTING } from '../../shared/limits.ts';
import { lineEnd } from '../../shared/lines.ts';
import { matchAt } from '../../shared/patterns.ts';
import type { Span, ParseError } from '../language.ts';
import { skipBlockComment, skipCharacter, skipQuotedName, skipString, TOO_DEEP } from './literals.ts';
import { closerOf, isCloser, isOpener, tooDeep, type KotlinTokenKind, type Tokens } from './tokens.ts';

const CONFLICT_MARKER = /(?<![^\n])([<=>|])\1{6}/y;
const REST_OF_WORD = /[\w\u0080-\uffff]*/y;
const BEFORE_UNSTARRED_LINE = /\n(?![ \t]*\*)/g;

const SUBJECTS: Readonly<Record<string, string>> = {
  string: 'a string',
  literal: 'a character literal',
  quoted: 'a name in backticks',
};

/**
 * Splits a text into tokens and pairs its brackets, in one pass. The string or comment that opens at `unendedAt` is
 * taken to lack its end. This loop runs before the JIT has warmed, hence the bare char codes and the few calls.
 */
export function lex(text: string, unendedAt = -1, room = (text.length >> 2) + 64): Tokens {
  const { length } = text;

  const memory = new ArrayBuffer(13 * room);
  const starts = new Int32Array(memory, 0, room);
  const ends = new Int32Array(memory, 4 * room, room);
  const afters = new Int32Array(memory, 8 * room, room);
  const breaks = new Uint8Array(memory, 12 * room, room);
  const kinds: KotlinTokenKind[] = [];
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
    let kind = text[start] as KotlinTokenKind;
    if ((char >= 97 && char <= 122) || (char >= 65 && char <= 90) || char === 95 || char > 127) {
      kind = 'word';
      for (; at < length; at++) {
        char = text.charCodeAt(at);
        if (char >= 97 ? char > 122 && char < 128 : char >= 65 ? char > 90 && char !== 95 : char < 48 || char > 57) {
          if (char !== 36) break;
        }
      }
    } else if (isOpener(kind)) {
      if (depth === MAX_NESTING) at = TOO_DEEP;
      else open[depth++] = count;
    } else if (isCloser(kind)) {
      if (depth > 0 && closerOf(kinds[open[--depth]!]!) === kind) afters[open[depth]!] = count + 1;
      else balanced = false;
    } else if (text[start] === '"' || text[start] === '$') {
      let quote = start;
      while (text[quote] === '$') quote++;
      kind = text[quote] === '"' ? 'string' : 'word';
      if (kind === 'word') at = skipWord(text, quote);
      else at = start === unendedAt ? ~start : skipString(text, quote, depth);
    } else if (char >= 48 && char <= 57) {
      kind = 'literal';
      at = skipWord(text, at);
    } else if (kind === '/' && (text[at] === '/' || text[at] === '*')) {
      at = text[at] === '/' ? lineEnd(text, at) : start === unendedAt ? ~start : skipBlockComment(text, start);
      if (at >= 0) {
        comments.push({ start, end: at });
        continue;
      }
    } else if (text[start] === "'") {
      kind = 'literal';
      at = skipCharacter(text, start);
    } else if (text[start] === '`') {
      kind = 'quoted';
      at = skipQuotedName(text, start);
    } else if ((kind === '-' && text[at] === '>') || (kind === ':' && text[at] === ':')) {
      kind = kind === '-' ? '->' : '::';
      at++;
    } else if (breaks[count] === 1 && kind !== '.' && kind !== '@' && matchAt(CONFLICT_MARKER, text, start)) {
      parseErrors.push({ offset: start, cause: 'a merge conflict is not resolved' });
      at = lineEnd(text, at);
      continue;
    }

    if (at === TOO_DEEP) {
      parseErrors.splice(0, parseErrors.length, tooDeep(start));
      count = depth = comments.length = kinds.length = 0;
      balanced = true;
      break;
    }
    if (at < 0) {
      parseErrors.push({ offset: start, cause: `${SUBJECTS[kind] ?? 'a comment'} never ends` });
      rereadable -= ~at - start;
      at = rereadable < 0 ? length : kind === 'literal' ? start + 1 : unendedEnd(text, start, kind);
      kind = 'bad';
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
function unendedEnd(text: string, start: number, kind: KotlinTokenKind): number {
  if (kind === 'string' || kind === 'quoted') return lineEnd(text, start);
  return matchAt(BEFORE_UNSTARRED_LINE, text, start)?.index ?? text.length;
}
