import { crc32 } from 'node:zlib';
import { BUILD } from '../shared/build.ts';
import { Segment, writeSegment, type Row } from './segment.ts';

/** Two checksums and a length tell keys apart. A row holds its key too, so a clash can only cost a miss. */
const numbersOf = (key: string): [number, number, number] => [crc32(key), crc32(`${key}\0${key}`), key.length];

/** JSON values by text keys, in one file that is written whole. Reading a value decodes no other. */
export class Dictionary {
  private readonly segment: Segment;

  /** A file that is absent, damaged or another build's holds nothing. */
  constructor(file: string) {
    this.segment = new Segment(file, BUILD);
  }

  get<T>(key: string): T | undefined {
    const bytes = this.segment.get(...numbersOf(key));
    const [found, value] = bytes ? (JSON.parse(bytes.toString()) as [string, T]) : [];
    return found === key ? value : undefined;
  }

  /** Writes all the entries or, if the folder cannot be written, none. */
  static async write(file: string, entries: Iterable<readonly [string, unknown]>): Promise<void> {
    const rows = Array.from(entries, (entry): Row => [...numbersOf(entry[0]), Buffer.from(JSON.stringify(entry))]);
    await writeSegment(file, BUILD, rows).catch(() => undefined);
  }
}
