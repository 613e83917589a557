import type { Reader } from './reader.ts';
import { isCloser, isName, isOpener } from './tokens.ts';
import { closeAngles, skipType } from './types.ts';

export interface Extent {
  readonly end: number;
  /** False if it is empty or stops after an operator. */
  readonly whole: boolean;
}

const CONDITIONS: ReadonlySet<string> = new Set(['if', 'when', 'while', 'for', 'catch']);
const PREFIXES: ReadonlySet<string> = new Set(['throw', 'try', 'do', 'else', 'finally']);

/** Whether a line that opens with this token carries on a complete expression above it. */
function continuesLine(reader: Reader, at: number): boolean {
  const kind = reader.kind(at);
  if (kind === '.' || kind === '?' || kind === '&' || kind === '|' || kind === '{') return true;
  const word = reader.word(at);
  if (word === 'catch') return reader.kind(at + 1) === '(';
  return word === 'as' || word === 'else' || (word === 'finally' && reader.kind(at + 1) === '{');
}

/**
 * Finds the end of an expression or statement. Brackets are stepped over, so all that matters is whether an operand
 * is still due at the end of a line. In a class header (`beforeBody`) a brace opens the body, not a lambda.
 */
export function skipExpression(reader: Reader, from: number, limit: number, beforeBody = false): Extent {
  let due = true;
  let at = from;
  while (at < limit) {
    const kind = reader.kind(at);
    if (reader.opensLine(at) && (due ? reader.declares(at) : !continuesLine(reader, at))) break;
    if (kind === ';' && reader.word(at + 1) !== 'else') break;
    if (kind === ',' || isCloser(kind)) break;
    if (beforeBody && !due && (kind === '{' || reader.word(at) === 'where')) break;

    if (kind === 'word') {
      const word = reader.word(at);
      const before = reader.kind(at - 1);
      at++;
      if (due && (before === '::' || before === '.')) due = false;
      else if (word === 'as' || word === 'is') {
        const type = reader.kind(at) === '?' ? at + 1 : at;
        at = skipType(reader, type);
        due = at === type;
      } else if (word === 'in') {
        // The `!` of `!in` has already made an operand due, but `in` is never one.
        due = true;
      } else if (CONDITIONS.has(word)) {
        if (reader.kind(at) === '(') at = reader.next(at);
        due = true;
      } else if (word === 'fun' && due) {
        at = skipAnonymousHeader(reader, at);
      } else if (word === 'object' && due) {
        at = skipObjectHeader(reader, at, limit);
      } else {
        const labelled = reader.kind(at) === '@' && reader.touches(at);
        const jumps = word === 'return' || word === 'this' || word === 'super' || word === 'break';
        if (labelled) at += jumps || word === 'continue' ? 2 : 1;
        if (word === 'return') due = at < limit && !reader.opensLine(at) && reader.kind(at) !== ';';
        // A word after an operand is an infix call.
        else due = !due || PREFIXES.has(word) || (labelled && !jumps && word !== 'continue');
      }
    } else if (kind === '@') {
      at = Math.max(at + 1, reader.skipAnnotation(at));
    } else if (kind === '<' && !due && isName(reader.kind(at - 1))) {
      const end = closeAngles(reader, at);
      due = end < 0;
      at = due ? at + 1 : end;
    } else if (
      (kind === '!' || kind === '+' || kind === '-') &&
      reader.kind(at + 1) === kind &&
      reader.touches(at + 1)
    ) {
      at += 2;
    } else {
      if (kind === 'quoted') due = !due;
      else due = !(isOpener(kind) || kind === 'literal' || kind === 'string' || kind === 'bad');
      at = reader.next(at);
    }
  }
  return { end: Math.min(at, limit), whole: !due };
}

function skipAnonymousHeader(reader: Reader, from: number): number {
  const at = skipType(reader, from);
  return reader.kind(at) === ':' ? skipType(reader, at + 1) : at;
}

/** Up to the brace of an object expression; its supertypes hold commas and may span lines. */
function skipObjectHeader(reader: Reader, from: number, limit: number): number {
  let at = from;
  while (at < limit && reader.kind(at) !== '{' && !reader.interrupts(at)) at = reader.next(at);
  return at;
}
