import { entriesBefore, type ChangedFile } from './changes.ts';
import { listIndex, Listing, type Entry, type ListedFile } from './listing.ts';
import type { Repository } from './repository.ts';

/** Some of the files of the index, put together from what a tree is known to hold and from how the index differs. */
export class PartialIndex {
  private readonly entries = new Map<string, Entry>();
  private readonly differing: ReadonlySet<string>;

  /** `staged` is how the index differs from HEAD, and `drift` how it differs from the known tree. */
  constructor(
    private readonly staged: readonly ChangedFile[],
    drift: readonly ChangedFile[],
  ) {
    const all = [...staged, ...drift];
    this.differing = new Set(all.map(({ path }) => path));
    for (const { path, after } of all) if (after) this.entries.set(path, after.entry);
  }

  /** Takes files as the known tree has them. */
  add(files: readonly ListedFile[] = []): void {
    for (const [path, entry] of files)
      if (!this.differing.has(path) && !this.entries.has(path)) this.entries.set(path, entry);
  }

  listing(): Listing {
    return new Listing(this.entries);
  }

  /** The same files as HEAD has them, and the paths at which it differs. */
  head(index: Listing): { listing: Listing; changed: ReadonlySet<string> } {
    const changes = entriesBefore(this.staged);
    return { listing: new Listing(changes, index), changed: new Set(changes.keys()) };
  }

  /** No tree says which files a sparse checkout leaves out, so git is asked. Listings that are open learn it too. */
  async readFlags(repository: Repository, paths: readonly string[]): Promise<void> {
    if (paths.length === 0) return;
    for (const [path, entry] of (await listIndex(repository, undefined, paths)).files(paths))
      this.entries.set(path, entry);
  }
}
