import type { Reader } from '../../languages/kotlin/reader.ts';
import type { Range } from '../../languages/kotlin/tokens.ts';
import { closeAngles } from '../../languages/kotlin/types.ts';
import { oneLine } from './declaration.ts';

/** The text of some tokens on one line, without the comments between them. */
export function textOf(reader: Reader, { from, to }: Range): string {
  const whole = reader.source(from, to);
  if (!/[\n/]/.test(whole)) return whole;
  let text = '';
  for (let at = from; at < to; at++)
    text += (reader.opensLine(at) ? '\n' : reader.touches(at) ? '' : ' ') + reader.source(at, at + 1);
  return oneLine(text);
}

/** Splits a range at its commas. */
export function itemsOf(reader: Reader, { from, to }: Range): Range[] {
  const items: Range[] = [];
  let start = from;
  for (let at = from; at < to;) {
    if (reader.kind(at) === ',') {
      items.push({ from: start, to: at });
      start = at + 1;
    }
    const closed = reader.kind(at) === '<' ? closeAngles(reader, at) : -1;
    at = closed > 0 && closed <= to ? closed : reader.next(at);
  }
  return start < to ? [...items, { from: start, to }] : items;
}
