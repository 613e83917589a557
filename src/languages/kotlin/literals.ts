// Each `skip` function takes the offset where its subject opens, and gives the offset after it. If the subject never
// ends it gives `~offset` of where the search stopped, or `TOO_DEEP`.
import { withoutEscapes } from '../../shared/escapes.ts';
import { MAX_NESTING } from '../../shared/limits.ts';
import { lineEnd } from '../../shared/lines.ts';
import { CLOSE_BRACE, OPEN_BRACE, STAR } from './tokens.ts';

export const TOO_DEEP = -0x7fffffff;

const NEWLINE = 10;
const QUOTE = 34;
const DOLLAR = 36;
const APOSTROPHE = 39;
const SLASH = 47;
const BACKSLASH = 92;
const BACKTICK = 96;

export function skipBlockComment(text: string, at: number): number {
  let depth = 1;
  for (let from = at + 2; ;) {
    const slash = text.indexOf('/', from);
    if (slash < 0) return ~text.length;
    if (slash > from && text.charCodeAt(slash - 1) === STAR) {
      from = slash + 1;
      if (--depth === 0) return from;
    } else if (text.charCodeAt(slash + 1) === STAR) {
      from = slash + 2;
      if (++depth > MAX_NESTING) return TOO_DEEP;
    } else from = slash + 1;
  }
}

export function skipCharacter(text: string, at: number): number {
  const escaped = text.charCodeAt(at + 1) === BACKSLASH;
  const last = at + (!escaped ? 2 : text[at + 2] === 'u' ? 7 : 3);
  for (let i = at + 1; i < last; i++) if (text.charCodeAt(i) === NEWLINE) return ~i;
  return text.charCodeAt(last) === APOSTROPHE ? last + 1 : ~(at + 1);
}

export function skipQuotedName(text: string, at: number): number {
  let i = at + 1;
  for (; i < text.length; i++) {
    const char = text.charCodeAt(i);
    if (char === BACKTICK) return i + 1;
    if (char === NEWLINE) break;
  }
  return ~i;
}

/** `at` is the first quote. It takes as many dollars to open a template as stand before that quote. */
export function skipString(text: string, at: number, depth: number): number {
  let needed = 0;
  while (at > needed && text.charCodeAt(at - needed - 1) === DOLLAR) needed++;
  const raw = text.charCodeAt(at + 1) === QUOTE && text.charCodeAt(at + 2) === QUOTE;
  const { length } = text;
  for (let i = at + (raw ? 3 : 1); i < length;) {
    const char = text.charCodeAt(i++);
    if (char === QUOTE) {
      if (!raw) return i;
      const first = i - 1;
      while (text.charCodeAt(i) === QUOTE) i++;
      if (i - first >= 3) return i;
    } else if (char === DOLLAR) {
      const first = i - 1;
      while (text.charCodeAt(i) === DOLLAR) i++;
      if (i - first >= needed && text.charCodeAt(i) === OPEN_BRACE) {
        i = skipTemplate(text, i, depth + 1);
        if (i < 0) return i;
      }
    } else if (!raw) {
      if (char === NEWLINE) return ~i;
      if (char === BACKSLASH && text.charCodeAt(i) !== NEWLINE) i++;
    }
  }
  return ~length;
}

function skipTemplate(text: string, at: number, outerDepth: number): number {
  let depth = outerDepth;
  for (let i = at + 1; i < text.length;) {
    if (depth > MAX_NESTING) return TOO_DEEP;
    const char = text.charCodeAt(i);
    if (char === QUOTE) i = skipString(text, i, depth);
    else if (char === APOSTROPHE) i = skipCharacter(text, i);
    else if (char === BACKTICK) i = skipQuotedName(text, i);
    else if (char === SLASH && text.charCodeAt(i + 1) === STAR) i = skipBlockComment(text, i);
    else if (char === SLASH && text.charCodeAt(i + 1) === SLASH) i = lineEnd(text, i);
    else {
      i++;
      if (char === OPEN_BRACE) depth++;
      else if (char === CLOSE_BRACE && depth-- === outerDepth) return i;
    }
    if (i < 0) return i;
  }
  return ~text.length;
}

/** What stands between the quotes of a string token, as written. */
export function stringContent(token: string): string {
  const open = token.indexOf('"');
  const quotes = token.startsWith('"""', open) ? 3 : 1;
  return token.slice(open + quotes, -quotes);
}

/** The text of a string token with its escapes undone. Templates stay as written. */
export const stringValue = (token: string): string =>
  /^\$*"""/.test(token) ? stringContent(token) : withoutEscapes(stringContent(token));
