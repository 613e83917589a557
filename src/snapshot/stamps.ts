import { folderOf } from '../shared/paths.ts';
import { Disk } from './disk.ts';
import type { Snapshot } from './snapshot.ts';

/** The stamp of a file that could change without its stamp changing. It equals no stamp, not even itself. */
export const UNSETTLED = '!';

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
  private hasAll = false;

  constructor(private readonly snapshot: Snapshot) {
    this.disk = new Disk(snapshot.root);
  }

  /** A path keeps the first stamp that is taken of it. A recorded output counts even if git ignores it. */
  take(path: string, isOutput = false): void {
    if (!this.all.has(path)) this.all.set(path, this.stampOf(path, isOutput));
  }

  takeAll(test: (path: string) => boolean): void {
    if (!this.hasAll) for (const path of this.snapshot.paths()) if (test(path)) this.take(path);
    this.hasAll = true;
  }

  private stampOf(path: string, isOutput: boolean): string {
    const { snapshot } = this;
    const stats = this.disk.stat(path);
    if (!stats?.isFile()) {
      for (let above = path; above !== ''; above = folderOf(above))
        if (snapshot.kindOf(above) === 'symlink') return UNSETTLED;
      // A sparse checkout reads such a file from its blob.
      if (snapshot.listing.skipsWorkTree(path)) return snapshot.listing.blobIdOf(path)!;
      return this.isAfterReading ? UNSETTLED : 'absent';
    }
    const { ctimeMs, mtimeMs, size, ino } = stats;
    if (!isOutput && !snapshot.listing.has(path)) return 'ignored';
    const isFresh = ctimeMs > this.started - (ctimeMs % 1000 === 0 ? COARSE_TICK_MS : TICK_MS);
    if (isFresh || snapshot.listing.kindOf(path) === 'symlink') return UNSETTLED;
    // Whole numbers turn into text several times as fast as fractions.
    return `${(ctimeMs % 2 ** 30) | 0} ${(mtimeMs % 2 ** 30) | 0} ${size} ${ino}`;
  }
}
