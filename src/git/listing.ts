import { pathsUnder } from '../shared/paths.ts';
import type { Repository } from './repository.ts';
import { git } from './run.ts';
import { SortedRows } from './sorted-rows.ts';

/**
 * A file as `ls-files -v --stage` describes it: `H 100644 <id> 0`, or `?` if it is untracked. An entry stays a string
 * until a part of it is wanted, since a large repository has many files and the hook looks at few. Only git/ sees one.
 */
export type IndexEntry = string;

const UNTRACKED: IndexEntry = '?';

export const entryOf = (mode: string, blobId: string): IndexEntry => `H ${mode} ${blobId} 0`;

/** A search of the rows is quicker than splitting them all only while they are searched seldom. */
const MOST_SEARCHES = 1000;

/** The files of the index, of a commit or of the work tree, as git lists them. */
export class Listing {
  private sorted: readonly string[] | undefined;
  private namesake: Listing | undefined;
  private searches = 0;

  /** With a `base`, the entries are exceptions to it, and `undefined` stands for a file that this listing lacks. */
  constructor(
    private entries: ReadonlyMap<string, IndexEntry | undefined> | SortedRows,
    private readonly base?: Listing,
    /** For the index: all that git printed, from which `ofIndex` makes the same listing again. */
    readonly printed = '',
  ) {}

  static ofIndex(printed: string): Listing {
    return new Listing(SortedRows.of(printed), undefined, printed);
  }

  static ofUntracked(paths: readonly string[]): Listing {
    return new Listing(new Map(paths.map((path) => [path, UNTRACKED])));
  }

  /** For the index: it has more than some 5,000 files. */
  get isLarge(): boolean {
    return this.printed.length > 400_000;
  }

  /** Sorted. */
  paths(): readonly string[] {
    const { base } = this;
    return (this.sorted ??= base ? this.withExceptions(base.paths(), () => true) : [...this.split().keys()].sort());
  }

  /** The paths inside a folder, sorted. */
  pathsUnder(folder: string): readonly string[] {
    const { entries, base } = this;
    if (this.sorted || folder === '') return pathsUnder(this.paths(), folder);
    if (entries instanceof SortedRows) return entries.pathsUnder(folder);
    if (!base) return pathsUnder(this.paths(), folder);
    return this.withExceptions(base.pathsUnder(folder), (path) => path.startsWith(`${folder}/`));
  }

  /** The paths that end in a match of `ending`, the source of a regular expression, in any letter case. Sorted. */
  pathsEndingIn(ending: string): readonly string[] {
    const { entries, base } = this;
    if (entries instanceof SortedRows) return entries.pathsEndingIn(ending);
    const expression = new RegExp(`(?:${ending})$`, 'i');
    const isWanted = (path: string): boolean => expression.test(path);
    return base ? this.withExceptions(base.pathsEndingIn(ending), isWanted) : this.paths().filter(isWanted);
  }

  /** The listing that this one only edits files of, or else itself. What goes by paths alone is the same in both. */
  withSamePaths(): Listing {
    const { base } = this;
    const isSame = (): boolean => [...this.split().keys()].every((path) => base!.has(path) && this.has(path));
    return (this.namesake ??= base && isSame() ? base.withSamePaths() : this);
  }

  /** For two listings of the index: the paths at which they differ. */
  pathsDifferingFrom(other: Listing): string[] {
    return SortedRows.of(this.printed).pathsDifferingFrom(SortedRows.of(other.printed));
  }

  has(path: string): boolean {
    return this.entryAt(path) !== undefined;
  }

  isTracked(path: string): boolean {
    return (this.entryAt(path) ?? UNTRACKED) !== UNTRACKED;
  }

  /** `undefined` for a submodule, and for a path that is untracked or absent. */
  kindOf(path: string): 'file' | 'symlink' | undefined {
    const entry = this.entryAt(path);
    if (entry?.startsWith('100', 2)) return 'file';
    return entry?.startsWith('120000', 2) ? 'symlink' : undefined;
  }

  modeOf(path: string): string | undefined {
    return this.entryAt(path)?.slice(2, 8) || undefined;
  }

  blobIdOf(path: string): string | undefined {
    return this.entryAt(path)?.slice(9, -2) || undefined;
  }

  /** Whether the file is marked as left out of the work tree, as in a sparse checkout. */
  skipsWorkTree(path: string): boolean {
    const tag = this.entryAt(path)?.[0];
    return tag === 'S' || tag === 's';
  }

  isAssumedUnchanged(path: string): boolean {
    const tag = this.entryAt(path)?.[0];
    return tag === 'h' || tag === 's';
  }

  without(paths: readonly string[]): Listing {
    if (paths.length === 0) return this;
    const dropped = new Set(paths);
    const keep = (row: string, path: string): string => (dropped.has(path) ? '' : row);
    return Listing.ofIndex(this.printed.replace(/[^\t]*\t([^\0]*)\0/g, keep));
  }

  private entryAt(path: string): IndexEntry | undefined {
    if (this.entries instanceof SortedRows && ++this.searches <= MOST_SEARCHES) return this.entries.get(path);
    return !this.base || this.split().has(path) ? this.split().get(path) : this.base.entryAt(path);
  }

  private split(): ReadonlyMap<string, IndexEntry | undefined> {
    return this.entries instanceof SortedRows ? (this.entries = splitRows(this.printed)) : this.entries;
  }

  /** Some of the base's paths, less those that this listing lacks, and with those of its own that are wanted. */
  private withExceptions(paths: readonly string[], isWanted: (path: string) => boolean): readonly string[] {
    if (this.withSamePaths() !== this) return paths;
    const own = this.split();
    return [
      ...paths.filter((path) => !own.has(path)),
      ...[...own.keys()].filter((path) => this.has(path) && isWanted(path)),
    ].sort();
  }
}

function splitRows(output: string): Map<string, IndexEntry> {
  const entries = new Map<string, IndexEntry>();
  for (let at = 0, end; (end = output.indexOf('\0', at)) >= 0; at = end + 1) {
    const tab = output[at] === UNTRACKED ? at + 1 : output.indexOf('\t', at);
    entries.set(output.slice(tab + 1, end), output.slice(at, tab));
  }
  return entries;
}

export async function listIndex(repository: Repository, indexFile?: string): Promise<Listing> {
  return Listing.ofIndex(await git(repository, ['ls-files', '-z', '-v', '--stage'], { indexFile }));
}

/** Tracked files, and untracked ones that git does not ignore. */
export async function listWorkTree(repository: Repository): Promise<Listing> {
  const output = await git(repository, ['ls-files', '-z', '-v', '--stage', '--others', '--exclude-standard']);
  return new Listing(splitRows(output));
}

export async function listCommit(repository: Repository, commit: string): Promise<Listing> {
  const output = await git(repository, ['ls-tree', '-r', '-z', '--full-tree', commit]);
  const rows = output.matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g);
  return new Listing(new Map(Array.from(rows, ([, mode, id, path]) => [path!, entryOf(mode!, id!)])));
}
