import { folderOf } from '../shared/paths.ts';
import { Disk } from './disk.ts';
import type { Snapshot } from './snapshot.ts';

// The stamps of what is no regular file, or not one that the snapshot has.
const [ABSENT, IGNORED] = ['absent', 'ignored'];
/** The stamp of a file that was saved so lately that another save could leave its stamp the same. */
const FRESH = 'fresh';
/** The stamp of a path that may have held anything when it was read. */
const UNKNOWN = 'unknown';

/** Whether two stamps show that nothing was written to a path between them. */
export const isSameStamp = (before: string | undefined, now: string): boolean =>
  before === now && now !== FRESH && now !== UNKNOWN;

export const isStampOfFile = (stamp = UNKNOWN): boolean => ![ABSENT, IGNORED, UNKNOWN].includes(stamp);

/** How far apart two writes can be and still get the same time: on most file systems, and on those that count seconds. */
const TICK_MS = 25;
const COARSE_TICK_MS = 2000;

/** Stamps tell, without reading a file of the work tree, whether it has been written to. Git's index does the same. */
export class Stamps {
  readonly all = new Map<string, string>();
  /** Set once the run has read its files. One that is missing now may have been there when it was read. */
  isAfterReading = false;
  private readonly disk: Disk;
  private readonly started = Date.now();

  constructor(private readonly snapshot: Snapshot) {
    this.disk = new Disk(snapshot.root);
  }

  /** A path keeps the first stamp that is taken of it. A recorded output counts even if git ignores it. */
  take(path: string, isOutput = false): void {
    if (!this.all.has(path)) this.all.set(path, this.stampOf(path, isOutput));
  }

  private stampOf(path: string, isOutput: boolean): string {
    const { snapshot } = this;
    const stats = this.disk.stat(path);
    if (!stats?.isFile()) {
      for (let above = path; above !== ''; above = folderOf(above))
        if (snapshot.kindOf(above) === 'symlink') return UNKNOWN;
      // A sparse checkout reads such a file from its blob.
      if (snapshot.listing.skipsWorkTree(path)) return snapshot.listing.blobIdOf(path)!;
      return this.isAfterReading && snapshot.listing.has(path) ? UNKNOWN : ABSENT;
    }
    const { ctimeMs, mtimeMs, size, ino } = stats;
    if (!isOutput && !snapshot.listing.has(path)) return IGNORED;
    const isFresh = ctimeMs > this.started - (ctimeMs % 1000 === 0 ? COARSE_TICK_MS : TICK_MS);
    if (snapshot.listing.kindOf(path) === 'symlink' || (isFresh && this.isAfterReading)) return UNKNOWN;
    if (isFresh) return FRESH;
    // Whole numbers turn into text several times as fast as fractions.
    return `${(ctimeMs % 2 ** 30) | 0} ${(mtimeMs % 2 ** 30) | 0} ${size} ${ino}`;
  }
}
