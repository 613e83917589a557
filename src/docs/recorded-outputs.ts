// A recorded output belongs to its code. These rules notice when the two part ways.
import type { WrittenBlocks } from '../apply/written.ts';
import { outputNameOf } from '../samples/render.ts';
import { warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import { blocksHolding, blocksNaming, type RenderedBlock, type RenderedDoc } from './render.ts';

/** Whether a block that keeps an output has been pointed at another sample than the one that gave it. */
export function isRepointed(
  doc: RenderedDoc,
  now: RenderedBlock,
  versions: readonly RenderedDoc[],
  written: WrittenBlocks,
): boolean {
  const { block, old, rendering } = now;
  if (!rendering?.keptOutput || old.startsWith(rendering.code)) return false;
  const holders = versions.flatMap((version) => blocksHolding(version, old));
  if (holders.length === 0) return written.hasText(old) && !written.has(doc.path, block, old);
  const name = outputNameOf(block, rendering.match);
  return holders.every(
    (was) => was.block.value !== block.value && outputNameOf(was.block, was.rendering?.match) !== name,
  );
}

/** Whether a commit changes a block's code while its output stays. */
function hasStaleOutput({ block, old, rendering }: RenderedBlock, versions: readonly RenderedDoc[]): boolean {
  // An output that git does not track is recorded by a run, which leaves the block current.
  if (!rendering?.output || (rendering.keptOutput && old === rendering.body)) return false;
  const parents = versions
    .flatMap((version) => blocksNaming(version, block.value))
    .filter((was) => was.block.kind === 'FUN');
  const isStale = ({ rendering: was }: RenderedBlock): boolean =>
    was !== undefined && was.code !== rendering.code && was.output === rendering.output;
  return parents.length > 0 && parents.every(isStale);
}

export function staleOutputsIn({ path, blocks }: RenderedDoc, versions: readonly RenderedDoc[]): Diagnostic[] {
  const stale = blocks.filter((block) => hasStaleOutput(block, versions));
  return stale.map(({ block: { line, value } }) => {
    const cause = `the code of "${value}" changed, and its recorded output did not`;
    const remedy = 'if it prints something else now, run its test to record the output again';
    return warningAt(path, { code: 'output-stale', line, cause, remedy });
  });
}
