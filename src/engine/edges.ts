import { traceDocs, type TracedDoc } from '../docs/read.ts';
import { samplesShown, type RenderedDoc } from '../docs/render.ts';
import { sampleFilesOf } from '../queries/file-sets.ts';
import { searchFiles } from '../queries/search.ts';
import type { View } from '../queries/view.ts';
import { WordFilter } from '../queries/word-filter.ts';
import { qualifiedName } from '../samples/names.ts';
import { samplesOf, type Sample } from '../samples/source.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { locateRun } from './location.ts';
import type { CommonOptions } from './options.ts';
import { planRun } from './pipeline.ts';

export interface SamplePlace {
  readonly name: string;
  readonly path: string;
  readonly line: number;
}

/** A directive, and what it leads to. One that leads nowhere has no files. */
export interface Edge {
  /** The doc. */
  readonly path: string;
  readonly line: number;
  readonly directive: string;
  readonly value: string;
  readonly samples: readonly SamplePlace[];
  readonly files: readonly string[];
}

const placeOf = (sample: Sample): SamplePlace => ({
  name: qualifiedName(sample),
  path: sample.source.path,
  line: sample.declaration.line,
});

export const edgesOf = (docs: readonly RenderedDoc[]): Edge[] =>
  docs.flatMap(({ path, blocks }) =>
    blocks.map((shown) => ({
      path,
      line: shown.block.line,
      directive: shown.block.kind,
      value: shown.block.value,
      samples: samplesShown(shown).map(placeOf),
      files: shown.rendering?.files ?? [],
    })),
  );

/** The docs that read a file by its path, such as a manifest behind their imports, or their config. */
export async function docsThatRead(now: View, docs: readonly RenderedDoc[], path: string): Promise<Set<string>> {
  const reads = async (doc: TracedDoc): Promise<boolean> =>
    (await doc.traces())
      .flat()
      .some(({ query }) => (query.kind === 'file' || query.kind === 'fact') && query.path === path);
  const readers = new Set<string>();
  for (const doc of docs) {
    // Docs that are rendered together share some traces, so a doc that seems to read the file is traced again alone.
    const alone = (await reads(doc)) ? await traceDocs(now, [doc.path]) : [];
    const isShown = doc.blocks.some(({ rendering }) => rendering?.files.includes(path));
    if (doc.project.configFiles.has(path) || (!isShown && alone[0] && (await reads(alone[0])))) readers.add(doc.path);
  }
  return readers;
}

/** Every doc of the repository, wherever Korro was started: a doc in one package may show a sample of another. */
export const planEverything = (options: CommonOptions): ReturnType<typeof planRun> =>
  planRun({ ...options, paths: [locateRun(options.cwd).root] });

/** The declarations with a `SampleStart` that no doc shows, either by itself or as part of a larger sample. */
export async function unusedSamples(now: View, docs: readonly RenderedDoc[]): Promise<SamplePlace[]> {
  const samples = docs.flatMap(({ blocks }) => blocks.flatMap(samplesShown));
  const shown = groupBy(samples, ({ source }) => source.path);
  const wanted = new WordFilter();
  wanted.fragments.add('Sample');
  const projects = new Set(docs.filter((doc) => doc.blocks.length > 0).map((doc) => doc.project));
  const searches = await Promise.all(
    [...(projects.size > 0 ? projects : now.projects.all)].map((project) =>
      searchFiles(now, sampleFilesOf(project), wanted),
    ),
  );
  const paths = [...new Set(searches.flatMap((search) => search.paths))].sort();
  const sources = await Promise.all(paths.map((path) => now.facts.source(now.snapshot, path)));
  return sources.flatMap((source) => {
    if (!source || isDiagnostic(source)) return [];
    const all = samplesOf(source);
    const owners = source.markers.flatMap((marker, i) => {
      const holds = ({ declaration }: Sample): boolean =>
        declaration.start <= marker.start && marker.start < declaration.end;
      const opens = ({ declaration }: Sample): boolean => declaration.opener === i && declaration.closer !== undefined;
      if (marker.kind !== 'start' || shown.get(source.path)?.some((sample) => holds(sample) || opens(sample)))
        return [];
      return all.find(opens) ?? all.findLast(holds) ?? [];
    });
    return [...new Set(owners)].map(placeOf);
  });
}
