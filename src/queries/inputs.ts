// Answers the lookups of some docs in batches, so that rendering each of them is a pure function.
import type { Project } from '../config/project.ts';
import type { Inputs, NamedFile } from '../samples/inputs.ts';
import { tailOfOutput } from '../samples/names.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { groupBy, memoized } from '../shared/groups.ts';
import { pathsIn, sampleFilesOf } from './file-sets.ts';
import { followPath, noteFile, textOf } from './files.ts';
import { wordsWantedBy, type Lookups } from './lookups.ts';
import { digestOf, type Asked, type SamplesQuery, type Trace } from './query.ts';
import { catalogOf, digestsOfSamples } from './samples.ts';
import { searchFiles } from './search.ts';
import { note, traced, unrecorded, type View } from './view.ts';
import { WordFilter } from './word-filter.ts';

/** The most files that are parsed only to suggest a name. */
const MOST_FOR_SUGGESTIONS = 300;

const MOST_DIGESTED_NAMESAKES = 100;

async function readFile(view: View, path: string): Promise<NamedFile | UnplacedDiagnostic | undefined> {
  const text = view.updatedDocs?.get(path) ?? (await textOf(view, path));
  return typeof text === 'string' ? { path, text } : text;
}

async function readNamed(view: View, named: string): Promise<NamedFile | UnplacedDiagnostic> {
  const path = await followPath(view, named);
  const file = isDiagnostic(path) ? path : await readFile(view, path);
  return file ?? { code: 'file-not-found', cause: `${named} went away while it was read`, remedy: 'run Korro again' };
}

/** A file in which names are looked up comes with its samples. */
async function readScope(view: View, project: Project, named: string): Promise<NamedFile | UnplacedDiagnostic> {
  const file = await readNamed(view, named);
  if (isDiagnostic(file)) return file;
  const catalog = await catalogOf(view, project, [file.path]);
  return catalog.sources.length > 0 ? { ...file, catalog } : file;
}

/** Reads the recorded outputs of some names. If two `outputs` folders hold the same one, the first folder wins. */
async function readOutputs(view: View, project: Project, tails: ReadonlySet<string>): Promise<Inputs['outputs']> {
  const paths = new Map<string, string>();
  for (const folder of tails.size > 0 ? project.outputs.toReversed() : []) {
    for (const path of view.snapshot.outputsIn(folder)) {
      if (tails.has(tailOfOutput(path))) paths.set(path.slice(folder ? folder.length + 1 : 0), path);
    }
  }
  const read = await Promise.all([...paths].map(async ([name, path]) => [name, await readFile(view, path)] as const));
  return new Map(read.flatMap(([name, file]) => (file ? [[name, file]] : [])));
}

const outputsByTail = memoized((outputs: Inputs['outputs']) => {
  const files = [...outputs.values()].filter((file): file is NamedFile => !isDiagnostic(file));
  return groupBy(files, ({ path }) => tailOfOutput(path));
});

function digestsOfOutputs({ outputs }: Inputs, tails: readonly string[]): Record<string, number> {
  const files = tails.flatMap((tail) => outputsByTail(outputs).get(tail) ?? []);
  return Object.fromEntries(files.map(({ path, text }) => [path, digestOf(text)]));
}

