// Follows the code: where a change renames or moves what a directive names, the directive goes with it. Where that is
// not certain, the block stops with the likeliest remedy. This is loaded only when some block is a suspect.
//
// A `FILE` is settled in one step. A name takes three: trace its samples by their bodies, follow the doc's imports to
// them, and spell a name that finds them under those imports.
import type { WrittenBlocks } from '../../apply/written.ts';
import type { EarlierView, View } from '../../queries/view.ts';
import { fullName } from '../../samples/names.ts';
import { groupBy, memoized } from '../../shared/groups.ts';
import { once } from '../../shared/once.ts';
import type { Amendment, FollowDecision } from '../amendment.ts';
import type { RenderedDoc } from '../render.ts';
import { CodeChange } from './change.ts';
import { samplesLike, type Evidence } from './evidence.ts';
import { followFile } from './files.ts';
import { amendmentOf, type Findings } from './findings.ts';
import { followImports, type NewImports } from './imports.ts';
import { spellNames, typedValue, type Spelled, type FollowedName } from './names.ts';
import { moveOutput } from './outputs.ts';
import type { Suspect } from './suspects.ts';
import { traceSamples, type Trail } from './trace.ts';

export interface FollowContext {
  readonly now: View;
  /** The view that the run is compared with first. Outside git there is none. */
  readonly base: EarlierView | undefined;
  readonly written: WrittenBlocks;
}

async function traceBlock(suspect: Suspect, evidence: Evidence): Promise<Trail | FollowDecision> {
  const { target, rendering, fault } = suspect;
  if (!rendering && !fault) return {};
  return target.type === 'file' ? followFile({ ...suspect, target }, evidence) : traceSamples(suspect, evidence);
}

/** Settles what it can of one doc. The blocks in `followed` still need their names spelt. */
async function traceDoc(
  doc: RenderedDoc,
  suspects: readonly Suspect[],
  evidenceFor: (suspect: Suspect) => Evidence,
): Promise<{ findings: Findings; followed: FollowedName[] }> {
  const verdicts = new Map<Suspect, FollowDecision>();
  const traced: (Trail & { suspect: Suspect })[] = [];
  for (const suspect of suspects) {
    const result = await traceBlock(suspect, evidenceFor(suspect));
    if ('samples' in result) traced.push({ ...result, suspect });
    else verdicts.set(suspect, result);
  }
  const trails = new Map(traced.map((trail) => [trail.suspect.block.line, trail]));
  const change = traced[0] && evidenceFor(traced[0].suspect).change;
  const moved: NewImports = change ? await followImports(doc, change, trails) : new Map();
  const imports = doc.imports.map((line) => moved.get(line) ?? line.value);
  const followed = traced.map((trail) => ({ ...trail, imports }));
  return { findings: { verdicts, outputs: [], imports: moved }, followed };
}

function verdictOf({ suspect, steps, samples }: FollowedName, spelled: Spelled | undefined): FollowDecision {
  // A directive that breaks while its sample stays put, as when a namesake is added, is for its author to mend.
  const hasStayed = steps.length > 0 && steps.every(({ from, to }) => from === to);
  const { fault } = suspect;
  if (hasStayed && fault?.code === 'sample-ambiguous') {
    const name = spelled?.value ?? fullName(samples[0]!);
    const remedy = spelled
      ? `to go on showing the same code, write ${name}`
      : `this block shows ${name}; ${fault.remedy}`;
    return { stop: { ...fault, remedy } };
  }
  if (hasStayed || spelled?.value === typedValue(suspect)) return {};
  if (spelled) return { value: spelled.value };
  if (suspect.target.type === 'glob') return {};
  const cause = `"${suspect.block.value}" became ${fullName(samples[0]!)}, but no directive can name that and nothing else`;
  const remedy = 'give it a name of its own, and write that in the directive';
  return { stop: { code: 'sample-not-found', cause, remedy } };
}

/** The blocks are of one project. */
async function followProject(context: FollowContext, suspects: readonly Suspect[]): Promise<[string, Amendment][]> {
  const { now, base, written } = context;
  const since = memoized((earlier: EarlierView) => new CodeChange(now, earlier, suspects[0]!.doc.project));
  const unknown = suspects.filter(({ before, target }) => !before && target.type !== 'file');
  const common = { now, written, lookAlikes: once(() => samplesLike(now, unknown)) };
  const evidenceFor = ({ before }: Suspect): Evidence => ({ ...common, change: base && since(before?.view ?? base) });
  const byDoc = new Map<RenderedDoc, Findings>();
  const all: FollowedName[] = [];
  for (const [doc, own] of groupBy(suspects, (suspect) => suspect.doc)) {
    const { findings, followed } = await traceDoc(doc, own, evidenceFor);
    byDoc.set(doc, findings);
    all.push(...followed);
  }
  // The names of all docs are spelt at once, since that reads sources.
  const spellings = await spellNames(now, all);
  for (const [i, followed] of all.entries()) {
    const spelled = spellings[i];
    const { verdicts, outputs } = byDoc.get(followed.suspect.doc)!;
    verdicts.set(followed.suspect, verdictOf(followed, spelled));
    const output = spelled && (await moveOutput(now, followed.suspect, spelled.match));
    if (output) outputs.push(output);
  }
  return [...byDoc].map(([doc, findings]) => [doc.path, amendmentOf(doc, findings)]);
}

/** By the path of each doc that has a suspect, how to render it again. */
export async function followCode(context: FollowContext, suspects: Suspect[]): Promise<Map<string, Amendment>> {
  const byProject = [...groupBy(suspects, ({ doc }) => doc.project).values()];
  return new Map((await Promise.all(byProject.map((own) => followProject(context, own)))).flat());
}
