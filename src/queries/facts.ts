import { join } from 'node:path';
import { Table } from '../cache/table.ts';
import { blobIdOf } from '../git/blobs.ts';
import { languageOf } from '../languages/index.ts';
import type { NamedFile } from '../samples/inputs.ts';
import { parseSource, type Source, type SourceFacts } from '../samples/source.ts';
import { attempt } from '../shared/attempt.ts';
import { debug } from '../shared/debug.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { remember } from '../shared/groups.ts';
import { extensionOf, nameOf } from '../shared/paths.ts';
import { readLf, type Snapshot } from '../snapshot/snapshot.ts';
import { hasLegacyBytes } from '../snapshot/text.ts';
import { mapInThreads, workersFor } from './share-files.ts';
import { hash } from './word-filter.ts';
import { isJob } from './workers.ts';

const LEAST_FILES_FOR_THREADS = 16;

/** One thing that files say. It is a pure function of a file's text and extension, gives JSON, and is cached by blob. */
export interface Fact<T> {
  readonly name: string;
  readonly read: (file: NamedFile) => T | Promise<T>;
  /** Reading it again is as quick as hashing a file of the work tree, which has no id, to look it up. */
  readonly isCheap?: boolean;
}

export const SOURCES: Fact<SourceFacts> = { name: 'sources', read: parseSource };

const keyOf = (snapshot: Snapshot, path: string): string => (snapshot.idOf(path) ?? snapshot.kind) + path;

/** What single files say. Each fact is a pure function of a file's bytes and extension, and is cached by blob id. */
export class Facts {
  private readonly tables = new Map<string, Table>();
  private readonly texts = new Map<string, Promise<string | UnplacedDiagnostic | undefined>>();
  private readonly sources = new Map<string, Promise<unknown>>();

  /** With no folder, nothing is cached. `concurrency` bounds the threads. */
  constructor(
    private readonly folder: string | undefined,
    private readonly concurrency?: number,
  ) {}

  get isCaching(): boolean {
    return this.folder !== undefined;
  }

  /**
   * Before many files are asked for one by one: reads those that the cache lacks on all cores, if that pays. Returns the
   * same fact, with those answers at hand.
   */
  async prepare<T>(fact: Fact<T>, snapshot: Snapshot, paths: readonly string[]): Promise<Fact<T>> {
    const job = fact.name;
    if (!isJob(job) || paths.length < LEAST_FILES_FOR_THREADS || this.concurrency === 1) return fact;
    const isCached = (path: string, id: string | undefined): boolean =>
      id !== undefined && this.table(job)?.get(id, hash(extensionOf(path))) !== undefined;
    const unknown = paths.filter(
      (path) =>
        languageOf(path)?.charactersPerMs !== undefined &&
        !isCached(path, snapshot.idOf(path)) &&
        !(job === 'sources' && this.sources.has(keyOf(snapshot, path))),
    );
    const texts = await Promise.all(unknown.map((path) => this.text(snapshot, path)));
    const files = unknown.flatMap((path, i) => {
      const text = texts[i];
      return typeof text !== 'string' || isCached(path, this.idOfText(snapshot, path, text)) ? [] : { path, text };
    });
    const workers = workersFor(files, this.concurrency);
    if (workers === 0) return fact;
    const values = await mapInThreads(job, files, workers, fact.read);
    const prepared = new Map(files.map(({ path }, i) => [path, values[i]]));
    return { ...fact, read: (file) => prepared.get(file.path) ?? fact.read(file) };
  }

  table(name: string): Table | undefined {
    const { folder } = this;
    return folder === undefined ? undefined : remember(this.tables, name, () => new Table(join(folder, name)));
  }

  /** A file's text with `\n` endings, read once however many snapshots hold its blob. */
  text(snapshot: Snapshot, path: string): Promise<string | UnplacedDiagnostic | undefined> {
    return remember(this.texts, keyOf(snapshot, path), () => readLf(snapshot, path));
  }