/** The queries that a doc's lookups come to. With the `inputs` that answered them, they have digests too. */
export async function traceLookups(view: View, project: Project, lookups: Lookups, inputs?: Inputs): Promise<Trace> {
  const { tails, globs, outputs, files, scopes, linksToLines, rewritesCode, importing } = lookups;
  const trace: Asked[] = [];
  if (tails.length + globs.length > 0) {
    const query: SamplesQuery = {
      kind: 'samples',
      project: project.folder,
      tails,
      globs: globs.map(({ name }) => name),
      // A glob lists its matches in the order of their lines.
      depth: rewritesCode ? 'file' : linksToLines || globs.length > 0 ? 'line' : 'code',
    };
    // A digest for each of many namesakes, in each doc that shows one of them, would cost more than it could save.
    const isCrowded = tails.some((tail) => (inputs?.catalog.endingLike(tail).length ?? 0) > MOST_DIGESTED_NAMESAKES);
    const digests = inputs && !isCrowded ? () => digestsOfSamples(query, inputs.catalog) : undefined;
    trace.push({ query, digests, isLeaf: importing.length === 0 });
  }
  for (const folder of outputs.length > 0 ? project.outputs : []) {
    const digests = inputs && (() => digestsOfOutputs(inputs, outputs));
    trace.push({ query: { kind: 'outputs', folder, tails: outputs }, digests, isLeaf: true });
  }
  if (files.length + scopes.length === 0) return trace;
  const named = await traced(unrecorded(view), async (recording) => {
    for (const path of new Set([...files, ...scopes])) {
      const end = await followPath(recording, path);
      if (!isDiagnostic(end)) noteFile(recording, end);
    }
  });
  return [...trace, ...named.trace];
}

/** Reads and parses what some docs of one project look up, and nothing else. */
export async function readInputs(view: View, project: Project, docs: readonly Lookups[]): Promise<Inputs> {
  const batch = unrecorded(view);
  const scopes = new Set(docs.flatMap((doc) => doc.scopes));
  const named = [...new Set([...scopes, ...docs.flatMap((doc) => doc.files)])];
  const read = (path: string): Promise<NamedFile | UnplacedDiagnostic> =>
    scopes.has(path) ? readScope(batch, project, path) : readNamed(batch, path);
  const [sources, files, outputs] = await Promise.all([
    searchFiles(batch, sampleFilesOf(project), wordsWantedBy(docs)),
    Promise.all(named.map(async (path) => [path, await read(path)] as const)),
    readOutputs(batch, project, new Set(docs.flatMap((doc) => doc.outputs))),
  ]);
  const catalog = await catalogOf(batch, project, sources.paths);
  const inputs = { catalog, unread: sources.unread, files: new Map(files), outputs };
  for (const doc of view.asked ? docs : [])
    for (const { query, digests } of await traceLookups(view, project, doc, inputs)) note(view, query, digests);
  return inputs;
}

/** The sources in the scopes that the docs import. Failing that, all of them or, if they are many, the marked ones. */
async function likelySources(view: View, project: Project, missed: readonly Lookups[]): Promise<readonly string[]> {
  const files = sampleFilesOf(project);
  const [scoped, marked] = [new WordFilter(), new WordFilter()];
  for (const target of missed.flatMap(({ targets }) => targets))
    for (const { name } of target.type === 'file' ? [] : target.scopes) if (name !== undefined) scoped.addScope(name);
  marked.addName('SampleStart');
  const { paths } = await searchFiles(view, files, scoped);
  if (paths.length > 0) return paths;
  const all = pathsIn(view, files);
  return all.length > MOST_FOR_SUGGESTIONS ? (await searchFiles(view, files, marked)).paths : all;
}

/**
 * The inputs of the docs that missed a name, with more sources in which to look for names like it. The other docs of
 * the run have no part in this, so a suggestion is the same whichever of them were skipped. It words a remedy and
 * changes no block, so it is left out of the trace.
 */
export async function addSuggestionSources(
  recording: View,
  project: Project,
  inputs: Inputs,
  missed: readonly Lookups[],
): Promise<Inputs> {
  const view = unrecorded(recording);
  const wanted = wordsWantedBy(missed);
  const needed = inputs.catalog.sources.filter(({ path, text }) => wanted.isInPath(path) || wanted.isIn(text));
  const likely = await likelySources(view, project, missed);
  const all = new Set([...needed.map(({ path }) => path), ...likely.slice(0, MOST_FOR_SUGGESTIONS)]);
  return { ...inputs, catalog: await catalogOf(view, project, [...all].sort()) };
}
