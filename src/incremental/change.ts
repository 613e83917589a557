// Judges which queries a change gives another answer. Only the changed files are read.
import { CODE_FACTS } from '../api/index.ts';
import { inBatches } from '../queries/batches.ts';
import { isInSet, keyOfSet } from '../queries/file-sets.ts';
import { digestOfFile, factOf, type Fact } from '../queries/files.ts';
import { digestOf, type Asked, type FileSet, type Query } from '../queries/query.ts';
import { catalogOf, digestsOfSamples } from '../queries/samples.ts';
import type { View } from '../queries/view.ts';
import { lastWordOf, withUnspelledNames, wordsOf } from '../queries/word-filter.ts';
import type { Catalog } from '../samples/inputs.ts';
import { tailOfOutput } from '../samples/names.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { append, memoized, remember } from '../shared/groups.ts';
import { coverOf, wordsOfQuery } from './covers.ts';
import { isTask, type TraceRecord } from './records.ts';

/** The facts that most edits leave as they are, and that are worth reading again to learn so. Others count as changed. */
const STABLE_FACTS: Readonly<Record<string, () => Promise<Fact<unknown>>>> = {
  api: async () => CODE_FACTS,
  exports: async () => (await import('../queries/imports.ts')).EXPORTS,
};

/** Stands for every word, in a file that cannot be read. */
export const ANY_WORD = '';

/** The changed files of a usual commit are read again soon. Those of a large change would fill the memory. */
const MOST_TEXTS_TO_KEEP = 500;

/** Equals no digest, not even itself. */
const UNKNOWN = NaN;

/** The words by which a query may find a file of a set. A recorded output goes by its name. */
export async function wordsOfFile({ facts, snapshot }: View, files: FileSet, path: string): Promise<string[]> {
  if (files.isGenerated) return [lastWordOf(tailOfOutput(path))];
  const text = await facts.textOnce(snapshot, path);
  if (typeof text === 'string') return wordsOf(withUnspelledNames(text));
  return text && text.code !== 'binary-file' ? [ANY_WORD] : [];
}

/** The files that differ between a view and an earlier state. */
export class Change {
  private readonly inSets = new Map<string, string[]>();
  private readonly holders = new Map<string, Promise<Map<string, string[]>>>();
  private readonly catalogsOf = memoized<View, Map<string, Promise<Catalog>>>(() => new Map());

  /**
   * The earlier state is a view, or else it is gone. Then the digests that queries have kept stand for it, and `before`
   * only tells whether a path was a regular file both then and now.
   */
  constructor(
    private readonly now: View,
    readonly paths: ReadonlySet<string>,
    private readonly before: View | { isEditAt(path: string): boolean },
  ) {}

  pathsIn(files: FileSet): readonly string[] {
    const isIn = (path: string): boolean => isInSet(this.now, files, path);
    return remember(this.inSets, keyOfSet(files), () => [...this.paths].filter(isIn).sort());
  }

  /** By word, the changed files of a set that hold it, or that held it in the earlier view. */
  wordsIn(files: FileSet): Promise<ReadonlyMap<string, readonly string[]>> {
    const { now, before } = this;
    const views = 'snapshot' in before ? [now, before] : [now];
    const isFew = this.pathsIn(files).length <= MOST_TEXTS_TO_KEEP;
    return remember(this.holders, keyOfSet(files), async () => {
      const byWord = new Map<string, string[]>();
      await inBatches('Reading changed files', now, this.pathsIn(files), async (path) => {
        if (isFew && !files.isGenerated)
          await Promise.all(views.map(({ facts, snapshot }) => facts.text(snapshot, path)));
        const words = await Promise.all(views.map((view) => wordsOfFile(view, files, path)));
        for (const word of new Set(words.flat())) append(byWord, word, path);
      });
      return byWord;
    });
  }

