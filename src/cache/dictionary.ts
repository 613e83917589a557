import { crc32 } from 'node:zlib';
import { attempt } from '../shared/attempt.ts';
import { Segment, writeSegment, type SegmentKey, type SegmentRow } from './segment.ts';

/** Two checksums and a length tell keys apart. A row holds its key too, so a clash can only cost a miss. */
const numbersOf = (key: string): SegmentKey => [crc32(key), crc32(`${key}\0${key}`), key.length];

/** JSON values by text keys, in one file that is written whole. Reading a value decodes no other. */
export class Dictionary {
  private readonly segment: Segment;

  /** A file that is absent, damaged or another build's holds nothing. */
  constructor(file: string) {
    this.segment = new Segment(file);
  }

  get<T>(key: string): T | undefined {
    const json = this.text(key);
    return json === undefined ? undefined : (JSON.parse(json) as T);
  }

  /** For a value that was written as a string. */
  text(key: string): string | undefined {
    const bytes = this.segment.get(numbersOf(key));
    const end = bytes?.indexOf(0);
    return bytes?.toString('utf8', 0, end) === key ? bytes.toString('utf8', end! + 1) : undefined;
  }

  /** Writes all the entries or, if the folder cannot be written, none. A string is kept as it is, without JSON's escapes. */
  static write(file: string, entries: Iterable<readonly [string, unknown]>): void {
    const rows = Array.from(entries, ([key, value]): SegmentRow => {
      const text = typeof value === 'string' ? value : JSON.stringify(value);
      return { key: numbersOf(key), value: Buffer.from(`${key}\0${text}`) };
    });
    attempt(() => writeSegment(file, rows));
  }
}
