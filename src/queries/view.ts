import type { Project } from '../config/project.ts';
import type { Projects } from '../config/projects.ts';
import type { ShowSymbol } from '../samples/inputs.ts';
import type { NameTarget } from '../samples/target.ts';
import type { EarlierSnapshot } from '../snapshot/open.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import type { Facts } from './facts.ts';
import type { Asked, FileSet, Query, Trace } from './query.ts';

/** A snapshot, seen through its own configs. What renders or verifies docs reads it only by the queries of this folder. */
export interface View {
  readonly snapshot: Snapshot;
  readonly projects: Projects;
  readonly facts: Facts;
  /** Reads what some `API` directives need, and returns the pure function that renders one. api/ supplies it. */
  readonly readSymbols: (view: View, project: Project, targets: readonly NameTarget[]) => Promise<ShowSymbol>;
  /** The text that docs will have after this run, for other docs that show them. */
  readonly updatedDocs?: ReadonlyMap<string, string>;
  /** Where the queries that are asked of this view are written down, each once. */
  readonly asked?: Map<string, Asked>;
  /** At least those files of a set that hold one of some words, if that is known without a search. Sorted. */
  readonly holdersOf?: (files: FileSet, words: readonly string[]) => readonly string[] | undefined;
}

export type EarlierView = View & EarlierSnapshot;

/** What a run looks at. */
export interface Views {
  readonly now: View;
  /** What `now` is compared with: a commit's parents, or a merge base. A full run has none. */
  readonly earlier: readonly EarlierView[];
  /** For the work tree of a repository: opens HEAD beside it. Before the first commit there is none. */
  readonly openHead?: () => Promise<EarlierView | undefined>;
  /** For a commit: opens the work tree beside it, whose unstaged work may explain a hand edit. */
  readonly openUnstaged?: () => Promise<View>;
}

/** For a commit. HEAD is the first of its parents, unless the commit amends HEAD. */
export const headOf = ({ earlier }: Views): EarlierView => earlier.find(({ isHead }) => isHead)!;

/** Writes a query down, if the view is recording. */
export function note({ asked }: View, query: Query, digests?: Asked['digests']): void {
  asked?.set(JSON.stringify(query), { query, digests });
}

/** The same view with no record kept, for the reads by which a query that is noted gets its answer. */
export const unrecorded = (view: View): View => (view.asked ? { ...view, asked: undefined } : view);

/** Does some work, and returns its result with all that it asked of the view. */
export async function traced<T>(view: View, work: (view: View) => Promise<T>): Promise<{ result: T; trace: Trace }> {
  const asked = new Map<string, Asked>();
  const result = await work({ ...view, asked });
  for (const [key, entry] of asked) view.asked?.set(key, entry);
  return { result, trace: [...asked.values()] };
}
