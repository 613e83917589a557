import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { BUILD } from '../shared/build.ts';
import { countWhile } from '../shared/lines.ts';
import { writeWhole } from '../snapshot/write.ts';

// A segment is a file: [checksum, build, count], then `count` rows of [key, key, key, offset, length] sorted by
// key, then the values, oldest first. All numbers are 32 bits. Finding one value decodes no other.
const HEAD = 3;
const ROW = 5;

export type SegmentKey = readonly [number, number, number];

export interface SegmentRow {
  readonly key: SegmentKey;
  readonly value: Buffer;
}

export class Segment {
  private readonly rows: Uint32Array = new Uint32Array();
  private readonly used: Uint8Array;
  private readonly bytes: Buffer = Buffer.alloc(0);

  constructor(file: string) {
    try {
      const read = readFileSync(file);
      const bytes = read.byteOffset % 4 === 0 ? read : Buffer.from(new Uint8Array(read).buffer);
      const [checksum, writtenBy, count = 0] = new Uint32Array(bytes.buffer, bytes.byteOffset, HEAD);
      if (writtenBy === BUILD && checksum === crc32(bytes.subarray(4))) {
        this.rows = new Uint32Array(bytes.buffer, bytes.byteOffset + HEAD * 4, count * ROW);
        this.bytes = bytes;
      }
    } catch {
      // A cache that is absent or damaged is an empty one.
    }
    this.used = new Uint8Array(this.rows.length / ROW);
  }

  get([a, b, c]: SegmentKey): Buffer | undefined {
    const { rows, used } = this;
    for (let i = countWhile(used, (_, index) => rows[index * ROW]! < a); rows[i * ROW] === a; i++) {
      if (rows[i * ROW + 1] !== b || rows[i * ROW + 2] !== c) continue;
      used[i] = 1;
      return this.valueAt(i);
    }
    return undefined;
  }

  /** All rows, in the order in which to drop them: those that this run did not use first, then the oldest. */
  all(): SegmentRow[] {
    const { rows, used } = this;
    return Array.from(used.keys())
      .sort((i, j) => used[i]! - used[j]! || rows[i * ROW + 3]! - rows[j * ROW + 3]!)
      .map((i) => ({ key: [rows[i * ROW]!, rows[i * ROW + 1]!, rows[i * ROW + 2]!], value: this.valueAt(i) }));
  }

  private valueAt(i: number): Buffer {
    const offset = this.rows[i * ROW + 3]!;
    return this.bytes.subarray(offset, offset + this.rows[i * ROW + 4]!);
  }
}

export const sizeOf = ({ value }: SegmentRow): number => value.length + ROW * 4;

export function writeSegment(file: string, rows: readonly SegmentRow[]): void {
  let offset = (HEAD + rows.length * ROW) * 4;
  const placed = rows.map(({ key, value }) => [...key, (offset += value.length) - value.length, value.length]);
  const numbers = new Uint32Array(HEAD + rows.length * ROW);
  numbers.set([0, BUILD, rows.length]);
  placed.sort((x, y) => x[0]! - y[0]!).forEach((row, i) => numbers.set(row, HEAD + i * ROW));
  const bytes = Buffer.concat([Buffer.from(numbers.buffer), ...rows.map(({ value }) => value)]);
  bytes.set(new Uint8Array(Uint32Array.of(crc32(bytes.subarray(4))).buffer));
  writeWhole(file, bytes);
}
