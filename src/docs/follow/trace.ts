// Works out what became of the samples that a block showed.
import type { WrittenBlocks } from '../../apply/written.ts';
import { sampleFilesOf } from '../../queries/file-sets.ts';
import { catalogOf } from '../../queries/samples.ts';
import { searchFiles } from '../../queries/search.ts';
import type { View } from '../../queries/view.ts';
import { WordFilter, wordsOf } from '../../queries/word-filter.ts';
import { fullName, localName } from '../../samples/names.ts';
import { placeOfSample, type Sample } from '../../samples/source.ts';
import type { UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import type { Change, SampleChange } from './change.ts';
import { heirOf, identityOf, isLeftOver } from './namesakes.ts';
import { narrow } from './similarity.ts';
import {
  isEditedMove,
  likeliestSuccessors,
  movedWithSiblings,
  samplesShowing,
  successorsOf,
  suffixOf,
} from './successors.ts';
import { samplesShown, type Before, type Suspect } from './suspects.ts';
import { codeIn, faultOf, holdsOwnText, orList } from './evidence.ts';
import type { FollowDecision } from '../amendment.ts';

/** A sample that a block showed, and what it is now. */
export interface Step {
  readonly from: Sample;
  readonly to: Sample;
}

/** A block whose samples are known, so that only their new name is left to find. */
export interface Trail {
  /** Empty if only the block's text told where its code went. */
  readonly steps: readonly Step[];
  readonly samples: readonly Sample[];
}

const listed = (samples: readonly Sample[]): string =>
  orList(samples.map((sample) => `${fullName(sample)} (${placeOfSample(sample)})`));

/** Another spelling than the directive has, since only a changed directive says that its author means the switch. */
const otherName = ({ block }: Suspect, sample: Sample): string =>
  [fullName(sample), `${sample.source.path}#${localName(sample)}`].find((name) => name !== block.value) ??
  localName(sample);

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
      remedy: `${remedy}; to show what it finds now, write ${otherName(suspect, found)}`,
    };
  const doubt = successors.length > 1 ? ', and adds several samples with the same body' : '';
  return { code: 'sample-not-found', cause: `no sample named "${suspect.block.value}": ${gone}${doubt}`, remedy };
}

function traceByHistory(suspect: Suspect, before: Before, change: SampleChange): Trail | FollowDecision {
  const [found] = samplesShown(suspect);
  const isRemoved = new Set(change.removed.map(identityOf));
  const steps: Step[] = [];
  for (const from of samplesShown(before)) {
    // A syntax error may only hide the sample, and the usual message says so.
    const isUnreadable = change.broken.has(from.source.path);
    const isGone =
      isRemoved.has(identityOf(from)) || (found && identityOf(found) === identityOf(from) && isLeftOver(from, found));
    const exact = isGone ? successorsOf(from, change) : [from];
    const successors = exact.length > 0 ? exact : movedWithSiblings(from, change);
    if (successors.length === 1 && !(isUnreadable && successors[0] !== from)) steps.push({ from, to: successors[0]! });
    else if (found && change.added.some((one) => identityOf(one) === identityOf(found)) && isEditedMove(from, found))
      return {};
    else if (before.rendering.match!.shape !== 'list')
      return isUnreadable && !found ? {} : { stop: lost(suspect, from, successors, change) };
  }
  if (found && steps.every(({ from, to }) => from === to)) {
    const { from } = steps[0]!;
    const shown = (identityOf(from) === identityOf(found) && heirOf(from, found)) || from;
    const cause = `this block showed the code of ${listed([shown])}, and its name now finds ${listed([found])}`;
    return { warning: { code: 'sample-switched', cause, remedy: `if that is not meant, write ${fullName(shown)}` } };
  }
  return { steps, samples: steps.map(({ to }) => to) };
}

/** The samples that have the code which a block holds, among the files that hold every word of it. */
async function samplesWithText(suspect: Suspect, view: View): Promise<Sample[]> {
  const { project } = suspect.doc;
  const code = codeIn(suspect.old);
  if (!code) return [];
  const wanted = new WordFilter();
  if (wordsOf(code).length > 0) wanted.addName(code.slice(0, 2000).replace(/\w*$/, '') || code);
  const { paths } = await searchFiles(view, sampleFilesOf(project), wanted);
  return samplesShowing(suspect, code, (await catalogOf(view, project, paths)).all);
}

/**
 * Follows a block that Korro wrote after the last commit. Its code is in a sample that the change added, or back in
 * the one that the commit has. Where options reword the code, the committed sample's body tells instead.
 */
function traceOwnText(suspect: Suspect, change: SampleChange): Trail | undefined {
  const { former, doc, before } = suspect;
  const isRemoved = new Set(change.removed.map(identityOf));
  const current = new Map(change.current.map((sample) => [identityOf(sample), sample]));
  const kept = former
    .filter((old) => !isRemoved.has(identityOf(old)))
    .map((old) => current.get(identityOf(old)) ?? old);
  const byText = samplesShowing(suspect, codeIn(suspect.old) ?? '\0', [...change.added, ...kept]);
  const byBody = before || !former[0] || kept.length > 0 ? [] : successorsOf(former[0], change);
  const suffix = former[0] ? suffixOf(former[0], doc.project.suffixes) : '';
  const [to, other] = byText.length > 0 ? narrow(byText, (one) => one.declaration.name.endsWith(suffix)) : byBody;
  if (!to || other) return undefined;
  return { steps: before ? [{ from: samplesShown(before)[0]!, to }] : [], samples: [to] };
}

/** With no history to go by, a block's text is not certain enough for a rewrite. It gives the remedy. */
function remedyByText({ doc, block }: Suspect, fault: UnplacedDiagnostic, found: readonly Sample[]): FollowDecision {
  // A fault that names the sample already says how to reach it, which may be by an import.
  if (found.length === 0 || found.some((one) => fault.cause.includes(`(${placeOfSample(one)})`))) return {};
  const places = found.slice(0, 3).map((one) => {
    const suffix = suffixOf(one, doc.project.suffixes);
    const name = fullName(one);
    return `${block.value.endsWith(suffix) ? name : name.slice(0, -suffix.length)} (${placeOfSample(one)})`;
  });
  const remedy = `the code in this block is now that of ${orList(places)}; write that name in the directive`;
  return { stop: { ...fault, remedy } };
}

export async function trace(
  suspect: Suspect,
  now: View,
  change: Change | undefined,
  written: WrittenBlocks,
): Promise<Trail | FollowDecision> {
  const { block, before, rendering } = suspect;
  const fault = faultOf(suspect);
  if (!rendering && !fault) return {};
  const byHistory = before && traceByHistory(suspect, before, await change!.samples());
  if (byHistory && !('stop' in byHistory)) return byHistory;
  if (!fault || fault.code === 'sample-ambiguous' || block.kind === 'FUNS') return byHistory ?? {};
  const byOwnText =
    change && holdsOwnText(suspect, written) ? traceOwnText(suspect, await change.samples()) : undefined;
  return byOwnText ?? byHistory ?? remedyByText(suspect, fault, await samplesWithText(suspect, now));
}
