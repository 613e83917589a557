import { withExcerpts } from '../docs/plan.ts';
import { renderDocs, samplesShown, type RenderedDoc } from '../docs/render.ts';
import type { RunLocation } from '../engine/location.ts';
import type { CheckOptions } from '../engine/options.ts';
import { planRun } from '../engine/pipeline.ts';
import type { Sample } from '../samples/source.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { remember } from '../shared/groups.ts';
import { recordingOf, type Recording } from './recording.ts';

/** A sample at one place in a doc. */
export interface ShownSample {
  readonly doc: RenderedDoc;
  readonly line: number;
  /** The same object wherever the same sample is shown. */
  readonly sample: Sample;
  /** A group's output is that of its first sample. */
  readonly recording?: Recording;
}

/** With `--changed`, a sample counts if its doc is affected or anything in its file changed, an assertion included. */
export async function findShownSamples(
  options: CheckOptions,
): Promise<{ run: RunLocation; shown: ShownSample[]; diagnostics: Diagnostic[] }> {
  const { location: run, views, selection, diagnostics, docs: affected } = await planRun(options);
  const changed = views.earlier[0]?.changed;
  const docs = changed ? await renderDocs(views.now, selection.docs()) : affected;
  const affectedPaths = new Set(affected.map((doc) => doc.path));
  const samples = new Map<string, Sample>();
  const shown: ShownSample[] = [];
  for (const doc of docs)
    for (const block of doc.blocks)
      for (const [i, sample] of samplesShown(block).entries()) {
        if (!affectedPaths.has(doc.path) && !changed?.has(sample.source.path)) continue;
        const shared = remember(samples, `${sample.source.path}:${sample.declaration.start}`, () => sample);
        const recording = i === 0 ? recordingOf(doc, block) : undefined;
        shown.push({ doc, line: block.block.line, sample: shared, recording });
      }
  return { run, shown, diagnostics: [...diagnostics, ...affected.flatMap((doc) => withExcerpts(doc))] };
}
