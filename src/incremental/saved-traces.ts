// The traces that earlier commits left, as far as they still hold for the index as it is now.
import { join } from 'node:path';
import { changesAttributes } from '../config/project.ts';
import type { Repository } from '../git/repository.ts';
import { isInSet } from '../queries/file-sets.ts';
import type { View, Views } from '../queries/view.ts';
import { debug } from '../shared/debug.ts';
import { openFormerIndex } from '../snapshot/open.ts';
import { ANY_WORD, Change } from './change.ts';
import { isTask, keepReaders, type TraceRecord } from './records.ts';
import { ReverseIndex, writeReverseIndex } from './reverse-index.ts';

/**
 * The reverse index is of one state, and every file that has changed since is looked at. It is written anew past so many
 * of them, past so many that a search must read, or once a share of its records is out of date.
 */
const MOST_DRIFT = 5000;
const MOST_DRIFT_TO_READ = 300;
const MOST_OUTDATED_SHARE = 1 / 20;

const indexFileOf = ({ gitDir }: Repository): string => join(gitDir, 'korro', 'traces');

export class SavedTraces {
  private constructor(
    readonly index: ReverseIndex,
    /** The files that have changed since it was written. */
    readonly drift: Change,
    /** The docs and tasks that must be traced again, and every other path that has changed since. */
    readonly outdated: ReadonlySet<string>,
  ) {}

  /** `undefined` if none were saved, or if the settings that they were made under have changed. */
  static async open(repository: Repository, now: View): Promise<SavedTraces | undefined> {
    const index = new ReverseIndex(indexFileOf(repository));
    const then = index.summary?.settings === now.projects.settings() && openFormerIndex(now.snapshot, index.listing());
    if (!then || changesAttributes(then.changed)) {
      debug(() => 'reverse index: not used, as there is none for these settings');
      return undefined;
    }
    const drift = new Change(now, then.changed, { ...now, snapshot: then.snapshot });
    const altered = await drift.readersAmong(await index.recordsNear(drift, true), ({ isLeaf }) => !isLeaf);
    debug(() => `reverse index: used, and ${drift.paths.size} files have changed since it was written`);
    return new SavedTraces(index, drift, new Set([...drift.paths, ...altered.keys()]));
  }

  hasTask(reader: string): boolean {
    return this.index.summary!.tasks.includes(reader) && !this.outdated.has(reader);
  }

  recordsAbout(paths: Iterable<string>): TraceRecord[] {
    return this.holding(this.index.recordsAbout(paths));
  }

  async recordsNear(change: Change): Promise<TraceRecord[]> {
    return this.holding(await this.index.recordsNear(change));
  }

  /** The views, with searches that start from the files which held a word, and from those that have changed since. */
  speedUp(views: Views): Views {
    const { index, drift } = this;
    const { now, earlier } = views;
    const staged = earlier.flatMap(({ changed }) => [...changed]);
    const holdersOf: View['holdersOf'] = (files, words) => {
      const holders = [ANY_WORD, ...words].map((word) => index.holdersOf(files, word));
      if (!holders.every((paths) => paths !== undefined)) return undefined;
      const changed = [...drift.pathsIn(files), ...staged.filter((path) => isInSet(now, files, path))];
      return [...new Set([...holders.flat(), ...changed])].sort();
    };
    // Under other settings, a set may have files that the index never looked at.
    const earlierViews = earlier.map((view) => (view.projects === now.projects ? { ...view, holdersOf } : view));
    return { ...views, now: { ...now, holdersOf }, earlier: earlierViews };
  }

  /** `fresh` are the records that this run made. */
  isWorthRenewing(fresh: readonly TraceRecord[]): boolean {
    const { index, drift } = this;
    const { sets, recordCount } = index.summary!;
    return (
      fresh.some(({ readers }) => readers.some(isTask)) ||
      fresh.length > recordCount * MOST_OUTDATED_SHARE ||
      drift.paths.size > MOST_DRIFT ||
      sets.some(({ files }) => index.holdersOf(files, ANY_WORD) && drift.pathsIn(files).length > MOST_DRIFT_TO_READ)
    );
  }

  holding(records: readonly TraceRecord[]): TraceRecord[] {
    return keepReaders(records, (reader) => !this.outdated.has(reader));
  }
}

/** Saves the records that a run made, with those of the `saved` ones that still hold. */
export function saveTraces(
  repository: Repository,
  now: View,
  fresh: TraceRecord[],
  saved?: SavedTraces,
): Promise<void> {
  const renewed = new Set(fresh.flatMap(({ readers }) => readers));
  const kept = saved ? keepReaders(saved.holding(saved.index.allRecords()), (name) => !renewed.has(name)) : [];
  debug(() => 'reverse index: written');
  return writeReverseIndex(indexFileOf(repository), now, [...kept, ...fresh], saved);
}
