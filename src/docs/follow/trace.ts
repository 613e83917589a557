// Works out what became of the samples that a block showed.
import { fullName, localName, suffixOf } from '../../samples/names.ts';
import { placeOfSample, type Sample } from '../../samples/source.ts';
import type { UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { preferring } from '../../shared/groups.ts';
import type { FollowDecision } from '../amendment.ts';
import { samplesShown } from '../render.ts';
import type { SampleChange, TrackedSample } from './change.ts';
import { holdsOwnText, samplesShowing, type Evidence } from './evidence.ts';
import { heirOf, identityOf, isLeftOver } from './namesakes.ts';
import { similarity } from './similarity.ts';
import { LEAST_LIKENESS_OF_BODIES } from './successors.ts';
import type { Before, Suspect } from './suspects.ts';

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
  samples.map((sample) => `${fullName(sample)} (${placeOfSample(sample)})`).join(' or ');

/** Another spelling than the directive has, since only a changed directive says that its author means the switch. */
const otherName = ({ block }: Suspect, sample: Sample): string =>
  [fullName(sample), `${sample.source.path}#${localName(sample)}`].find((name) => name !== block.value) ??
  localName(sample);

function lost(suspect: Suspect, old: TrackedSample, { pairs }: SampleChange): UnplacedDiagnostic {
  const [namesake] = samplesShown(suspect);
  const alike = pairs.likeliestFor(
    old.body,
    ({ kind, sample }) => kind === old.kind && sample.declaration.isTest === old.sample.declaration.isTest,
  );
  const named = pairs.soleAddedNamed(old.name);
  const likely = [...new Set([alike, named ?? []].flat())].filter(
    ({ sample }) => !namesake || identityOf(sample) !== identityOf(namesake),
  );
  const gone = `this change takes "${old.name}" out of ${old.path}`;
  const remedy =
    likely.length > 0
      ? `if it became ${listed(likely.map(({ sample }) => sample))}, write that name in the directive; if not, remove the block`
      : 'put it back, point the directive at other code, or remove the block';
  if (namesake)
    return {
      code: 'sample-switched',
      cause: `${gone}, and the name now finds ${listed([namesake])}`,
      remedy: `${remedy}; to show what it finds now, write ${otherName(suspect, namesake)}`,
    };
  const doubt = alike[1]?.body === old.body ? ', and adds several samples with the same body' : '';
  return { code: 'sample-not-found', cause: `no sample named "${suspect.block.value}": ${gone}${doubt}`, remedy };
}

/**
 * Decides whether the new sample that a name now finds is the old one, moved and edited. There are two signs: its class
 * or suite has the same name, and its body is the most like the old one. With both, the block is updated in silence, and
 * with one it gets a warning. With neither the result is `undefined`, since a name such as `works` is no evidence alone.
 */
function asEditedMove(
  old: TrackedSample,
  namesake: Sample,
  { tracked, pairs }: SampleChange,
): FollowDecision | undefined {
  const current = tracked(namesake);
  const isNew = current?.kind === old.kind && !pairs.predecessorOf(current);
  if (!isNew || identityOf(namesake) === identityOf(old.sample)) return undefined;
  if (old.sample.declaration.isTest !== namesake.declaration.isTest) return undefined;
  const hasSameOwner = old.parents !== '' && localName(old.sample) === localName(namesake);
  const likeness = similarity(old.body, current.body);
  const hasRival = pairs.likeliestFor(old.body).some(({ body }) => similarity(old.body, body) > likeness);
  const isAlike = !hasRival && likeness >= LEAST_LIKENESS_OF_BODIES;
  if (hasSameOwner && isAlike) return {};
  if (!hasSameOwner && !isAlike) return undefined;
  const cause = `this change takes "${old.name}" out of ${old.path}, and the block now shows ${listed([namesake])}`;
  return { warning: { code: 'sample-switched', cause, remedy: 'if that is other code, change the directive' } };
}

function traceByHistory(suspect: Suspect, before: Before, change: SampleChange): Trail | FollowDecision {
  const [namesake] = samplesShown(suspect);
  const isInPlaceOf = (old: Sample): boolean => namesake !== undefined && identityOf(namesake) === identityOf(old);
  const steps: Step[] = [];
  for (const from of samplesShown(before)) {
    const old = change.tracked(from);
    const isGone = old && (change.isRemoved(from) || (isInPlaceOf(from) && isLeftOver(from, namesake!)));
    // A syntax error may only hide the sample, and the usual message says so.
    const isUnreadable = change.broken.has(from.source.path);
    const to = !isGone ? from : isUnreadable ? undefined : change.pairs.successorOf(old)?.sample;
    const moved = !to && namesake && asEditedMove(old!, namesake, change);
    if (to) steps.push({ from, to });
    else if (moved) return moved;
    else if (before.rendering.match!.shape !== 'list')
      return isUnreadable && !namesake ? {} : { stop: lost(suspect, old!, change) };
  }
  if (namesake && steps.every(({ from, to }) => from === to)) {
    const { from } = steps[0]!;
    const shown = (isInPlaceOf(from) && heirOf(from, namesake)) || from;
    const cause = `this block showed the code of ${listed([shown])}, and its name now finds ${listed([namesake])}`;
    return { warning: { code: 'sample-switched', cause, remedy: `if that is not meant, write ${fullName(shown)}` } };
  }
  return { steps, samples: steps.map(({ to }) => to) };
}

/**
 * Follows a block that Korro wrote after the last commit, under a directive that no commit has. Its code is in what
 * became of the sample that the commit shows in its place, or else in a new sample that is no other's twin.
 */
function traceOwnText(suspect: Suspect, { pairs, current, tracked }: SampleChange): Trail | undefined {
  const { former, doc, before } = suspect;
  const [old] = former ? samplesShown(former) : [];
  const successor = old && (tracked(old) ? pairs.successorOf(tracked(old))?.sample : old);
  const isNoTwin = (sample: Sample): boolean => {
    const predecessor = pairs.predecessorOf(tracked(sample)!);
    return !predecessor || (identityOf(predecessor.sample) !== identityOf(sample) && pairs.hasOwnBody(predecessor));
  };
  const showing = samplesShowing(suspect, current).filter(isNoTwin);
  const suffix = old ? suffixOf(old, doc.project.suffixes) : '';
  const byText = preferring(showing, ({ declaration }) => declaration.name.endsWith(suffix));
  // Options may reword the code, so a successor that was renamed counts even if its text is not the block's.
  const isRenamed = successor && identityOf(successor) !== identityOf(old) && !before && byText.length === 0;
  const isShown = successor && samplesShowing(suspect, [successor]).length > 0;
  const [to, other] = isShown || isRenamed ? [successor] : byText;
  if (!to || other) return undefined;
  return { steps: before ? [{ from: samplesShown(before)[0]!, to }] : [], samples: [to] };
}

/** With no history to go by, a block's text is not certain enough for a rewrite. It gives the remedy. */
function remedyByText({ doc, block }: Suspect, fault: UnplacedDiagnostic, showing: readonly Sample[]): FollowDecision {
  // A fault that names the sample already says how to reach it, which may be by an import.
  const isNamed = (sample: Sample): boolean => fault.cause.includes(`(${placeOfSample(sample)})`);
  const isAmbiguous = fault.code === 'sample-ambiguous';
  if (showing.length === 0 || (!isAmbiguous && showing.some(isNamed))) return {};
  const places = (isAmbiguous ? preferring(showing, isNamed) : showing).slice(0, 3).map((sample) => {
    const suffix = suffixOf(sample, doc.project.suffixes);
    const name = fullName(sample);
    return `${block.value.endsWith(suffix) ? name : name.slice(0, -suffix.length)} (${placeOfSample(sample)})`;
  });
  const remedy = `the code in this block is now that of ${places.join(' or ')}; write that name in the directive`;
  return { stop: { ...fault, remedy } };
}

export async function traceSamples(suspect: Suspect, evidence: Evidence): Promise<Trail | FollowDecision> {
  const { block, before, fault } = suspect;
  const { change, written, lookAlikes } = evidence;
  const byHistory = before && traceByHistory(suspect, before, await change!.samples());
  if (byHistory && !('stop' in byHistory)) return byHistory;
  if (!fault || block.kind === 'FUNS') return byHistory ?? {};
  const mayFollowText = change && fault.code !== 'sample-ambiguous' && holdsOwnText(suspect, written);
  const decision = (mayFollowText && traceOwnText(suspect, await change.samples())) || byHistory;
  return decision || remedyByText(suspect, fault, samplesShowing(suspect, await lookAlikes()));
}
