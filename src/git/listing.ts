import { literal } from './pathspecs.ts';
import type { Repository } from './repository.ts';
import { git } from './run.ts';

/**
 * A file as `ls-files -v --stage` describes it: `H 100644 <id> 0`, or `?` if it is untracked. An entry stays a string
 * until a part of it is wanted, since a large repository has many files and the hook looks at few. Only git/ sees one.
 */
export type Entry = string;

/** A path with its entry. Other code may store it, and hand it back. */
export type ListedFile = readonly [path: string, entry: Entry];

const UNTRACKED: Entry = '?';

export const entryOf = (mode: string, blobId: string): Entry => `H ${mode} ${blobId} 0`;

/** The files of the index, of a commit or of the work tree, as git lists them. */
export class Listing {
  private sorted: readonly string[] | undefined;

  /** With a `base`, the entries are exceptions to it, and `undefined` stands for a file that this listing lacks. */
  constructor(
    private readonly entries: ReadonlyMap<string, Entry | undefined>,
    private readonly base?: Listing,
  ) {}

  static ofUntracked(paths: readonly string[]): Listing {
    return new Listing(new Map(paths.map((path) => [path, UNTRACKED])));
  }

  /** Sorted. A listing that only changes files of its base returns the very same array, which callers memoise by. */
  paths(): readonly string[] {
    return (this.sorted ??= this.sortPaths());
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

  /** Those of the paths that it has. */
  files(paths: readonly string[]): ListedFile[] {
    return paths.filter((path) => this.has(path)).map((path) => [path, this.entryAt(path)!]);
  }

  without(paths: readonly string[]): Listing {
    return paths.length === 0 ? this : new Listing(new Map(paths.map((path) => [path, undefined])), this);
  }

  private entryAt(path: string): Entry | undefined {
    return !this.base || this.entries.has(path) ? this.entries.get(path) : this.base.entryAt(path);
  }

  private sortPaths(): readonly string[] {
    const { base, entries } = this;
    const own = [...entries.keys()];
    if (!base) return own.sort();
    if (own.every((path) => base.has(path) && this.has(path))) return base.paths();
    return [...base.paths().filter((path) => !entries.has(path)), ...own.filter((path) => this.has(path))].sort();
  }
}

function parseListing(output: string): Listing {
  const entries = new Map<string, Entry>();
  for (let at = 0, end; (end = output.indexOf('\0', at)) >= 0; at = end + 1) {
    const tab = output[at] === UNTRACKED ? at + 1 : output.indexOf('\t', at);
    entries.set(output.slice(tab + 1, end), output.slice(at, tab));
  }
  return new Listing(entries);
}

/** With no `paths`, all of it. */
export async function listIndex(
  repository: Repository,
  indexFile?: string,
  paths?: readonly string[],
): Promise<Listing> {
  const only = paths ? ['--', ...paths.map(literal)] : [];
  return parseListing(await git(repository, ['ls-files', '-z', '-v', '--stage', ...only], { indexFile }));
}

/** Tracked files, and untracked ones that git does not ignore. */
export async function listWorkTree(repository: Repository): Promise<Listing> {
  return parseListing(await git(repository, ['ls-files', '-z', '-v', '--stage', '--others', '--exclude-standard']));
}

export async function listCommit(repository: Repository, commit: string): Promise<Listing> {
  const output = await git(repository, ['ls-tree', '-r', '-z', '--full-tree', commit]);
  const entries = new Map<string, Entry>();
  for (const [, mode = '', id = '', path = ''] of output.matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g)) {
    entries.set(path, entryOf(mode, id));
  }
  return new Listing(entries);
}
