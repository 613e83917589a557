import { isConfigUnchanged, isMarkdown, type Project } from '../config/project.ts';
import { extentOf } from '../samples/cut.ts';
import { matchesGlob } from '../samples/lookup.ts';
import { keyOf, partsOf, tailOf, tailOfOutput } from '../samples/names.ts';
import type { Sample } from '../samples/source.ts';
import { debug } from '../shared/debug.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { isUnder } from '../shared/paths.ts';
import { inBatches } from './batches.ts';
import { wordsOfChange } from './changed-words.ts';
import { addWords, dependenciesOf, mayDependTest, type Dependencies } from './dependencies.ts';
import { readingOf, type DocFacts } from './facts.ts';
import { catalogOf } from './inputs.ts';
import { mayShapePackage } from './package-files.ts';
import { searchSources } from './search.ts';
import { sourcesAmong, type EarlierView, type View, type Views } from './view.ts';
import { WordFilter } from './word-filter.ts';

/** The files that doc comments include by path, which an `API` block may show. The API reference supplies it. */
export type IncludedFiles = (view: View, project: Project) => Promise<readonly string[]>;

export function docsByProject(view: View, docs: readonly string[]): Map<Project, string[]> {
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
async function changedSampleTest(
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
  // Overloads share a name, and a glob shows them in order. So each is known by its place among them too.
  const ranks = new Map(
    sides.flatMap((side) =>
      [...groupBy(side, nameOf).values()].flatMap((same) => same.map((one, i) => [one, i] as const)),
    ),
  );
  const edited = differing(sides, (sample) => `${nameOf(sample)}\0${ranks.get(sample)}\0${extentOf(sample)}`);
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

/** With more changed sources than this, following every doc's edges is quicker than first filtering docs by their words. */
const MOST_SOURCES_TO_FILTER_BY = 64;

/** What a change does to imports. That is looked into only where a doc's options make it matter. */
async function importChanges(
  now: View,
  earlier: EarlierView,
  project: Project,
  sources: readonly string[],
  docs: readonly (DocFacts | UnplacedDiagnostic | undefined)[],
): Promise<{ haveNewImports?: boolean; haveNewExports?: boolean }> {
  const asks = (least: number): boolean =>
    readingOf(project.config.options ?? {}) >= least ||
    docs.some((doc) => doc && !isDiagnostic(doc) && doc.directives.some((directive) => (directive[5] ?? 0) >= least));
  if (!asks(1)) return {};
  const { haveExportsChanged, haveImportsChanged } = await import('./imports.ts');
  return {
    haveNewImports: await haveImportsChanged([now, earlier], sources),
    haveNewExports: asks(2) && (await haveExportsChanged(now, earlier)),
  };
}

/** The docs of one project that look up something which the change touches, each with the reason. */
async function docsReachedIn(
  now: View,
  earlier: EarlierView,
  project: Project,
  all: readonly string[],
  includedFiles: IncludedFiles,
): Promise<[doc: string, reason: string][]> {
  const changed = [...earlier.changed].sort();
  const sources = sourcesAmong(changed, now.projects, project);
  const changedOutputs = changed.filter((path) => project.outputs.some((folder) => isUnder(path, folder)));
  const outputs = new Set(changedOutputs.map(tailOfOutput));
  const [words, facts] = await Promise.all([
    sources.length > MOST_SOURCES_TO_FILTER_BY ? undefined : wordsOfChange([now, earlier], sources, changedOutputs),
    inBatches('Reading docs', now.snapshot, all, (doc) => now.facts.doc(now.snapshot, doc)),
  ]);
  const { haveNewImports, haveNewExports } = await importChanges(now, earlier, project, sources, facts);
  const mayDepend = words && !haveNewExports && mayDependTest(words, project);
  const docs: string[] = [];
  const dependencies: Dependencies[] = [];
  facts.forEach((directives, i) => {
    if (!directives || isDiagnostic(directives)) return;
    if (mayDepend && !mayDepend(directives)) return;
    docs.push(all[i]!);
    dependencies.push(dependenciesOf(all[i]!, directives, project));
  });
  const showsChangedSample = await changedSampleTest([now, earlier], project, sources, dependencies);
  // A path that is not a regular file may lead through a symlink to anything.
  const mayDiffer = (path: string): boolean => earlier.changed.has(path) || now.snapshot.kindOf(path) !== 'file';
  const mayChangeApi =
    dependencies.some(({ symbols }) => symbols.length > 0) &&
    (changed.some(
      (path) => mayShapePackage(path) || [now, earlier].some(({ snapshot }) => snapshot.kindOf(path) === 'symlink'),
    ) ||
      (await includedFiles(now, project)).some(mayDiffer));
  const reasonFor = (doc: Dependencies): string | undefined => {
    if (doc.symbols.length > 0 && mayChangeApi) return 'it has an API directive, and a source or a manifest changed';
    if (doc.files.some(mayDiffer)) return 'a file that it shows may have changed';
    if (doc.files.some((path) => isMarkdown(path) && now.projects.ownerOf(path)))
      return 'it shows a doc, which this run may update';
    if (doc.scopes.some(mayDiffer)) return 'a file in which it looks names up may have changed';
    if (doc.outputs.some((tail) => outputs.has(tail))) return 'a recorded output of one of its names changed';
    if (doc.readsImports && haveNewImports) return 'the imports of a file of samples changed';
    if (doc.importing.length > 0 && haveNewExports) return 'what a package exports may have changed';
    return showsChangedSample(doc) ? 'a sample with one of its names changed' : undefined;
  };
  return docs.flatMap((doc, i) => {
    const reason = reasonFor(dependencies[i]!);
    return reason ? [[doc, reason]] : [];
  });
}

async function reasonsByDoc(
  now: View,
  earlier: EarlierView,
  docs: readonly string[],
  includedFiles: IncludedFiles,
): Promise<Map<string, string>> {
  if (earlier.changed.size === 0) return new Map();
  if (!now.projects.hasSameGeneratedFolders(earlier.projects))
    return new Map(docs.map((doc) => [doc, 'the folders that Korro generates changed']));
  const reasons = new Map<string, string>();
  for (const doc of docs) {
    if (earlier.changed.has(doc)) reasons.set(doc, 'the doc itself changed');
    else if (!haveSameConfig(now, earlier, doc)) reasons.set(doc, 'its config changed');
  }
  const others = docsByProject(
    now,
    docs.filter((doc) => !reasons.has(doc)),
  );
  const reached = await Promise.all(
    [...others].map(([project, paths]) => docsReachedIn(now, earlier, project, paths, includedFiles)),
  );
  return new Map([...reasons, ...reached.flat()]);
}

/**
 * The docs that a change may affect; in a full run, all of them. None is missed, but there may be too many, as the graph
 * goes by the last part of a name only. Rendering them in both views settles which are really affected.
 */
export async function affectedDocs(
  { now, earlier: [base] }: Views,
  docs: readonly string[],
  includedFiles: IncludedFiles,
): Promise<readonly string[]> {
  if (!base) return docs;
  const reasons = await reasonsByDoc(now, base, docs, includedFiles);
  debug(() =>
    docs.map((doc) =>
      reasons.has(doc)
        ? `doc ${doc}: taken, as ${reasons.get(doc)}`
        : `doc ${doc}: skipped, as nothing that it shows changed`,
    ),
  );
  return [...reasons.keys()].sort();
}
