// A file whose text lacks a name cannot declare it, so words decide which files are parsed at all.

const WORD = /[\w\u0080-\uffff]+/g;

export const wordsOf = (text: string): string[] => text.match(WORD) ?? [];

const ESCAPE = /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2}))/gi;

/**
 * A source's text with the names that it declares but does not spell: that of an unnamed companion object, and the
 * titles that hold an escape.
 */
export function withUnspelledNames(text: string): string {
  const unescape = (_: string, ...digits: string[]): string =>
    String.fromCodePoint(parseInt(digits[0] ?? digits[1] ?? digits[2]!, 16));
  const unescaped = text.includes('\\') ? text.replace(ESCAPE, unescape).replace(/\\[ntr]/g, ' ') : text;
  return text + (unescaped === text ? '' : ` ${unescaped}`) + (text.includes('companion') ? ' Companion' : '');
}

const isWordCode = (code: number): boolean =>
  code > 127 || code === 95 || ((code | 32) >= 97 && (code | 32) <= 122) || (code >= 48 && code <= 57);

/** The last word of a name, which any file that declares the name holds. Empty for a name with no word in it. */
export const lastWordOf = (name: string): string => wordsOf(name).at(-1) ?? '';

/** The names that a run looks for, as a quick test of whether a file is worth parsing. */
export class WordFilter {
  /** By its last word, the other words of each wanted name. */
  readonly names = new Map<string, string[][]>();
  /** Names of packages, which in some languages only a file's path spells. */
  readonly scopes = new Set<string>();
  /** Parts of words, from globs. The empty one is in every file. */
  readonly fragments = new Set<string>();

  /** Has a 1 at the top bits of each wanted word's hash. */
  private hashTable: Uint8Array | undefined;

  addName(name: string): void {
    this.hashTable = undefined;
    const words = wordsOf(name);
    const last = words.pop();
    if (last === undefined) this.fragments.add(name);
    else if (words.length === 0 || !this.names.has(last)) this.names.set(last, [words]);
    else this.names.get(last)?.push(words);
  }

  addScope(name: string): void {
    const word = wordsOf(name).pop() ?? '';
    this.scopes.add(word);
    this.addName(word);
  }

  get isEmpty(): boolean {
    return this.names.size === 0 && this.fragments.size === 0;
  }

  /** Words of which each file that passes holds one; `undefined` if a file may pass in another way. */
  neededWords(): string[] | undefined {
    return this.scopes.size + this.fragments.size > 0 ? undefined : [...this.names.keys()];
  }

  isInPath(path: string): boolean {
    if (this.scopes.size > 0 && wordsOf(path.replaceAll('-', '_')).some((word) => this.scopes.has(word))) return true;
    return this.fragments.size > 0 && [...this.fragments].some((fragment) => path.includes(fragment));
  }

  isIn(source: string): boolean {
    const text = withUnspelledNames(source);
    for (const fragment of this.fragments) if (text.includes(fragment)) return true;
    if (this.names.size <= 16 && ![...this.names.keys()].some((word) => text.includes(word))) return false;
    const table = (this.hashTable ??= hashTableOf(this.names.keys()));
    let all: Set<string> | undefined;
    let seen: Set<string> | undefined;
    const has = (word: string): boolean => (all ??= new Set(wordsOf(text))).has(word);
    // Every source of a project comes through here, so a word is cut out of the text only if its hash is in the table.
    for (let at = 0, start = 0, value = HASH_SEED; at <= text.length; at++) {
      const code = at < text.length ? text.charCodeAt(at) : 0;
      if (isWordCode(code)) {
        value = hashStep(value, code);
        continue;
      }
      if (at > start && table[value >>> HASH_SHIFT] === 1) {
        const word = text.slice(start, at);
        const others = seen?.has(word) ? undefined : this.names.get(word);
        if (others?.some((words) => words.every(has))) return true;
        if (others) (seen ??= new Set()).add(word);
      }
      start = at + 1;
      value = HASH_SEED;
    }
    return false;
  }

  /** A test on the result of `bloomFilterOf`, which may pass wrongly but never fails wrongly. `undefined` if reading the text is as quick. */
  summaryTest(): ((summary: Buffer) => boolean) | undefined {
    if (this.fragments.size > 0 || this.names.size > MOST_PROBED_NAMES) return undefined;
    const names: number[][] = [];
    this.names.forEach((others, last) => others.forEach((words) => names.push(words.concat(last).map(hash))));
    if (names.length > MOST_PROBED_NAMES) return undefined;
    return (summary) => names.some((hashes) => hashes.every((wordHash) => probe(summary, wordHash, false)));
  }
}

const MOST_PROBED_NAMES = 1000;
const PROBES = 8;
const BYTES_PER_WORD = 2;

const HASH_SEED = 0x811c9dc5 | 0;
const hashStep = (value: number, code: number): number => Math.imul(value ^ code, 0x01000193);

/** FNV-1a. */
export function hash(word: string): number {
  let value = HASH_SEED;
  for (let i = 0; i < word.length; i++) value = hashStep(value, word.charCodeAt(i));
  return value;
}

const HASH_SHIFT = 14;

function hashTableOf(words: Iterable<string>): Uint8Array {
  const table = new Uint8Array(2 ** (32 - HASH_SHIFT));
  for (const word of words) table[hash(word) >>> HASH_SHIFT] = 1;
  return table;
}

function probe(bits: Buffer, seed: number, set: boolean): boolean {
  const size = bits.length * 8;
  for (let i = 0, value = seed; i < PROBES; i++) {
    value = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d) + i;
    const bit = (value >>> 2) % size;
    if (set) bits[bit >> 3]! |= 1 << (bit & 7);
    else if (!(bits[bit >> 3]! & (1 << (bit & 7)))) return false;
  }
  return true;
}

/** A Bloom filter of a text's words, which spares the hook from reading a file to learn that it lacks a name. */
export function bloomFilterOf(text: string): Buffer {
  const words = new Set(wordsOf(withUnspelledNames(text)));
  const bits = Buffer.alloc(8 + words.size * BYTES_PER_WORD);
  for (const word of words) probe(bits, hash(word), true);
  return bits;
}
