import { isMarkdown } from '../config/project.ts';
import { candidates, haveSameConfig } from '../graph/affected.ts';
import type { EarlierView } from '../graph/view.ts';
import { withLf } from '../snapshot/text.ts';
import type { Run } from '../engine/views.ts';
import { renderDocs, type RenderedDoc } from './render.ts';

/** A doc, with what it was in the snapshots that the run compares with. */
export interface DocHistory {
  readonly doc: RenderedDoc;
  /** At the same path. */
  readonly versions: readonly RenderedDoc[];
  /** For a new doc, those that went away: it may be one of them, renamed. */
  readonly renameCandidates: readonly RenderedDoc[];
}

const outcomeOf = ({ source, blocks, findings }: RenderedDoc): string =>
  JSON.stringify([
    withLf(source.text),
    blocks.map(({ rendering }) => rendering?.body),
    findings.map(({ code, line }) => [code, line]),
  ]);

function goneDocs({ now }: Run, earlier: EarlierView, paths: readonly string[]): string[] {
  if (paths.every((path) => earlier.snapshot.kindOf(path))) return [];
  return [...earlier.changed].filter((path) => isMarkdown(path) && !now.snapshot.kindOf(path));
}

/** Renders the docs that the run's change affects; in a full run, all of them. */
export async function renderAffected(run: Run, docs: readonly string[]): Promise<DocHistory[]> {
  const { now, earlier } = run;
  const [base] = earlier;
  if (!base) return (await renderDocs(now, docs)).map((doc) => ({ doc, versions: [], renameCandidates: [] }));
  const paths = await candidates(now, base, docs);
  const [rendered, ...pasts] = await Promise.all([
    renderDocs(now, paths),
    ...earlier.map((view) => renderDocs(view, [...paths, ...goneDocs(run, view, paths)], false)),
  ]);
  const byPath = pasts.map((past) => new Map(past.map((doc) => [doc.path, doc])));
  const gone = pasts.flat().filter((doc) => !now.snapshot.kindOf(doc.path));
  return rendered.flatMap((doc) => {
    const was = byPath[0]?.get(doc.path);
    if (was && haveSameConfig(now, base, doc.path) && outcomeOf(was) === outcomeOf(doc)) return [];
    return { doc, versions: byPath.flatMap((past) => past.get(doc.path) ?? []), renameCandidates: was ? [] : gone };
  });
}
