import type { Finding } from '../shared/diagnostic.ts';
import { keptOutput } from '../samples/kept-output.ts';
import { planDoc, type Plan } from './plan.ts';
import type { RenderedBlock, RenderedDoc } from './render.ts';

/** Emptying a block needs no sample, so only faults in how the doc is written count. */
export function planClean(doc: RenderedDoc, force: boolean): Plan {
  const { outputs, config } = doc.project;
  const holdsOnlyCopy = ({ block, old, rendering }: RenderedBlock): boolean =>
    (rendering
      ? rendering.kept
      : block.kind === 'FUN' && outputs.length > 0
        ? keptOutput(old, config.groupSamples)
        : '') !== '';
  const spared = new Set(force ? [] : doc.blocks.filter(holdsOnlyCopy));
  const unrendered = new Set(doc.blocks.filter(({ rendering }) => !rendering).map(({ block }) => block.line));
  const warnings = [...spared].map(({ block }): Finding => ({
    severity: 'warning',
    code: 'output-spared',
    line: block.line,
    cause: `the block of "${block.value}" was spared, as its recorded output could not be put back`,
    remedy: 'record the output again, or add --force',
  }));
  const findings = [...doc.findings.filter(({ line }) => !unrendered.has(line)), ...warnings];
  return planDoc(doc, findings, (block) => (spared.has(block) ? undefined : ''));
}
