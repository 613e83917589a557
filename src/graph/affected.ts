import { isConfigUnchanged, type Project } from '../config/project.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { isUnder } from '../shared/paths.ts';
import { extentOf } from '../samples/cut.ts';
import { matchesGlob } from '../samples/lookup.ts';
import { keyOf, partsOf, tailOf, tailOfOutput } from '../samples/names.ts';
import type { Sample } from '../samples/source.ts';
import { inBatches } from './batches.ts';
import { addWords, dependenciesOf, mayDependOn, type Dependencies } from './dependencies.ts';
import { catalogOf } from './gather.ts';
import { searchSources } from './search.ts';
import { sourcesAmong, type EarlierView, type View } from './view.ts';
import { lastWordOf, WordFilter, wordsOf } from './word-filter.ts';

export function byProject(view: View, docs: readonly string[]): Map<Project, string[]> {
  const groups = groupBy(docs, (doc) => view.projects.ownerOf(doc));
  groups.delete(undefined);
  return groups as Map<Project, string[]>;
}

/** The samples that only one side has, when two with the same `identity` are the same. */
function differing(sides: readonly (readonly Sample[])[], identity: (sample: Sample) => string): Sample[] {
  const balance = new Map<string, number>();
  const keys = sides.map((samples) => samples.map(identity));
  keys.forEach((side, i) => side.forEach((key) => balance.set(key, (balance.get(key) ?? 0) + (i === 0 ? 1 : -1))));
  return sides.flatMap((samples, i) => samples.filter((_, j) => balance.get(keys[i]![j]!) !== 0));
}

/** Builds the test of whether a doc of this project looks up a sample that differs between the views. */
async function sampleTest(
  views: readonly View[],
  project: Project,
  sources: readonly string[],
  docs: readonly Dependencies[],
): Promise<(doc: Dependencies) => boolean> {
  const wanted = new WordFilter();
  if (sources.length > 0) for (const doc of docs) addWords(wanted, doc);
  const sides = await Promise.all(
    views.map(async (view) => (await catalogOf(view, project, (await searchSources(view, sources, wanted)).paths)).all),
  );
  const nameOf = (sample: Sample): string => `${sample.source.path}\0${keyOf(partsOf(sample).join('.'))}`;
  const edited = differing(sides, (sample) => `${nameOf(sample)}\0${extentOf(sample)}`);
  const moved = docs.some(({ linked, globs }) => linked || globs.length > 0)
    ? [...edited, ...differing(sides, (sample) => `${nameOf(sample)}\0${sample.declaration.line}`)]
    : edited;
  const [editedTails, movedTails] = [edited, moved].map(
    (samples) => new Set(samples.map(({ declaration }) => tailOf(declaration.name))),
  );
  return ({ tails, globs, linked }) =>
    tails.some((tail) => (linked ? movedTails : editedTails)?.has(tail)) ||
    globs.some(({ name }) => moved.some((sample) => matchesGlob(`*${keyOf(name)}`, nameOf(sample))));
}

/** A change of config affects every doc of the project, whatever it shows. */
export function haveSameConfig(now: View, earlier: EarlierView, doc: string): boolean {
  if (now.projects === earlier.projects) return true;
  const [project, was] = [now.projects.ownerOf(doc), earlier.projects.ownerOf(doc)];
  return project !== undefined && was !== undefined && isConfigUnchanged(project, was, earlier.changed);
}

/** Past this, it is quicker to follow every doc's edges than to sift the docs first. */
const MOST_SIFTING_SOURCES = 64;

/** The words of some sources, before and after a change. */
async function wordsAround(views: readonly View[], sources: readonly string[]): Promise<Set<string>> {
  const texts = views.flatMap(({ snapshot, facts }) => sources.map((path) => facts.text(snapshot, path)));
  const distinct = new Set((await Promise.all(texts)).flatMap((text) => (typeof text === 'string' ? text : [])));
  return new Set(wordsOf([...distinct].join(' ')));
}

async function candidatesIn(
  now: View,
  earlier: EarlierView,
  project: Project,
  all: readonly string[],
): Promise<string[]> {
  const changed = [...earlier.changed].sort();
  const sources = sourcesAmong(changed, now.projects, project);
  const outputs = new Set(
    changed.filter((path) => project.outputs.some((folder) => isUnder(path, folder))).map(tailOfOutput),
  );
  const [words, facts] = await Promise.all([
    sources.length > MOST_SIFTING_SOURCES ? undefined : wordsAround([now, earlier], sources),
    inBatches('Reading docs', now.snapshot, all, (doc) => now.facts.doc(now.snapshot, doc)),
  ]);
  for (const tail of outputs) words?.add(lastWordOf(tail));
  const docs: string[] = [];
  const dependencies: Dependencies[] = [];
  facts.forEach((said, i) => {
    if (!said || isDiagnostic(said) || (words && !mayDependOn(words, said, project))) return;
    docs.push(all[i]!);
    dependencies.push(dependenciesOf(all[i]!, said, project));
  });
  const showsChangedSample = await sampleTest([now, earlier], project, sources, dependencies);
  // What is not a regular file may lead through a symlink to anything.
  const mayDiffer = (path: string): boolean => earlier.changed.has(path) || now.snapshot.kindOf(path) !== 'file';
  return docs.filter((_, i) => {
    const doc = dependencies[i]!;
    return (
      doc.symbols.length > 0 ||
      doc.files.some(mayDiffer) ||
      doc.scopes.some(mayDiffer) ||
      doc.outputs.some((tail) => outputs.has(tail)) ||
      showsChangedSample(doc)
    );
  });
}

/**
 * The docs that a change may affect. None is missed; rendering them in both views then settles which really are, as
 * the graph goes by the last part of a name only.
 */
export async function candidates(now: View, earlier: EarlierView, docs: readonly string[]): Promise<string[]> {
  if (earlier.changed.size === 0) return [];
  if (!now.projects.hasSameLimits(earlier.projects)) return [...docs];
  const own = new Set(docs.filter((doc) => earlier.changed.has(doc) || !haveSameConfig(now, earlier, doc)));
  const others = byProject(
    now,
    docs.filter((doc) => !own.has(doc)),
  );
  const reached = await Promise.all([...others].map(([project, paths]) => candidatesIn(now, earlier, project, paths)));
  return [...own, ...reached.flat()].sort();
}
