// What a full run needs to know of a current doc, in order not to render it. verdicts.ts keeps this between runs.
import { isMarkdown } from '../config/project.ts';
import type { Plan } from '../docs/plan.ts';
import type { RenderedDoc } from '../docs/render.ts';
import { wordsLookedUp } from '../queries/dependencies.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';

/** Plain JSON. */
export interface Verdict {
  readonly hasBlocks: boolean;
  /** The files that it shows or looks names up in. */
  readonly files: readonly string[];
  /** A changed file that holds one of these may change the doc. Without them, any change may. */
  readonly words?: readonly string[];
  /** It depends on what packages declare or export. */
  readonly readsPackages?: true;
  readonly warnings?: readonly Diagnostic[];
}

export function verdictOf({ blocks, dependencies }: RenderedDoc, warnings?: readonly Diagnostic[]): Verdict {
  const named = [...dependencies.files, ...dependencies.scopes];
  const files = [...new Set([...named, ...blocks.flatMap(({ rendering }) => rendering?.files ?? [])])];
  const readsPackages = dependencies.symbols.length + dependencies.importing.length > 0 || undefined;
  const isWide = readsPackages || warnings !== undefined || files.some(isMarkdown);
  const words = isWide ? undefined : wordsLookedUp(dependencies);
  return { hasBlocks: blocks.length > 0, files, words, readsPackages, warnings };
}

/** The plan that rendering these docs as well would have given. */
export function withCurrentDocs(plan: Plan, verdicts: Iterable<readonly [doc: string, verdict: Verdict]>): Plan {
  const current = [...verdicts];
  if (current.length === 0) return plan;
  const paths = current.filter(([, { hasBlocks, warnings }]) => hasBlocks || warnings).map(([doc]) => doc);
  const all = [...plan.diagnostics, ...current.flatMap(([, { warnings = [] }]) => warnings)];
  const byPath = (a: Diagnostic, b: Diagnostic): number => Number(a.path > b.path) - Number(a.path < b.path);
  return { ...plan, paths: [...plan.paths, ...paths].sort(), diagnostics: all.sort(byPath) };
}
