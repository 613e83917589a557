import type { CheckOptions } from '../engine/options.ts';
import { planRun } from '../engine/pipeline.ts';
import type { Run } from '../engine/views.ts';
import { locate } from '../docs/plan.ts';
import { renderDocs, type RenderedDoc } from '../docs/render.ts';
import { select } from '../engine/select.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import type { Sample } from '../samples/source.ts';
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
): Promise<{ run: Run; shown: ShownSample[]; diagnostics: Diagnostic[] }> {
  const { run, docs: affected } = await planRun(options);
  const { docs: paths, diagnostics } = select(run);
  const changed = run.earlier[0]?.changed;
  const docs = changed ? await renderDocs(run.now, paths, false) : affected;
  const affectedPaths = new Set(affected.map((doc) => doc.path));
  const samples = new Map<string, Sample>();
  const shown = docs.flatMap((doc) =>
    doc.blocks.flatMap((block) =>
      (block.rendering?.match?.members ?? []).flatMap(({ sample }, i): ShownSample[] => {
        if (!affectedPaths.has(doc.path) && !changed?.has(sample.source.path)) return [];
        const key = `${sample.source.path}:${sample.declaration.start}`;
        if (!samples.has(key)) samples.set(key, sample);
        return [
          {
            doc,
            line: block.block.line,
            sample: samples.get(key)!,
            recording: i === 0 ? recordingOf(doc, block) : undefined,
          },
        ];
      }),
    ),
  );
  return { run, shown, diagnostics: [...diagnostics, ...affected.flatMap((doc) => locate(doc, doc.findings))] };
}
