import { recordedOutputIn } from '../samples/kept-output.ts';
import { warningAt } from '../shared/diagnostic.ts';
import { planDoc, type Plan } from './plan.ts';
import type { RenderedBlock, RenderedDoc } from './render.ts';

/** Whether a block holds a recorded output that no file has, so that emptying it would lose the output. */
function holdsOnlyCopy({ block, old, rendering }: RenderedBlock, { project }: RenderedDoc): boolean {
  if (rendering) return rendering.keptOutput !== '';
  return (
    block.kind === 'FUN' && project.outputs.length > 0 && recordedOutputIn(old, project.config.groupSamples) !== ''
  );
}

/** The plan of `korro clean`. Emptying a block needs no sample, so only errors in how the doc is written count. */
export function planClean(doc: RenderedDoc, force: boolean): Plan {
  const spared = new Set(force ? [] : doc.blocks.filter((block) => holdsOnlyCopy(block, doc)));
  const unrendered = new Set(doc.blocks.filter(({ rendering }) => !rendering).map(({ block }) => block.line));
  const warnings = [...spared].map(({ block: { line, value } }) => {
    const cause = `the block of "${value}" was spared, as its recorded output could not be put back`;
    const remedy = 'record the output again, or add --force';
    return warningAt(doc.path, { code: 'output-spared', line, cause, remedy });
  });
  const diagnostics = [...doc.diagnostics.filter(({ line }) => !unrendered.has(line)), ...warnings];
  return planDoc(doc, diagnostics, (block) => (spared.has(block) ? undefined : ''));
}
