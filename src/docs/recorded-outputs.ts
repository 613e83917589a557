// A recorded output belongs to its code. These rules notice when the two part ways.
import type { WrittenBlocks } from '../apply/written.ts';
import { outputNameOf } from '../samples/render.ts';
import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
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

/** The warning for a block whose code a commit changes while its output stays. */
export function staleOutput(
  { block, old, rendering }: RenderedBlock,
  versions: readonly RenderedDoc[],
): UnplacedDiagnostic | undefined {
  if (!rendering?.output) return undefined;
  const parents = versions
    .flatMap((version) => blocksNaming(version, block.value))
    .filter((was) => was.block.kind === 'FUN');
  const isStale = ({ rendering: was }: RenderedBlock): boolean =>
    was !== undefined && was.code !== rendering.code && was.output === rendering.output;
  if (parents.length === 0 || !parents.every(isStale)) return undefined;
  // An output that git does not track is recorded by a run, which leaves the block current.
  if (rendering.keptOutput && old === rendering.body) return undefined;
  return {
    code: 'output-stale',
    cause: `the code of "${block.value}" changed, and its recorded output did not`,
    remedy: 'if it prints something else now, run its test to record the output again',
  };
}
