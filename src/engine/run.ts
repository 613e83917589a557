// Settles a run's options, once. The stages take what they need from the result, and none looks at a flag.
import { WrittenBlocks } from '../apply/written.ts';
import type { FollowSettings } from '../docs/amend.ts';
import type { TraceStore } from '../incremental/work.ts';
import type { Views } from '../queries/view.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { locateRun, type RunLocation } from './location.ts';
import { modeOf } from './mode.ts';
import type { UpdateOptions } from './options.ts';
import { scopeOfRun, selectDocs, type Selection } from './select.ts';
import { openViews } from './views.ts';

/** What a command wants of the stages. */
export interface Purpose extends Pick<FollowSettings, 'keepsDirectives'>, Pick<TraceStore, 'savesGate'> {
  /** Only the plan is wanted, for docs and for the API pages that git tracks, so current docs need not be rendered. */
  readonly isPlanOnly?: boolean;
}

export interface Run extends Purpose, FollowSettings {
  readonly location: RunLocation;
  readonly views: Views;
  readonly selection: Selection;
  /** Warnings about the run as a whole. */
  readonly diagnostics: readonly Diagnostic[];
  readonly concurrency?: number;
  /** Absent if the run may neither go by saved traces nor save its own. */
  readonly store?: TraceStore;
}

/** Throws for wrong options, and for a wrong config. */
export async function openRun(options: UpdateOptions, purpose: Purpose = {}): Promise<Run> {
  const mode = modeOf(options);
  const location = locateRun(options.cwd);
  const isCommit = mode === 'staged';
  // Hashing a blob needs this module, which is slow to load. It loads while git answers the first calls.
  if (isCommit) setImmediate(() => process.getBuiltinModule('node:crypto'));
  const views = await openViews(location, mode, options);
  const scope = scopeOfRun(location, mode, options.paths);
  const selection = selectDocs(views, mode, scope);
  const { repository } = location;
  const { facts, projects } = views.now;
  // A commit's traces are of the whole repository, as its own configs describe it.
  const hasOwnConfigs =
    options.config === undefined && projects.all.every(({ diagnostics }) => diagnostics.length === 0);
  const keepsTraces = purpose.isPlanOnly && facts.isCaching && (isCommit ? hasOwnConfigs : mode === 'full');
  const scopeKey = JSON.stringify(scope);
  return {
    ...purpose,
    isCommit,
    location,
    views,
    selection,
    diagnostics: [...views.diagnostics, ...selection.diagnostics],
    written: new WrittenBlocks(repository),
    concurrency: options.concurrency,
    store: repository && keepsTraces ? { repository, scopeKey, savesGate: purpose.savesGate } : undefined,
  };
}
