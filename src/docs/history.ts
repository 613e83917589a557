import { isMarkdown } from '../config/project.ts';
import { haveSameConfig } from '../graph/affected.ts';
import type { EarlierView, View, Views } from '../graph/view.ts';
import { debug } from '../shared/debug.ts';
import { withLf } from '../snapshot/text.ts';
import { renderDocs, type RenderedDoc, type SymbolReader } from './render.ts';
import { settleShownDocs } from './shown-docs.ts';

/** A doc, with what it was in the snapshots that the run compares with. */
export interface DocHistory {
  readonly doc: RenderedDoc;
  /** The doc at the same path in each earlier snapshot that has it. */
  readonly versions: readonly RenderedDoc[];
  /** For a new doc, the docs that went away: it may be one of them, renamed. */
  readonly renameCandidates: readonly RenderedDoc[];
}

/** Equal for two versions of a doc that have the same text, the same renderings and the same diagnostics. */
const fingerprintOf = ({ source, blocks, diagnostics }: RenderedDoc): string =>
  JSON.stringify([
    withLf(source.text),
    blocks.map(({ rendering }) => rendering?.body),
    diagnostics.map(({ code, line }) => [code, line]),
  ]);

/** The docs that the change removes, if any of `paths` is new and so may be one of them. */
function removedDocs(now: View, earlier: EarlierView, paths: readonly string[]): string[] {
  if (paths.every((path) => earlier.snapshot.kindOf(path))) return [];
  return [...earlier.changed].filter((path) => isMarkdown(path) && !now.snapshot.kindOf(path));
}

/** Renders docs in every view. Where there is a view to compare with, the docs that come out the same are dropped. */
export async function renderHistories(
  { now, earlier }: Views,
  paths: readonly string[],
  readSymbols: SymbolReader,
): Promise<DocHistory[]> {
  const [rendered, ...pasts] = await Promise.all([
    renderDocs(now, paths, { readSymbols, suggests: true }),
    ...earlier.map((view) => renderDocs(view, [...paths, ...removedDocs(now, view, paths)], { readSymbols })),
  ]);
  const [base] = earlier;
  const byPath = pasts.map((past) => new Map(past.map((doc) => [doc.path, doc])));
  const isAffected = (doc: RenderedDoc): boolean => {
    const was = byPath[0]?.get(doc.path);
    return !base || !was || !haveSameConfig(now, base, doc.path) || fingerprintOf(was) !== fingerprintOf(doc);
  };
  const removed = pasts.flat().filter((doc) => !now.snapshot.kindOf(doc.path));
  return (await settleShownDocs(now, rendered, isAffected, readSymbols)).flatMap((doc) => {
    if (!isAffected(doc)) {
      debug(() => `doc ${doc.path}: dropped, as it renders the same before and after the change`);
      return [];
    }
    const versions = byPath.flatMap((past) => past.get(doc.path) ?? []);
    return { doc, versions, renameCandidates: byPath[0]?.has(doc.path) ? [] : removed };
  });
}
