import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import { discard, writeDraft } from '../snapshot/write.ts';

// A segment is a file: [checksum, version, count], then `count` rows of [key, key, key, offset, length] sorted by
// key, then the values, oldest first. All numbers are 32 bits. Finding one value decodes no other.
const HEAD = 3;
const ROW = 5;

export type Row = readonly [a: number, b: number, c: number, value: Buffer];

export class Segment {
  private readonly count: number = 0;
  private readonly rows: Uint32Array = new Uint32Array();
  private readonly used: Uint8Array;
  readonly bytes: Buffer = Buffer.alloc(0);

  constructor(file: string, version: number) {
    try {
      const read = readFileSync(file);
      const bytes = read.byteOffset % 4 === 0 ? read : Buffer.from(new Uint8Array(read).buffer);
      const [checksum, found, count = 0] = new Uint32Array(bytes.buffer, bytes.byteOffset, HEAD);
      if (found === version && checksum === crc32(bytes.subarray(4))) {
        this.rows = new Uint32Array(bytes.buffer, bytes.byteOffset + HEAD * 4, count * ROW);
        [this.count, this.bytes] = [count, bytes];
      }
    } catch {
      // A cache that is absent or damaged is an empty one.
    }
    this.used = new Uint8Array(this.count);
  }

  get(a: number, b: number, c: number): Buffer | undefined {
    const { rows, count } = this;
    let low = 0;
    for (let high = count; low < high;) {
      const middle = (low + high) >>> 1;
      if (rows[middle * ROW]! < a) low = middle + 1;
      else high = middle;
    }
    for (; low < count && rows[low * ROW] === a; low++) {
      if (rows[low * ROW + 1] !== b || rows[low * ROW + 2] !== c) continue;
      this.used[low] = 1;
      return this.valueAt(low);
    }
    return undefined;
  }

  /** All rows, in the order in which to drop them: those that this run did not use first, then the oldest. */
  all(): Row[] {
    const { rows, used } = this;
    return Array.from(used.keys())
      .sort((i, j) => used[i]! - used[j]! || rows[i * ROW + 3]! - rows[j * ROW + 3]!)
      .map((i) => [rows[i * ROW]!, rows[i * ROW + 1]!, rows[i * ROW + 2]!, this.valueAt(i)]);
  }

  private valueAt(i: number): Buffer {
    const offset = this.rows[i * ROW + 3]!;
    return this.bytes.subarray(offset, offset + this.rows[i * ROW + 4]!);
  }
}

export const sizeOf = (row: Row): number => row[3].length + ROW * 4;

export async function writeSegment(file: string, version: number, rows: readonly Row[]): Promise<void> {
  let offset = (HEAD + rows.length * ROW) * 4;
  const placed = rows.map(([a, b, c, value]) => [a, b, c, (offset += value.length) - value.length, value.length]);
  const numbers = new Uint32Array(HEAD + rows.length * ROW);
  numbers.set([0, version, rows.length]);
  placed.sort((x, y) => x[0]! - y[0]!).forEach((row, i) => numbers.set(row, HEAD + i * ROW));
  const bytes = Buffer.concat([Buffer.from(numbers.buffer), ...rows.map((row) => row[3])]);
  bytes.set(new Uint8Array(Uint32Array.of(crc32(bytes.subarray(4))).buffer));
  mkdirSync(dirname(file), { recursive: true });
  const draft = await writeDraft(dirname(file), bytes);
  try {
    renameSync(draft, file);
  } catch (error) {
    discard(draft);
    throw error;
  }
}
