import { join } from 'node:path';
import { Table } from '../cache/table.ts';
import { blobIdOf } from '../git/blobs.ts';
import { languageOf } from '../languages/index.ts';
import type { Block } from '../markdown/doc.ts';
import { scanDoc } from '../markdown/scan.ts';
import { sourceFacts, type Source, type SourceFacts } from '../samples/source.ts';
import { BUILD } from '../shared/build.ts';
import { debug } from '../shared/debug.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { extensionOf, nameOf } from '../shared/paths.ts';
import { readText, type Snapshot } from '../snapshot/snapshot.ts';
import { withLf } from '../snapshot/text.ts';
import { hash } from './word-filter.ts';

/** What the graph needs to know of a directive. It is a tuple, since the hook decodes one for every directive there is. */
export type DirectiveSummary = readonly [
  kind: Block['kind'],
  value: string,
  importCount: number,
  literal: 0 | 1,
  link: 0 | 1,
  /** 2 if it shows imports; 1 if it only rewrites assertions, which goes by the file's imports too. */
  reading?: 0 | 1 | 2,
];

export interface DocFacts {
  readonly imports: readonly string[];
  readonly directives: readonly DirectiveSummary[];
}

export const readingOf = ({ imports, asserts = 'keep' }: Block['options']): 0 | 1 | 2 =>
  imports ? 2 : asserts === 'keep' ? 0 : 1;

export function docFacts({ imports, blocks }: ReturnType<typeof scanDoc>): DocFacts {
  return {
    imports: imports.map(({ value }) => value),
    directives: blocks.map(({ kind, value, importCount, literal, options }) => [
      kind,
      value,
      importCount,
      literal ? 1 : 0,
      options.link ? 1 : 0,
      readingOf(options),
    ]),
  };
}

const keyOf = (snapshot: Snapshot, path: string): string => (snapshot.idOf(path) ?? snapshot.kind) + path;

/** What single files say. Each fact is a pure function of a file's bytes and extension, and is cached by blob id. */
export class Facts {
  private readonly tables = new Map<string, Table>();
  private readonly texts = new Map<string, Promise<string | UnplacedDiagnostic | undefined>>();
  private readonly sources = new Map<string, Promise<SourceFacts>>();

  /** With no folder, nothing is cached. */
  constructor(private readonly folder: string | undefined) {}

  table(name: string): Table | undefined {
    if (this.folder !== undefined && !this.tables.has(name))
      this.tables.set(name, new Table(join(this.folder, name), BUILD));
    return this.tables.get(name);
  }

  /** A file's text with `\n` endings, read once however many snapshots hold its blob. */
  text(snapshot: Snapshot, path: string): Promise<string | UnplacedDiagnostic | undefined> {
    if (!this.textIfRead(snapshot, path)) this.texts.set(keyOf(snapshot, path), readLf(snapshot, path));
    return this.textIfRead(snapshot, path)!;
  }

  textIfRead(snapshot: Snapshot, path: string): Promise<string | UnplacedDiagnostic | undefined> | undefined {
    return this.texts.get(keyOf(snapshot, path));
  }

  keepText(snapshot: Snapshot, path: string, text: string): void {
    this.texts.set(keyOf(snapshot, path), Promise.resolve(text));
  }

  /** The fact in `table` for a file, which `derive` makes from its text when the cache lacks it. */
  async fact<T>(
    table: string,
    snapshot: Snapshot,
    path: string,
    derive: (text: string) => T | Promise<T>,
  ): Promise<T | UnplacedDiagnostic | undefined> {
    const id = snapshot.idOf(path);
    const cached = id === undefined ? undefined : this.recall<T>(table, id, path);
    if (cached !== undefined) return cached;
    const text = await readLf(snapshot, path);
    if (typeof text !== 'string') return text;
    const value = await derive(text);
    if (id !== undefined) this.remember(table, id, path, value);
    return value;
  }

  doc(snapshot: Snapshot, path: string): Promise<DocFacts | UnplacedDiagnostic | undefined> {
    return this.fact('docs', snapshot, path, (text) => docFacts(scanDoc(text, path)));
  }

  /** Most package.json files say nothing to Korro, and are remembered as empty. */
  config(snapshot: Snapshot, path: string): Promise<string | UnplacedDiagnostic | undefined> {
    const isPackage = nameOf(path) === 'package.json';
    return this.fact(isPackage ? 'packages' : 'configs', snapshot, path, (text) =>
      isPackage && !text.includes('"korro"') ? '' : text,
    );
  }

  async source(snapshot: Snapshot, path: string): Promise<Source | UnplacedDiagnostic | undefined> {
    const language = languageOf(path);
    const text = language && (await this.text(snapshot, path));
    if (!language || typeof text !== 'string') return isDiagnostic(text) ? text : undefined;
    const parse = async (): Promise<SourceFacts> =>
      sourceFacts(text, (await language.load()).outline(text, extensionOf(path)));
    const id = snapshot.idOf(path) ?? (this.folder === undefined ? undefined : blobIdOf(text));
    const cachedParse = async (blob: string): Promise<SourceFacts> =>
      this.recall<SourceFacts>('sources', blob, path) ?? this.remember('sources', blob, path, await parse());
    const key = keyOf(snapshot, path);
    if (!this.sources.has(key)) this.sources.set(key, id === undefined ? parse() : cachedParse(id));
    const { namespace, declarations, markers, parseErrors } = await this.sources.get(key)!;
    return { namespace, declarations, markers, parseErrors, path, language, text };
  }

  /** A cache that cannot be written costs time, and nothing else. */
  async save(): Promise<void> {
    debug(() =>
      this.folder === undefined
        ? 'cache: off'
        : [...this.tables].map(([name, { hits, misses }]) => `cache of ${name}: ${hits} hits, ${misses} misses`),
    );
    await Promise.allSettled([...this.tables.values()].map((table) => table.save()));
  }

  private recall<T>(table: string, id: string, path: string): T | undefined {
    const bytes = this.table(table)?.get(id, hash(extensionOf(path)));
    return bytes && (JSON.parse(bytes.toString()) as T);
  }

  private remember<T>(table: string, id: string, path: string, value: T): T {
    this.table(table)?.set(id, hash(extensionOf(path)), Buffer.from(JSON.stringify(value)));
    return value;
  }
}

export async function readLf(snapshot: Snapshot, path: string): Promise<string | UnplacedDiagnostic | undefined> {
  const read = await readText(snapshot, path);
  return read === undefined || isDiagnostic(read) ? read : withLf(read.text);
}
