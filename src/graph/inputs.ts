import type { Project } from '../config/project.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { Catalog, type Inputs, type NamedFile } from '../samples/inputs.ts';
import { tailOfOutput } from '../samples/names.ts';
import { languageOf } from '../languages/index.ts';
import { parseSource, withPrintedAsserts, type Source } from '../samples/source.ts';
import { follow } from '../snapshot/follow.ts';
import { inBatches } from './batches.ts';
import { addWords, type Dependencies } from './dependencies.ts';
import { searchSources } from './search.ts';
import { sourcesAmong, type View } from './view.ts';
import { WordFilter } from './word-filter.ts';

/** The most files that are parsed only to suggest a name. */
const MOST_FOR_SUGGESTIONS = 300;

export async function catalogOf(
  { snapshot, facts }: View,
  project: Project,
  paths: readonly string[],
): Promise<Catalog> {
  const load = async (path: string): Promise<Source[]> => {
    const source = await facts.source(snapshot, path);
    if (!source || isDiagnostic(source)) return [];
    return [project.config.rewriteAsserts ? await withPrintedAsserts(source) : source];
  };
  await facts.prepare('sources', snapshot, paths.filter(languageOf), parseSource);
  return new Catalog((await inBatches('Parsing sources', snapshot, paths, load)).flat());
}

async function readFile(
  { snapshot, facts, updatedDocs }: View,
  path: string,
): Promise<NamedFile | UnplacedDiagnostic | undefined> {
  const text = updatedDocs?.get(path) ?? (await facts.text(snapshot, path));
  return typeof text === 'string' ? { path, text } : text;
}

async function readNamed(
  view: View,
  project: Project,
  named: string,
  isScope: boolean,
): Promise<NamedFile | UnplacedDiagnostic> {
  const path = await follow(view.snapshot, named);
  const file = isDiagnostic(path) ? path : await readFile(view, path);
  if (!file)
    return { code: 'file-not-found', cause: `${named} went away while it was read`, remedy: 'run Korro again' };
  if (isDiagnostic(file) || !isScope) return file;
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

/** Reads and parses what some docs of one project depend on, and nothing else. */
export async function readInputs(view: View, project: Project, docs: readonly Dependencies[]): Promise<Inputs> {
  const wanted = new WordFilter();
  for (const doc of docs) addWords(wanted, doc);
  const scopes = new Set(docs.flatMap((doc) => doc.scopes));
  const named = [...new Set([...scopes, ...docs.flatMap((doc) => doc.files)])];
  const [found, files, outputs] = await Promise.all([
    searchSources(view, wanted.isEmpty ? [] : sourcesAmong(view.snapshot.paths(), view.projects, project), wanted),
    Promise.all(named.map(async (path) => [path, await readNamed(view, project, path, scopes.has(path))] as const)),
    readOutputs(view, project, new Set(docs.flatMap((doc) => doc.outputs))),
  ]);
  const catalog = await catalogOf(view, project, found.paths);
  const inputs = { catalog, unread: found.unread, files: new Map(files), outputs };
  if (!docs.some((doc) => doc.readsImports)) return inputs;
  const { readImports } = await import('./imports.ts');
  const importing = docs.flatMap((doc) => doc.importing);
  return { ...inputs, rewrite: (await readImports(view, project, inputs, importing)).rewrite };
}

/** The sources in the scopes that the docs import. Failing that, all of them or, if they are many, the marked ones. */
async function likelySources(
  view: View,
  sources: readonly string[],
  missed: readonly Dependencies[],
): Promise<readonly string[]> {
  const [scoped, marked] = [new WordFilter(), new WordFilter()];
  for (const target of missed.flatMap(({ targets }) => targets))
    for (const { name } of target.type === 'file' ? [] : target.scopes) if (name !== undefined) scoped.addScope(name);
  marked.addName('SampleStart');
  const { paths } = await searchSources(view, sources, scoped);
  if (paths.length > 0) return paths;
  return sources.length > MOST_FOR_SUGGESTIONS ? (await searchSources(view, sources, marked)).paths : sources;
}

/**
 * The inputs of the docs that missed a name, with more sources in which to look for names like it. The other docs of
 * the run have no part in this, so a suggestion is the same whichever of them were skipped.
 */
export async function addSuggestionSources(
  view: View,
  project: Project,
  inputs: Inputs,
  missed: readonly Dependencies[],
): Promise<Inputs> {
  const sources = sourcesAmong(view.snapshot.paths(), view.projects, project);
  const wanted = new WordFilter();
  for (const doc of missed) addWords(wanted, doc);
  const needed = await searchSources(
    view,
    inputs.catalog.sources.map(({ path }) => path),
    wanted,
  );
  const likely = await likelySources(view, sources, missed);
  const all = new Set([...needed.paths, ...likely.slice(0, MOST_FOR_SUGGESTIONS)]);
  return { ...inputs, catalog: await catalogOf(view, project, [...all].sort()) };
}