  /** By reader, why the change alters one of its queries. */
  async readersAmong(
    records: readonly TraceRecord[],
    isWanted?: (asked: Asked) => boolean,
  ): Promise<Map<string, string>> {
    const reasons = await Promise.all(
      records.map(async ({ trace }) => {
        for (const asked of isWanted ? trace.filter(isWanted) : trace)
          for (const path of await this.suspectsOf(asked))
            if (await this.altersAt(path, asked)) return reasonFor(asked.query, path);
        return undefined;
      }),
    );
    return new Map(records.flatMap(({ readers }, i) => (reasons[i] ? readers.map((name) => [name, reasons[i]!]) : [])));
  }

  /** The changed paths that have, or had, some part in the answer. */
  private async suspectsOf({ query, digests }: Asked): Promise<Iterable<string>> {
    const cover = coverOf(this.now, query);
    if ('path' in cover) return this.paths.has(cover.path) ? [cover.path] : [];
    const [paths, hasView] = [this.pathsIn(cover.files), 'snapshot' in this.before];
    const words = paths.length > 0 && (hasView || digests) ? wordsOfQuery(query) : undefined;
    if (!words) return paths;
    const byWord = await this.wordsIn(cover.files);
    const former = hasView ? [] : Object.keys(await digests!()).filter((path) => this.paths.has(path));
    return new Set([...former, ...[ANY_WORD, ...words].flatMap((word) => byWord.get(word) ?? [])]);
  }

  private async altersAt(path: string, { query, digests }: Asked): Promise<boolean> {
    const { now, before } = this;
    if ('snapshot' in before) {
      // Git has said that the file differs, and these queries are about all of it.
      if (['file', 'outputs', 'search'].includes(query.kind)) return true;
      const [is, was] = await Promise.all([now, before].map((view) => this.digestAt(view, path, query)));
      return is !== was;
    }
    if (query.kind === 'paths') return !before.isEditAt(path);
    const former = await digests?.();
    return !former || (Object.hasOwn(former, path) ? former[path] : 0) !== (await this.digestAt(now, path, query));
  }

  /** The digest of the part that one file has in the answer. */
  private async digestAt(view: View, path: string, query: Query): Promise<number> {
    if (query.kind === 'exists' || query.kind === 'paths') return digestOf(view.snapshot.kindOf(path));
    if (query.kind === 'fact') {
      const fact = await STABLE_FACTS[query.fact]?.();
      return fact ? digestOf(await factOf(view, fact, path)) : UNKNOWN;
    }
    if (query.kind !== 'samples') return digestOfFile(view, path);
    if (isDiagnostic(await view.facts.text(view.snapshot, path))) return UNKNOWN;
    const project = this.now.projects.nearest(query.project)!;
    const catalog = await remember(this.catalogsOf(view), path, () => catalogOf(view, project, [path]));
    return digestsOfSamples(query, catalog)[path] ?? 0;
  }
}

function reasonFor({ kind }: Query, path: string): string {
  if (kind === 'samples') return `a sample with one of its names changed in ${path}`;
  return kind === 'exists' || kind === 'paths' ? `${path} came or went` : `it reads ${path}, which changed`;
}

/**
 * Adds the docs that show one of the docs in `taken`, which this run may update. `recordsNear` gives at least the records
 * that have a query about one of some paths.
 */
export function addDocsThatShow(
  taken: Map<string, string>,
  recordsNear: (paths: readonly string[]) => readonly TraceRecord[],
): void {
  for (let fresh = [...taken.keys()]; fresh.length > 0;) {
    const shown = new Set(fresh);
    const showing = recordsNear(fresh).filter(({ trace }) => readsOneOf(trace, shown));
    fresh = showing.flatMap(({ readers }) => readers).filter((reader) => !isTask(reader) && !taken.has(reader));
    for (const doc of fresh) taken.set(doc, 'it shows a doc, which this run may update');
  }
}

export const readsOneOf = (trace: TraceRecord['trace'], paths: ReadonlySet<string>): boolean =>
  trace.some(({ query }) => query.kind === 'file' && paths.has(query.path));
