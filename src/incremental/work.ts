// What a run must do, and what it may skip. Every short cut is behind this one interface.
import type { Plan } from '../docs/plan.ts';
import type { RenderedDoc } from '../docs/render.ts';
import type { Repository } from '../git/repository.ts';
import type { View, Views } from '../queries/view.ts';

/** The docs that a run is about. */
export interface DocsInScope {
  /** Sorted. Listing them takes a while in a large repository, and most commits need not. */
  docs(): readonly string[];
  hasDoc(path: string): boolean;
}

/** Where a run finds the traces that earlier runs saved, and saves its own. */
export interface TraceStore {
  readonly repository: Repository;
  /** Equal for two runs that are about the same part of the repository. */
  readonly scopeKey: string;
  /** The hook script started the run, and can use a gate. */
  readonly savesGate?: boolean;
}

/** Work besides docs that reads the repository, such as loading an API reference. */
export interface TracedTask<T> {
  /** It tells the task from others between runs, and is what `--debug` calls it. */
  readonly name: string;
  /** The task must run whatever the traces say, as its settings changed. */
  readonly isForced?: boolean;
  /** The docs that this run is going to update. */
  readonly updatedDocs?: ReadonlySet<string>;
  read(view: View): Promise<T>;
}

export interface Work {
  /** The run's views, which may have learnt how to search faster. */
  readonly views: Views;
  /** The docs to render. */
  readonly docs: readonly string[];
  /** The plan that rendering the skipped docs as well would have given. */
  withSkippedDocs(plan: Plan): Plan;
  /** What a task reads; `undefined` if the run's change cannot affect it. */
  readIfAffected<T>(task: TracedTask<T>): Promise<T | undefined>;
  /** Saves what lets the next run do less. `plan` is for the docs, and `outcome` is how the whole run ended. */
  remember(rendered: readonly RenderedDoc[], plan: Plan, outcome: Plan): Promise<void>;
}

/** A run that skips nothing. */
export const allWork = (views: Views, scope: DocsInScope): Work => ({
  views,
  docs: scope.docs(),
  withSkippedDocs: (plan) => plan,
  readIfAffected: (task) => task.read(views.now),
  remember: async () => {},
});
