// Follows the code: where a change renames or moves what a directive names, the directive goes with it. Where that is
// not certain, the block stops with the likeliest remedy. This is loaded only when some block is a suspect.
//
// A `FILE` is settled in one step. A name takes three: trace its samples by their bodies, follow the doc's imports to
// them, and spell a name that finds them under those imports.
import type { WrittenBlocks } from '../../apply/written.ts';
import type { Project } from '../../config/project.ts';
import type { EarlierView, View } from '../../queries/view.ts';
import type { DocImport } from '../../markdown/doc.ts';
import { fullName } from '../../samples/names.ts';
import type { Sample } from '../../samples/source.ts';
import { groupBy, memoized } from '../../shared/groups.ts';
import { once } from '../../shared/once.ts';
import type { Amendment, FollowDecision } from '../amendment.ts';
import type { RenderedDoc } from '../render.ts';
import { CodeChange } from './change.ts';
import { faultOf, samplesLike } from './evidence.ts';
import { followFile } from './files.ts';
import { amendmentOf, type Findings } from './findings.ts';
import { followImports } from './imports.ts';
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

/** Settles what it can of one doc. The blocks in `followed` still need their names spelt. */
async function traceDoc(
  { now, written }: FollowContext,
  doc: RenderedDoc,
  suspects: readonly Suspect[],
  changeOf: (suspect: Suspect) => CodeChange | undefined,
  lookAlikes: () => Promise<readonly Sample[]>,
): Promise<{ findings: Findings; followed: FollowedName[] }> {
  const verdicts = new Map<Suspect, FollowDecision>();
  const traces = new Map<Suspect, Trail>();
  for (const suspect of suspects) {
    const { target } = suspect;
    const result =
      target.type === 'file'
        ? await followFile({ ...suspect, target }, now, changeOf(suspect), written)
        : await traceSamples(suspect, changeOf(suspect), written, lookAlikes);
    if ('samples' in result) traces.set(suspect, result);
    else verdicts.set(suspect, result);
  }
  const [first] = traces.keys();
  const followed = first ? await followImports(doc, changeOf(first)!, traces) : new Map<DocImport, string>();
  const imports = doc.imports.map((line) => followed.get(line) ?? line.value);
  return {
    findings: { verdicts, outputs: [], imports: followed },
    followed: [...traces].map(([suspect, trail]) => ({ ...trail, suspect, imports })),
  };
}

function verdictOf({ suspect, steps, samples }: FollowedName, spelled: Spelled | undefined): FollowDecision {
  // A directive that breaks while its sample stays put, as when a namesake is added, is for its author to mend.
  const hasStayed = steps.length > 0 && steps.every(({ from, to }) => from === to);
  const fault = faultOf(suspect);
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

async function followProject(
  context: FollowContext,
  project: Project,
  suspects: readonly Suspect[],
): Promise<[string, Amendment][]> {
  const { now, base } = context;
  const changeFrom = memoized((earlier: EarlierView) => new CodeChange(now, earlier, project));
  const changeOf = ({ before }: Suspect): CodeChange | undefined => base && changeFrom(before?.view ?? base);
  const unknown = suspects.filter(({ before, target }) => !before && target.type !== 'file');
  const lookAlikes = once(() => samplesLike(now, unknown));
  const byDoc = new Map<RenderedDoc, Findings>();
  const all: FollowedName[] = [];
  for (const [doc, own] of groupBy(suspects, (suspect) => suspect.doc)) {
    const { findings, followed } = await traceDoc(context, doc, own, changeOf, lookAlikes);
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
export async function followCode(
  context: FollowContext,
  suspects: readonly Suspect[],
): Promise<Map<string, Amendment>> {
  const byProject = groupBy(suspects, ({ doc }) => doc.project);
  return new Map(
    (await Promise.all([...byProject].map(([project, own]) => followProject(context, project, own)))).flat(),
  );
}
