import type { View } from '../queries/view.ts';
import { errorAt, type Diagnostic } from '../shared/diagnostic.ts';
import { decode, withLf } from '../snapshot/text.ts';
import { planDoc } from './plan.ts';
import { docsByPath, renderDocs, type RenderedDoc, type RenderOptions } from './render.ts';

/** The longest chain of docs that show each other. One that has not settled by then is taken for a circle. */
const MOST_ROUNDS = 8;

const shows = (doc: RenderedDoc, paths: ReadonlySet<string>): boolean =>
  doc.blocks.some(({ rendering }) => rendering?.files.some((path) => paths.has(path)));

function textAfterUpdate(doc: RenderedDoc): string {
  const after = planDoc(doc).edits.find(({ path }) => path === doc.path)?.after;
  return withLf((after && decode(after)?.text) ?? doc.source.text);
}

function circleAt(doc: RenderedDoc, unsettled: ReadonlySet<string>): Diagnostic {
  const { block } = doc.blocks.find((block) => shows({ ...doc, blocks: [block] }, unsettled))!;
  const cause = 'this block shows a doc that changes with every update, as docs show each other in a circle';
  const remedy = 'show only lines or a region that lie outside the circle';
  return errorAt(doc.path, { code: 'circular-file', line: block.line, cause, remedy });
}

/**
 * A doc that shows another doc must show it as this run leaves it. So such docs are rendered again until nothing that
 * they show changes. `willUpdate` says whether the run writes a doc at all.
 */
export async function settleShownDocs(
  view: View,
  rendered: readonly RenderedDoc[],
  willUpdate: (doc: RenderedDoc) => boolean,
  options: RenderOptions,
): Promise<readonly RenderedDoc[]> {
  const shownPaths = new Set(
    rendered.flatMap(({ blocks }) => blocks.flatMap(({ rendering }) => rendering?.files ?? [])),
  );
  const updatedDocs = new Map<string, string>();
  let docs = rendered;
  for (let round = 0; ; round++) {
    const changed = new Set<string>();
    for (const doc of docs.filter((doc) => shownPaths.has(doc.path) && willUpdate(doc))) {
      const text = textAfterUpdate(doc);
      if (text !== (updatedDocs.get(doc.path) ?? withLf(decode(doc.bytes)?.text ?? ''))) changed.add(doc.path);
      updatedDocs.set(doc.path, text);
    }
    if (changed.size === 0) return docs;
    if (round === MOST_ROUNDS) {
      return rendered.map((doc) =>
        shows(doc, changed) ? { ...doc, diagnostics: [...doc.diagnostics, circleAt(doc, changed)] } : doc,
      );
    }
    const showing = docs.filter((doc) => shows(doc, changed)).map((doc) => doc.path);
    const again = docsByPath(await renderDocs({ ...view, updatedDocs }, showing, options));
    docs = docs.map((doc) => again.get(doc.path) ?? doc);
  }
}
