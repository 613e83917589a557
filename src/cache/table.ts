import { dirname } from 'node:path';
import { discard, sweepDrafts } from '../snapshot/write.ts';
import { Segment, sizeOf, writeSegment, type SegmentKey, type SegmentRow } from './segment.ts';

const MOST_BYTES = 48 * 2 ** 20;
const MOST_RECENT_BYTES = 256 * 2 ** 10;

const hexAt = (id: string, from: number): number => parseInt(id.slice(from, from + 8), 16);

const keyOf = (id: string, variant: number): SegmentKey => [
  hexAt(id, 0),
  hexAt(id, 8),
  (hexAt(id, 16) ^ variant) >>> 0,
];

/** Past the limit of size, the first rows are left out. */
function withinLimit(rows: readonly SegmentRow[]): SegmentRow[] {
  let size = 0;
  return rows.slice(rows.findLastIndex((row) => (size += sizeOf(row)) > MOST_BYTES) + 1);
}

/**
 * Values by blob id, on disk. New ones go to a small segment, which is folded into the large one now and then, so a
 * commit does not rewrite the whole cache. Two runs at once may lose each other's additions, and nothing else.
 */
export class Table {
  hits = 0;
  misses = 0;
  private readonly recent: Segment;
  private readonly settled: Segment;
  /** All that this run added, which it may ask for again. */
  private readonly added = new Map<string, SegmentRow>();
  private isSaved = true;

  constructor(private readonly file: string) {
    this.recent = new Segment(`${file}.recent`);
    this.settled = new Segment(file);
  }

  /** `variant` tells apart the facts that one blob has under different extensions. */
  get(id: string, variant: number): Buffer | undefined {
    const key = keyOf(id, variant);
    const value = this.settled.get(key) ?? this.recent.get(key) ?? this.added.get(id + variant)?.value;
    if (value) this.hits++;
    else this.misses++;
    return value;
  }

  set(id: string, variant: number, value: Buffer): void {
    this.isSaved = false;
    this.added.set(id + variant, { key: keyOf(id, variant), value });
  }

  save(): void {
    if (this.isSaved) return;
    this.isSaved = true;
    const rows = [...this.recent.all(), ...this.added.values()];
    if (rows.reduce((size, row) => size + sizeOf(row), 0) <= MOST_RECENT_BYTES)
      return writeSegment(`${this.file}.recent`, rows);
    writeSegment(this.file, withinLimit([...this.settled.all(), ...rows]));
    discard(`${this.file}.recent`);
    sweepDrafts(dirname(this.file));
  }
}
