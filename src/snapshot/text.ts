import { isUtf8 } from 'node:buffer';

/** A file's text, with what it takes to write the same bytes back. */
export interface Text {
  readonly text: string;
  /** `legacy` is not valid UTF-8: each invalid byte stands in `text` as the lone surrogate U+DC00 + byte. */
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'legacy';
  /** The file starts with a byte-order mark, which `text` lacks. */
  readonly mark: boolean;
}

type Wide = 'utf-16le' | 'utf-16be';

/** As far as git looks for the zero byte that makes a file binary. */
const SNIFFED_BYTES = 8000;
const ESCAPE_BASE = 0xdc00;
// With the `u` flag, the second half of a pair does not match.
const LEGACY_BYTE = /[\udc80-\udcff]/u;

/** Undefined for a binary file. */
export function decode(bytes: Buffer): Text | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decodeWide(bytes.subarray(2), 'utf-16le', true);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeWide(bytes.subarray(2), 'utf-16be', true);
  const zero = bytes.indexOf(0);
  if (zero !== -1 && zero < SNIFFED_BYTES) {
    const encoding = guessWide(bytes.subarray(0, SNIFFED_BYTES));
    return encoding && decodeWide(bytes, encoding, false);
  }
  const mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const rest = mark ? bytes.subarray(3) : bytes;
  return isUtf8(rest)
    ? { text: rest.toString('utf8'), encoding: 'utf-8', mark }
    : { text: decodeLegacy(rest), encoding: 'legacy', mark };
}

/** The bytes of `text`, saved as `like` was. */
export function encode(text: string, like: Text): Buffer {
  const marked = like.mark ? `\ufeff${text}` : text;
  if (like.encoding === 'utf-16le') return Buffer.from(marked, 'utf16le');
  if (like.encoding === 'utf-16be') return Buffer.from(marked, 'utf16le').swap16();
  return hasLegacyBytes(text) ? encodeLegacy(marked) : Buffer.from(marked, 'utf8');
}

export const withLf = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

/** Whether some of the text is bytes of an unknown code page. */
export const hasLegacyBytes = (text: string): boolean => LEGACY_BYTE.test(text);

function decodeWide(bytes: Buffer, encoding: Wide, mark: boolean): Text | undefined {
  if (bytes.length % 2 === 1) return undefined;
  const text = (encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  return text.slice(0, SNIFFED_BYTES / 2).includes('\0') ? undefined : { text, encoding, mark };
}

/** Markup and code in any script hold a fair share of ASCII and no control codes; binary data seldom does both. */
function guessWide(head: Buffer): Wide | undefined {
  const asciiCount = (low: number): number => {
    let count = 0;
    for (let at = 0; at + 1 < head.length; at += 2) {
      if (head[at + 1 - low] !== 0) continue;
      const code = head[at + low]!;
      if (code < 9 || (code > 13 && code < 32 && code !== 27)) return 0;
      if (code < 128) count++;
    }
    return count;
  };
  const [little, big] = [asciiCount(0), asciiCount(1)];
  if (Math.max(little, big) < Math.max(2, head.length / 32)) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}

/** The length of the valid UTF-8 sequence at `at`, or 0. */
function sequenceLength(bytes: Buffer, at: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return 1;
  // In a legacy text most such bytes have no continuation byte after them, and so need no call.
  if (lead < 0xc2 || ((bytes[at + 1] ?? 0) & 0xc0) !== 0x80) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  return isUtf8(bytes.subarray(at, at + length)) ? length : 0;
}

function decodeLegacy(bytes: Buffer): string {
  const wide = Buffer.allocUnsafe(bytes.length * 2);
  let size = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length > 1) size += wide.write(bytes.toString('utf8', at, at + length), size, 'utf16le');
    else size = wide.writeUInt16LE(bytes[at]! + (length === 0 ? ESCAPE_BASE : 0), size);
    at += length || 1;
  }
  return wide.toString('utf16le', 0, size);
}

function encodeLegacy(text: string): Buffer {
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let size = 0;
  let from = 0;
  for (const { index } of text.matchAll(new RegExp(LEGACY_BYTE, 'gu'))) {
    if (index > from) size += bytes.write(text.slice(from, index), size);
    bytes[size++] = text.charCodeAt(index) - ESCAPE_BASE;
    from = index + 1;
  }
  return bytes.subarray(0, size + bytes.write(text.slice(from), size));
}
