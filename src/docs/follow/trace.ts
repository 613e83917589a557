// Works out what became of the samples that a block showed.
import type { WrittenBlocks } from '../../apply/written.ts';
import { fullName } from '../../samples/names.ts';
import { placeOfSample, type Sample } from '../../samples/source.ts';
import type { UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import type { Change, SampleChange } from './change.ts';
import type { Step } from './imports.ts';
import { isEditedMove, likeliestSuccessors, movedWithSiblings, samplesShowing, successorsOf } from './successors.ts';
import { identityOf, samplesShown, type Before, type Suspect } from './suspects.ts';
import { codeIn, faultOf, orList } from './evidence.ts';
import type { Verdict } from '../amendment.ts';

/** A block whose samples are known, so that only their new name is left to find. */
export interface Trace {
  /** Empty if only the block's text told where its code went. */
  readonly steps: readonly Step[];
  readonly samples: readonly Sample[];
}

const listed = (samples: readonly Sample[]): string =>
  orList(samples.map((sample) => `${fullName(sample)} (${placeOfSample(sample)})`));

function lost(suspect: Suspect, old: Sample, successors: readonly Sample[], change: SampleChange): UnplacedDiagnostic {
  const [found] = samplesShown(suspect);
  const likely = successors.length > 0 ? successors : likeliestSuccessors(old, change);
  const gone = `this change takes "${old.declaration.name}" out of ${old.source.path}`;
  const remedy =
    likely.length > 0
      ? `if it became ${listed(likely)}, write that name in the directive`
      : 'put it back, point the directive at other code, or remove the block';
  if (found)
    return {
      code: 'sample-switched',
      cause: `${gone}, and the name now finds ${listed([found])}`,
      remedy: `${remedy}; to show what it finds now, write ${fullName(found)}`,
    };
  const doubt = successors.length > 1 ? ', and adds several samples with the same body' : '';
  return { code: 'sample-not-found', cause: `no sample named "${suspect.block.value}": ${gone}${doubt}`, remedy };
}

function traceByHistory(suspect: Suspect, before: Before, change: SampleChange): Trace | Verdict {
  const [found] = samplesShown(suspect);
  const isRemoved = new Set(change.removed.map(identityOf));
  const steps: Step[] = [];
  for (const from of samplesShown(before)) {
    // A syntax error may only hide the sample, and the usual message says so.
    const isUnreadable = change.broken.has(from.source.path);
    const exact = isRemoved.has(identityOf(from)) ? successorsOf(from, change) : [from];
    const successors = exact.length > 0 ? exact : movedWithSiblings(from, change);
    if (successors.length === 1 && !(isUnreadable && successors[0] !== from)) steps.push({ from, to: successors[0]! });
    else if (found && change.added.some((one) => identityOf(one) === identityOf(found)) && isEditedMove(from, found))
      return {};
    else if (before.rendering.match!.shape !== 'list')
      return isUnreadable && !found ? {} : { stop: lost(suspect, from, successors, change) };
  }
  if (found && steps.every(({ from, to }) => from === to)) {
    const cause = `this block showed ${listed([steps[0]!.from])}, and its name now finds ${listed([found])}`;
    return { warning: { code: 'sample-switched', cause, remedy: 'if that is not meant, write the longer name' } };
  }
  return { steps, samples: steps.map(({ to }) => to) };
}

/** With no history to go by, a block's own text is the evidence. It is certain only if Korro wrote it there. */
function traceByText(suspect: Suspect, samples: readonly Sample[], isOwn: boolean): Trace | Verdict {
  const [fault, code] = [faultOf(suspect), codeIn(suspect.old)];
  if (!fault || fault.code === 'sample-ambiguous' || !code || suspect.block.kind === 'FUNS') return {};
  const found = samplesShowing(suspect, code, samples);
  if (found.length === 1 && isOwn) return { steps: [], samples: found };
  const remedy = `the code in this block is now that of ${listed(found.slice(0, 3))}; write that name in the directive`;
  return found.length > 0 ? { stop: { ...fault, remedy } } : {};
}

export async function trace(
  suspect: Suspect,
  change: Change | undefined,
  written: WrittenBlocks,
  searchProject: (code: string) => Promise<readonly Sample[]>,
): Promise<Trace | Verdict> {
  const { doc, block, old, before, rendering } = suspect;
  if (!rendering && !faultOf(suspect)) return {};
  if (before) return traceByHistory(suspect, before, await change!.samples());
  if (change && suspect.isUncommitted && written.has(doc.path, block, old)) {
    const { added } = await change.samples();
    const traced = traceByText(suspect, added, true);
    if ('samples' in traced) return traced;
  }
  return traceByText(suspect, await searchProject(codeIn(old) ?? ''), false);
}
