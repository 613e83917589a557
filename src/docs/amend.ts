// Looks at rendered docs in the light of what they were: their code may have moved, or an output may be another's.
import type { WrittenBlocks } from '../apply/written.ts';
import type { View } from '../queries/view.ts';
import { tailOfOutput } from '../samples/names.ts';
import { debug } from '../shared/debug.ts';
import { isUnder } from '../shared/paths.ts';
import { movesAnything, type Amendment, type FollowDecision } from './amendment.ts';
import { suspectsIn, versionsIn, type Past } from './follow/suspects.ts';
import { isRepointed } from './recorded-outputs.ts';
import type { RenderedDoc } from './render.ts';

export interface FollowSettings {
  readonly written: WrittenBlocks;
  /** The run is a commit, which a fault that is already committed does not stop. */
  readonly isCommit: boolean;
  /** Directives stay as they are, though their code has moved. For a command that only empties blocks. */
  readonly keepsDirectives?: boolean;
}

/** By path, the docs that must be rendered again, and how. */
export async function amendDocs(
  now: View,
  docs: readonly RenderedDoc[],
  pasts: readonly Past[],
  { written, isCommit, keepsDirectives }: FollowSettings,
): Promise<Map<string, Amendment>> {
  if (keepsDirectives) return new Map();
  const suspects = docs.flatMap((doc) => suspectsIn(doc, pasts));
  debug(() => suspects.map(({ doc, block }) => `doc ${doc.path}: the code of line ${block.line} may have moved`));
  const context = { now, base: pasts[0]?.view, written };
  const followed =
    suspects.length > 0 ? await (await import('./follow/index.ts')).followCode(context, suspects) : undefined;
  const moved = [...(followed?.values() ?? [])].flatMap(({ outputs = [] }) => [...outputs]);
  const amendments = new Map<string, Amendment>();
  for (const doc of docs) {
    const amendment = followed?.get(doc.path);
    const verdicts = new Map<number, FollowDecision>();
    for (const [line, { stop, isOld, warning }] of amendment?.verdicts ?? []) {
      if (stop) verdicts.set(line, { stop, isOld: isOld && isCommit });
      else if (warning) verdicts.set(line, { warning });
    }
    for (const block of doc.blocks.filter(({ rendering }) => rendering?.keptOutput)) {
      const versions = pasts.flatMap((past) => versionsIn(past, doc));
      const { line } = block.block;
      if (verdicts.get(line)?.warning || isRepointed(doc, block, versions, written))
        verdicts.set(line, { ...verdicts.get(line), dropsOutput: true });
    }
    // An output that moves for one doc's sake shows in every doc that names its sample.
    const outputs = moved.filter(
      ([name, { path }]) =>
        doc.lookups.outputs.includes(tailOfOutput(name)) && doc.project.outputs.some((folder) => isUnder(path, folder)),
    );
    if (verdicts.size + outputs.length === 0 && !movesAnything(amendment)) continue;
    const allOutputs = new Map([...(amendment?.outputs ?? []), ...outputs]);
    amendments.set(doc.path, { ...amendment, verdicts, outputs: allOutputs });
  }
  return amendments;
}