  textIfRead(snapshot: Snapshot, path: string): Promise<string | UnplacedDiagnostic | undefined> | undefined {
    return this.texts.get(keyOf(snapshot, path));
  }

  /** The same text, but not kept, for a pass over more files than memory should hold. */
  textOnce(snapshot: Snapshot, path: string): Promise<string | UnplacedDiagnostic | undefined> {
    return this.textIfRead(snapshot, path) ?? readLf(snapshot, path);
  }

  keepText(snapshot: Snapshot, path: string, text: string): void {
    this.texts.set(keyOf(snapshot, path), Promise.resolve(text));
  }

  /** A file's fact, which is read from its text when the cache lacks it. */
  async fact<T>(fact: Fact<T>, snapshot: Snapshot, path: string): Promise<T | UnplacedDiagnostic | undefined> {
    const { name, read, isCheap } = fact;
    const known = snapshot.idOf(path);
    const cached = this.recall<T>(name, known, path);
    if (cached !== undefined) return cached;
    const text = await this.textOnce(snapshot, path);
    if (typeof text !== 'string') return text;
    const hashed = known !== undefined || isCheap ? undefined : this.idOfText(snapshot, path, text);
    return this.recall<T>(name, hashed, path) ?? this.store(name, known ?? hashed, path, await read({ path, text }));
  }

  /** The result of slow work whose every input is in `key`. */
  async result<T>(table: string, key: string, work: () => Promise<T>): Promise<T> {
    const id = blobIdOf(key);
    return this.recall<T>(table, id, '') ?? this.store(table, id, '', await work());
  }

  /** Most package.json files say nothing to Korro, and are remembered as empty. */
  config(snapshot: Snapshot, path: string): Promise<string | UnplacedDiagnostic | undefined> {
    const isPackage = nameOf(path) === 'package.json';
    const read = ({ text }: NamedFile): string => (isPackage && !text.includes('"korro"') ? '' : text);
    return this.fact({ name: isPackage ? 'packages' : 'configs', read, isCheap: true }, snapshot, path);
  }

  async source(snapshot: Snapshot, path: string, fact = SOURCES): Promise<Source | UnplacedDiagnostic | undefined> {
    const language = languageOf(path);
    const text = language && (await this.text(snapshot, path));
    if (!language || typeof text !== 'string') return isDiagnostic(text) ? text : undefined;
    const parsed = await remember(this.sources, keyOf(snapshot, path), () => this.fact(fact, snapshot, path));
    const { namespace, declarations, markers, parseErrors } = parsed as SourceFacts;
    return { namespace, declarations, markers, parseErrors, path, language, text };
  }

  /** A cache that cannot be written costs time, and nothing else. */
  save(): void {
    debug(() =>
      this.folder === undefined
        ? 'cache: off'
        : [...this.tables].map(([name, { hits, misses }]) => `cache of ${name}: ${hits} hits, ${misses} misses`),
    );
    for (const table of this.tables.values()) attempt(() => table.save());
  }

  /** What to cache a file's facts by. Bytes of a legacy code page would all hash alike, so such a text has no id. */
  private idOfText(snapshot: Snapshot, path: string, text: string): string | undefined {
    return snapshot.idOf(path) ?? (this.folder === undefined || hasLegacyBytes(text) ? undefined : blobIdOf(text));
  }

  private recall<T>(table: string, id: string | undefined, path: string): T | undefined {
    const bytes = id === undefined ? undefined : this.table(table)?.get(id, hash(extensionOf(path)));
    return bytes && (JSON.parse(bytes.toString()) as T);
  }

  private store<T>(table: string, id: string | undefined, path: string, value: T): T {
    if (id !== undefined) this.table(table)?.set(id, hash(extensionOf(path)), Buffer.from(JSON.stringify(value)));
    return value;
  }
}
