import type { Reader } from './reader.ts';
import { isName } from './tokens.ts';

const IN_ANGLES: ReadonlySet<string> = new Set([',', '.', '?', '*', ':', '->', '&', '(']);

/** Comparisons can look like type arguments for a while; a failed look as long as this is not repeated. */
const LONG_LOOK = 64;

/** Type arguments or parameters. If they do not close, gives `~index` of the token that cannot be part of them. */
export function closeAngles(reader: Reader, from: number): number {
  if (from > reader.comparisons.from && from < reader.comparisons.to) return ~(from + 1);
  const end = scanAngles(reader, from);
  if (~end - from > LONG_LOOK) reader.comparisons = { from, to: ~end };
  return end;
}

function scanAngles(reader: Reader, from: number): number {
  for (let at = from, depth = 0; ;) {
    const kind = reader.kind(at);
    if (reader.interrupts(at)) return ~at;
    if (kind === '<') depth++;
    else if (kind === '>') {
      if (--depth === 0) return at + 1;
    } else if (kind === '@') {
      at = Math.max(at + 1, reader.skipAnnotation(at, true));
      continue;
    } else if (!isName(kind) && !IN_ANGLES.has(kind)) return ~at;
    else if (kind === '&' && reader.kind(at + 1) === '&') return ~at;
    at = reader.next(at);
  }
}

export function skipAngles(reader: Reader, from: number): number {
  if (reader.kind(from) !== '<') return from;
  const end = closeAngles(reader, from);
  return end < 0 ? ~end : end;
}

export function skipTypeModifiers(reader: Reader, from: number): number {
  for (let at = from; ;) {
    if (reader.interrupts(at)) return at;
    let after = reader.skipAnnotation(at, true);
    const word = reader.word(at);
    const following = reader.kind(at + 1);
    if (word === 'suspend' && (following === '(' || following === '@' || isName(following))) after = at + 1;
    else if (word === 'context' && following === '(') after = reader.next(at + 1);
    if (after === at) return at;
    at = after;
  }
}

/** One step of a type: a name with its arguments, or parentheses, and any question marks. */
export function skipTypeSegment(reader: Reader, from: number): number {
  let at = from;
  if (reader.kind(at) === '(') at = reader.next(at);
  else if (reader.hasName(at)) at = skipAngles(reader, at + 1);
  else return from;
  while (reader.kind(at) === '?' && !(reader.kind(at + 1) === ':' && reader.touches(at + 1))) at++;
  return at;
}

export function skipType(reader: Reader, from: number): number {
  for (let at = from; ;) {
    const segment = skipTypeModifiers(reader, at);
    const end = skipTypeSegment(reader, segment);
    if (end === segment) return segment;
    const kind = reader.kind(end);
    const goesOn =
      (kind === '.' && reader.kind(end + 1) !== '.') ||
      (kind === '->' && reader.kind(segment) === '(') ||
      (kind === '&' && reader.kind(end + 1) !== '&');
    if (!goesOn) return end;
    at = end + 1;
  }
}
