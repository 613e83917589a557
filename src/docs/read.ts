// Reads all that some docs need, and says which queries that took for each of them.
import type { Project } from '../config/project.ts';
import { SCRIPT_ENDING } from '../packages/scripts.ts';
import { inBatches } from '../queries/batches.ts';
import { directivesOf } from '../queries/files.ts';
import { pathsIn, sampleFilesOf } from '../queries/file-sets.ts';
import { readInputs, traceLookups } from '../queries/inputs.ts';
import { lookupsOf, type Lookups } from '../queries/lookups.ts';
import type { Trace } from '../queries/query.ts';
import { traced, type View } from '../queries/view.ts';
import type { Inputs } from '../samples/inputs.ts';
import { groupBy } from '../shared/groups.ts';
import { once } from '../shared/once.ts';

export type SymbolReader = View['readSymbols'];

export interface TracedDoc {
  readonly path: string;
  /** Its own trace, and then those of the work that was done once for several docs. Such docs share the very object. */
  readonly traces: () => Promise<readonly Trace[]>;
}

/** Those of the paths that are docs of a project whose config is in order. */
export function docsByProject({ projects }: View, paths: readonly string[]): [project: Project, docs: string[]][] {
  const groups = [...groupBy(paths, (path) => projects.ownerOf(path))];
  return groups.flatMap(([project, docs]) => (project?.diagnostics.length === 0 ? [[project, docs]] : []));
}

interface DocsRead {
  readonly inputs: Inputs;
  tracesOf(doc: Lookups): Promise<Trace[]>;
}

/** Answers the lookups of some docs of one project, and then whatever those answers lead to. */
export async function readForDocs(view: View, project: Project, docs: readonly Lookups[]): Promise<DocsRead> {
  const inputs = await readInputs(view, project, docs);
  const [importing, symbols] = [docs.flatMap((doc) => doc.importing), docs.flatMap((doc) => doc.symbols)];
  const imports = docs.some((doc) => doc.rewritesCode)
    ? await traced(view, async (recording) =>
        (await import('../queries/imports.ts')).readImports(recording, project, inputs, importing),
      )
    : undefined;
  const api =
    symbols.length > 0 ? await traced(view, (recording) => view.readSymbols(recording, project, symbols)) : undefined;
  return {
    inputs: { ...inputs, rewrite: imports?.result, showSymbol: api?.result },
    tracesOf: async (doc) => [
      await traceLookups(view, project, doc, inputs),
      ...(doc.importing.length > 0 ? [imports!.trace] : []),
      ...(doc.symbols.length > 0 ? [api!.trace] : []),
    ],
  };
}

async function traceProject(view: View, project: Project, paths: readonly string[]): Promise<TracedDoc[]> {
  const all = await inBatches('Reading docs', view, paths, async (path) =>
    lookupsOf(path, (await directivesOf(view, path)) ?? { imports: [], blocks: [] }, project),
  );
  // Only a script's imports lead on to other files. Where the samples hold none, nothing need be parsed to know that.
  const hasScripts = once(() => pathsIn(view, sampleFilesOf(project)).some((path) => SCRIPT_ENDING.test(path)));
  const leadsOn = ({ symbols, importing, files, scopes }: Lookups): boolean =>
    symbols.length > 0 || (importing.length > 0 && (files.length + scopes.length > 0 || hasScripts()));
  const leading = new Set(all.filter(leadsOn));
  const read = leading.size > 0 ? await readForDocs(view, project, [...leading]) : undefined;
  return all.map((lookups, i) => ({
    path: paths[i]!,
    traces: async () => (leading.has(lookups) ? read!.tracesOf(lookups) : [await traceLookups(view, project, lookups)]),
  }));
}

/** What rendering these docs would ask. Most docs are known by their directives alone, and none is rendered. */
export async function traceDocs(view: View, paths: readonly string[]): Promise<TracedDoc[]> {
  const projects = docsByProject(view, paths).map(([project, docs]) => traceProject(view, project, docs));
  return (await Promise.all(projects)).flat();
}
