import { setTimeout as pause } from 'node:timers/promises';
import { watch as watchFiles, type FSWatcher } from 'chokidar';
import { ignoredFolders } from '../git/ignored.ts';
import { KorroError, warningAt } from '../shared/diagnostic.ts';
import { fromRoot, isUnder, nameOf } from '../shared/paths.ts';
import { errorCode } from '../snapshot/disk.ts';
import { locateRun, type RunLocation } from './location.ts';
import type { CommonOptions } from './options.ts';
import { finishRun, planRun } from './pipeline.ts';
import { outcomeOf, type Outcome } from './report.ts';

/** An editor saves in several steps, and a checkout changes many files. */
const SETTLE_MS = 50;
const MOST_WAITS = 10;

/** Watches all but .git, node_modules and the folders that git ignores, unless they lead to recorded outputs. */
class SaveWatcher {
  /** How many saves there have been. */
  count = 0;
  private watcher: FSWatcher | undefined;
  private watched = '';
  private wake = (): void => {};

  constructor(
    private readonly location: RunLocation,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Starts watching, or starts again if the ignored folders or the folders of outputs have changed. */
  async watchWith(outputs: readonly string[]): Promise<void> {
    const { root, repository } = this.location;
    const ignored = repository ? await ignoredFolders(repository) : [];
    if (this.watched === JSON.stringify([ignored, outputs])) return;
    this.watched = JSON.stringify([ignored, outputs]);
    const isIgnored = (file: string): boolean => {
      const path = fromRoot(root, file);
      if (['.git', 'node_modules'].includes(nameOf(path))) return true;
      return (
        ignored.some((folder) => isUnder(path, folder)) &&
        !outputs.some((folder) => isUnder(path, folder) || isUnder(folder, path))
      );
    };
    await this.close();
    const watcher = watchFiles(root, {
      ignored: isIgnored,
      ignoreInitial: true,
      followSymlinks: false,
      ignorePermissionErrors: true,
    });
    // chokidar drops a change that follows another closely; its raw events miss none.
    this.watcher = watcher
      .on('all', () => this.note())
      .on('raw', () => this.note())
      .on('error', this.onError);
    await new Promise<void>((ready) => watcher.once('ready', () => ready()));
    // Something may have been saved while no one watched.
    this.note();
  }

  note(): void {
    this.count++;
    this.wake();
  }

  /** Resolves once there have been more saves than `seen`. */
  async waitPast(seen: number): Promise<void> {
    if (this.count === seen) await new Promise<void>((resume) => (this.wake = resume));
  }

  async close(): Promise<void> {
    await this.watcher?.close();
  }
}

/** Plans again while saves keep landing, so that a file is not replaced under an editor that is writing it. */
async function updateWhenSettled(
  options: CommonOptions,
  saves: SaveWatcher,
): Promise<{ seen: number; outcome: Outcome }> {
  for (let waits = 0; ; waits++) {
    const seen = saves.count;
    await pause(SETTLE_MS);
    try {
      const planned = await planRun(options, { isPlanOnly: true });
      await saves.watchWith(planned.views.now.projects.all.flatMap((project) => project.outputs));
      if (saves.count === seen || waits === MOST_WAITS) return { seen, outcome: await finishRun(planned, 'work tree') };
    } catch (error) {
      if (!(error instanceof KorroError) || (seen === 1 && error.diagnostics[0]?.code === 'usage')) throw error;
      return { seen, outcome: outcomeOf({ diagnostics: error.diagnostics }) };
    }
  }
}

/**
 * Updates the docs now and after each save, until `signal` fires. Its own writes wake it once more, and that round
 * finds nothing to write.
 */
export async function watch(
  options: CommonOptions,
  signal: AbortSignal,
  report: (outcome: Outcome) => Promise<void>,
): Promise<void> {
  const saves = new SaveWatcher(locateRun(options.cwd), (error) => {
    const cause = `some files cannot be watched (${errorCode(error)})`;
    const remedy = "raise the system's limit on watched files";
    void report(outcomeOf({ diagnostics: [warningAt('', { code: 'watch-failed', cause, remedy })] }));
  });
  signal.addEventListener('abort', () => saves.note());
  try {
    await saves.watchWith([]);
    while (!signal.aborted) {
      const { seen, outcome } = await updateWhenSettled(options, saves);
      await report(outcome);
      if (!signal.aborted) await saves.waitPast(seen);
    }
  } finally {
    await saves.close();
  }
}
