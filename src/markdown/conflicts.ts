import { countWhile } from '../shared/lines.ts';
import type { Lines } from './lines.ts';

/** From the start of the `<<<<<<<` line to the start of the `>>>>>>>` line. */
export interface Conflict {
  readonly start: number;
  readonly end: number;
}

export interface Conflicts {
  /** By the offset of the marker's line. */
  readonly markers: ReadonlyMap<number, 'start' | 'side' | 'end'>;
  readonly around: (offset: number) => Conflict | undefined;
}

const NONE: Conflicts = { markers: new Map(), around: () => undefined };

/** Only a whole set of markers of one size counts: alone, they are a heading's underline or a deep quote. */
export function findConflicts({ text }: Lines): Conflicts {
  if (!text.includes('<<<<<<<')) return NONE;
  const markers = new Map<number, 'start' | 'side' | 'end'>();
  const all: Conflict[] = [];
  let open: { start: number; size: number; sides: number[] } | undefined;
  for (const { 0: marker, index } of text.matchAll(/(?<![^\n])(?:(?:<+|>+|\|+)(?![^ \r\n])|=+(?![^\r\n]))/g)) {
    if (marker.length < 7) continue;
    // With diff3, the base can hold a conflict of its own, whose markers are longer.
    if (marker[0] === '<' && !(open?.sides.length && marker.length > open.size)) {
      open = { start: index, size: marker.length, sides: [] };
    } else if (marker.length !== open?.size) {
      continue;
    } else if (marker[0] !== '>') {
      open.sides.push(index);
    } else if (open.sides.length > 0) {
      markers.set(open.start, 'start').set(index, 'end');
      for (const side of open.sides) markers.set(side, 'side');
      all.push({ start: open.start, end: index });
      open = undefined;
    }
  }
  const around = (offset: number): Conflict | undefined => {
    const conflict = all[countWhile(all, ({ end }) => end < offset)];
    return conflict && conflict.start <= offset ? conflict : undefined;
  };
  return { markers, around };
}
