// Follows the code: where a change renames or moves what a directive names, the directive goes with it. Where that is
// not certain, the block stops with the likeliest remedy. This is loaded only when some block is a suspect.
import type { Rewrite } from '../../apply/edit.ts';
import type { WrittenBlocks } from '../../apply/written.ts';
import type { Project } from '../../config/project.ts';
import { catalogOf } from '../../graph/inputs.ts';
import { searchSources } from '../../graph/search.ts';
import { sourcesAmong, type EarlierView, type View } from '../../graph/view.ts';
import { WordFilter, wordsOf } from '../../graph/word-filter.ts';
import type { Import } from '../../markdown/doc.ts';
import { fullName } from '../../samples/names.ts';
import type { Sample } from '../../samples/source.ts';
import type { UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { groupBy, remember } from '../../shared/groups.ts';
import type { Amendment, Verdict } from '../amendment.ts';
import type { RenderedDoc } from '../render.ts';
import { Change } from './change.ts';
import { followFile } from './files.ts';
import { followImports } from './imports.ts';
import { spellNames, typedValue, type Traced } from './names.ts';
import { moveOutput, type MovedOutput } from './outputs.ts';
import { spellValue } from './spelling.ts';
import type { Suspect } from './suspects.ts';
import { trace, type Trace } from './trace.ts';
import { faultOf } from './evidence.ts';

export interface FollowContext {
  readonly now: View;
  /** The view that the run is compared with first. Outside git there is none. */
  readonly base: EarlierView | undefined;
  readonly written: WrittenBlocks;
}

/** What has been found for one doc so far. */
interface Findings {
  readonly verdicts: Map<Suspect, Verdict>;
  readonly outputs: MovedOutput[];
  imports: ReadonlyMap<Import, string>;
}

/** The samples of the files that hold every word of some code. */
async function samplesLike(view: View, project: Project, code: string): Promise<readonly Sample[]> {
  const wanted = new WordFilter();
  if (wordsOf(code).length > 0) wanted.addName(code.slice(0, 2000).replace(/\w*$/, '') || code);
  const { paths } = await searchSources(view, sourcesAmong(view.snapshot.paths(), view.projects, project), wanted);
  return (await catalogOf(view, project, paths)).all;
}

const unnameable = ({ samples: [sample], suspect }: Traced): UnplacedDiagnostic => ({
  code: 'sample-not-found',
  cause: `"${suspect.block.value}" became ${fullName(sample!)}, but no directive can name that and nothing else`,
  remedy: 'give it a name of its own, and write that in the directive',
});

/** With `"follow": false`, a block that could have followed its code stops and says where that code went. */
function refusal(suspect: Suspect, directive: string): Verdict {
  const code = faultOf(suspect)?.code ?? (suspect.target.type === 'file' ? 'range-lost' : 'sample-switched');
  return {
    stop: { code, cause: `this change moves the code of "${suspect.block.value}"`, remedy: `write ${directive}` },
  };
}

function amendmentOf(doc: RenderedDoc, { verdicts, imports, outputs }: Findings): Amendment {
  const rewrites: Rewrite[] = [];
  for (const [place, value] of imports) {
    const from = doc.source.text.slice(place.valueStart, place.valueEnd);
    rewrites.push({ kind: 'IMPORT', place, from, to: spellValue('IMPORT', value, from.startsWith('"')) });
  }
  for (const [suspect, { value }] of verdicts) {
    const { block, old } = suspect;
    const scope = doc.imports[block.importCount - 1]?.value;
    if (value !== undefined)
      rewrites.push({ kind: block.kind, place: block, from: typedValue(suspect), to: value, scope, old });
  }
  const byLine = new Map([...verdicts].map(([{ block }, verdict]) => [block.line, verdict]));
  if (doc.project.config.follow !== false) {
    const files = new Map(outputs.map(({ name, file }) => [name, file]));
    const edits = outputs.flatMap((output) => output.edits);
    return { rewrites: rewrites.sort((a, b) => a.place.line - b.place.line), verdicts: byLine, outputs: files, edits };
  }
  for (const [suspect, { value, stop }] of verdicts) {
    const needed =
      value === undefined
        ? rewrites.find(({ kind }) => kind === 'IMPORT' && !suspect.rendering)
        : { kind: suspect.block.kind, to: value };
    if (needed && !stop) byLine.set(suspect.block.line, refusal(suspect, `${needed.kind} ${needed.to}`));
  }
  return { verdicts: byLine };
}

async function followProject(
  { now, base, written }: FollowContext,
  project: Project,
  suspects: readonly Suspect[],
): Promise<[string, Amendment][]> {
  const changes = new Map<EarlierView, Change>();
  const changeOf = ({ before }: Suspect): Change | undefined => {
    const earlier = before?.view ?? base;
    return earlier && remember(changes, earlier, () => new Change(now, earlier, project));
  };
  const byDoc = new Map<RenderedDoc, Findings>();
  const traced: Traced[] = [];
  for (const [doc, own] of groupBy(suspects, (suspect) => suspect.doc)) {
    const findings: Findings = { verdicts: new Map(), outputs: [], imports: new Map() };
    const traces = new Map<Suspect, Trace>();
    byDoc.set(doc, findings);
    for (const suspect of own) {
      const { target } = suspect;
      const found =
        target.type === 'file'
          ? await followFile({ ...suspect, target }, now, changeOf(suspect), written)
          : await trace(suspect, changeOf(suspect), written, (code) => samplesLike(now, project, code));
      if ('samples' in found) traces.set(suspect, found);
      else findings.verdicts.set(suspect, found);
    }
    const [first] = traces.keys();
    const steps = new Map([...traces].map(([{ block }, { steps }]) => [block.line, steps]));
    if (first) findings.imports = await followImports(doc, changeOf(first)!, steps);
    const imports = doc.imports.map((one) => findings.imports.get(one) ?? one.value);
    for (const [suspect, found] of traces) traced.push({ ...found, suspect, imports });
  }
  for (const [i, spelled] of (await spellNames(now, traced)).entries()) {
    const { suspect, steps } = traced[i]!;
    const { verdicts, outputs } = byDoc.get(suspect.doc)!;
    const isSameValue = spelled?.value === typedValue(suspect);
    // A directive that breaks while its sample stays put, as when a namesake is added, is for its author to mend.
    const hasMoved = steps.length === 0 || steps.some(({ from, to }) => from !== to);
    if (isSameValue || !hasMoved || (!spelled && suspect.target.type === 'glob')) verdicts.set(suspect, {});
    else verdicts.set(suspect, spelled ? { value: spelled.value } : { stop: unnameable(traced[i]!) });
    const output = spelled && (await moveOutput(now, suspect, spelled.match));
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
