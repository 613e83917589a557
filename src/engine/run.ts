// Settles a run's options, once. The stages take what they need from the result, and none looks at a flag.
import { WrittenBlocks } from '../apply/written.ts';
import type { View } from '../queries/view.ts';
import { once } from '../shared/once.ts';
import { locateRun, type RunLocation } from './location.ts';
import { FULL, modeOf, type Mode } from './mode.ts';
import type { UpdateOptions } from './options.ts';
import { scopeOfRun, selectDocs, type RunScope, type Selection } from './select.ts';
import { openViews, type OpenedViews } from './views.ts';

/** What a command wants of the stages. */
export interface Purpose {
  /** Only the plan is wanted, for docs and for the API pages that git tracks, so current docs need not be rendered. */
  readonly isPlanOnly?: boolean;
  /** Directives stay as they are, though their code has moved. */
  readonly keepsDirectives?: boolean;
  /** The hook script started the run, and can use a gate. */
  readonly savesGate?: boolean;
}

export interface Run extends Purpose {
  readonly location: RunLocation;
  readonly mode: Mode;
  readonly scope: RunScope;
  readonly views: OpenedViews;
  readonly selection: Selection;
  readonly written: WrittenBlocks;
  readonly concurrency?: number;
  /** The run may go by the traces that earlier runs saved, and save its own. */
  readonly keepsTraces: boolean;
  /** Only a commit has unstaged work beside it. That is opened on demand, to explain a hand edit. */
  readonly openUnstaged?: () => Promise<View>;
}

/** Throws for wrong options, and for a wrong config. */
export async function openRun(options: UpdateOptions, purpose: Purpose = {}): Promise<Run> {
  const mode = modeOf(options);
  const location = locateRun(options.cwd);
  const isCommit = mode.kind === 'staged';
  // Hashing a blob needs this module, which is slow to load. It loads while git answers the first calls.
  if (isCommit) setImmediate(() => process.getBuiltinModule('node:crypto'));
  const views = await openViews(location, mode, options);
  const scope = scopeOfRun(location, mode, options.paths);
  // A commit's traces are of the whole repository, as its own configs describe it.
  const isUsualCommit = (): boolean =>
    options.config === undefined && views.now.projects.all.every(({ diagnostics }) => diagnostics.length === 0);
  return {
    ...purpose,
    location,
    mode,
    scope,
    views,
    selection: selectDocs(views, mode, scope),
    written: new WrittenBlocks(location.repository),
    concurrency: options.concurrency,
    keepsTraces:
      purpose.isPlanOnly === true && views.now.facts.isCaching && (isCommit ? isUsualCommit() : mode.kind === 'full'),
    openUnstaged: isCommit ? once(async () => (await openViews(location, FULL, options)).now) : undefined,
  };
}
