// The traces of all docs and tasks for one state of the index, inverted: from a path or a word to the records that ask
// about it. With it, a commit opens no doc that it cannot affect.
import { Dictionary } from '../cache/dictionary.ts';
import { inBatches } from '../queries/batches.ts';
import { keyOfSet, pathsIn } from '../queries/file-sets.ts';
import type { FileSet } from '../queries/query.ts';
import type { View } from '../queries/view.ts';
import { append, remember } from '../shared/groups.ts';
import { ANY_WORD, wordsOfFile, type Change } from './change.ts';
import { coverOf, coversOf, wordsOfQuery, type Cover } from './covers.ts';
import { isTask, type TraceRecord } from './records.ts';

interface IndexedSet {
  readonly files: FileSet;
  /** The answer to some query about it led to other queries. */
  leadsOn?: boolean;
}

export interface IndexSummary {
  /** The projects' settings at the time. */
  readonly settings: string;
  readonly sets: readonly IndexedSet[];
  readonly tasks: readonly string[];
  readonly recordCount: number;
}

/** What the index has for a word of a set: the records that ask for it and, in a large repository, who holds it. */
interface Postings {
  readonly records: number[];
  holders?: string[];
}

const keyOfPath = (path: string): string => `/${path}`;
/** The records about a set are all under `ANY_WORD`, as are the files that could not be read. */
const keyOfWord = (set: number, word: string): string => `${set} ${word}`;
/** The records that any file of a set may have a part in. */
const keyOfWordless = (set: number): string => `${set}`;

export class ReverseIndex {
  readonly summary: IndexSummary | undefined;
  private readonly dictionary: Dictionary;

  constructor(file: string) {
    this.dictionary = new Dictionary(file);
    this.summary = this.dictionary.get('summary');
  }

  /** What git printed of the index that the traces are of. */
  listing(): string {
    return this.dictionary.text('listing')!;
  }

  /** At least those of the traces that still hold. */
  covers(): Cover[] {
    return this.dictionary.get('covers')!;
  }

  allRecords(): TraceRecord[] {
    return this.recordsAt(Array(this.summary!.recordCount).keys());
  }

  /** The records with a query about one of these paths by itself. */
  recordsAbout(paths: Iterable<string>): TraceRecord[] {
    return this.recordsUnder(Array.from(paths, keyOfPath));
  }

  /** At least the records that a change may alter or, with `onlyLeading`, those to which it may add queries. */
  async recordsNear(change: Change, onlyLeading = false): Promise<TraceRecord[]> {
    const bySet = this.summary!.sets.map(async ({ files, leadsOn }, set) => {
      if ((onlyLeading && !leadsOn) || change.pathsIn(files).length === 0) return [];
      const words = this.postings(keyOfWord(set, ANY_WORD)) ? [...(await change.wordsIn(files)).keys()] : [];
      return [keyOfWordless(set), ...words.map((word) => keyOfWord(set, word))];
    });
    return this.recordsUnder([...Array.from(change.paths, keyOfPath), ...(await Promise.all(bySet)).flat()]);
  }

  /** The files of a set that held a word; `undefined` if that is not known. */
  holdersOf(files: FileSet, word: string): readonly string[] | undefined {
    const set = this.summary!.sets.findIndex((other) => keyOfSet(other.files) === keyOfSet(files));
    return this.postings(keyOfWord(set, word))?.holders;
  }

  private postings(key: string): Postings | undefined {
    return this.dictionary.get(key);
  }

  private recordsUnder(keys: readonly string[]): TraceRecord[] {
    return this.recordsAt(new Set(keys.flatMap((key) => this.postings(key)?.records ?? [])));
  }

  private recordsAt(numbers: Iterable<number>): TraceRecord[] {
    return Array.from(numbers, (number) => this.dictionary.get<TraceRecord>(`#${number}`)!);
  }
}

interface SetPostings extends IndexedSet {
  readonly number: number;
  readonly byWord: Map<string, Postings>;
}

/** What an older index knows of who holds words, and the files that have changed since. */
export interface FormerIndex {
  readonly index: ReverseIndex;
  readonly drift: Change;
}

/** Fills in who holds each word. If the former index knew them all, only the files that changed since are read. */
async function findHolders(view: View, { files, byWord }: SetPostings, former?: FormerIndex): Promise<void> {
  for (const [word, postings] of byWord)
    postings.holders = former?.index.holdersOf(files, word)?.filter((path) => !former.drift.paths.has(path));
  const isKnown = [...byWord.values()].every(({ holders }) => holders);
  if (!isKnown) for (const postings of byWord.values()) postings.holders = [];
  const unread = isKnown ? former!.drift.pathsIn(files) : pathsIn(view, files);
  await inBatches('Indexing sources', view, unread, async (path) => {
    const wanted = (await wordsOfFile(view, files, path)).filter((word) => byWord.has(word));
    for (const word of new Set(wanted)) byWord.get(word)!.holders!.push(path);
  });
}

/** `records` are those of all docs and tasks, for the index that `view` shows. */
export async function writeReverseIndex(
  file: string,
  view: View,
  records: readonly TraceRecord[],
  former?: FormerIndex,
): Promise<void> {
  const sets = new Map<string, SetPostings>();
  const plain = new Map<string, number[]>();
  records.forEach(({ trace }, number) => {
    for (const { query, isLeaf } of trace) {
      const cover = coverOf(view, query);
      if ('path' in cover) {
        append(plain, keyOfPath(cover.path), number);
        continue;
      }
      const { files } = cover;
      const set = remember(sets, keyOfSet(files), (): SetPostings => ({ files, number: sets.size, byWord: new Map() }));
      set.leadsOn ||= !isLeaf;
      const words = wordsOfQuery(query);
      if (!words) append(plain, keyOfWordless(set.number), number);
      for (const word of words ? [ANY_WORD, ...words] : [])
        remember(set.byWord, word, () => ({ records: [] })).records.push(number);
    }
  });
  const { listing } = view.snapshot;
  // In a small repository, searching the sources is quicker than keeping lists of who holds each word. Tests ask for them.
  if (listing.isLarge || process.env.KORRO_INDEX_FROM === '0')
    for (const set of sets.values())
      if (set.byWord.size > 0 && !set.files.isGenerated) await findHolders(view, set, former);
  const summary: IndexSummary = {
    settings: view.projects.settings(),
    sets: Array.from(sets.values(), ({ files, leadsOn }) => ({ files, leadsOn })),
    tasks: records.flatMap(({ readers }) => readers.filter(isTask)),
    recordCount: records.length,
  };
  Dictionary.write(file, [
    ['summary', summary],
    ['listing', listing.printed],
    ['covers', coversOf(view, records)],
    // JSON leaves the digests out, as they are functions. The listing has the id of every blob, which serves as well.
    ...records.map((record, number) => [`#${number}`, record] as const),
    ...Array.from(plain, ([key, numbers]) => [key, { records: numbers }] as const),
    ...[...sets.values()].flatMap(({ number, byWord }) =>
      Array.from(byWord, ([word, postings]) => [keyOfWord(number, word), postings] as const),
    ),
  ]);
}
