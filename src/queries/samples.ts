// Queries about the samples that source files declare.
import type { Project } from '../config/project.ts';
import { languageOf } from '../languages/index.ts';
import { extentOf } from '../samples/cut.ts';
import { Catalog } from '../samples/inputs.ts';
import { matchesGlob } from '../samples/lookup.ts';
import { keyOf, partsOf } from '../samples/names.ts';
import { withPrintedAsserts, type Sample, type Source } from '../samples/source.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { inBatches } from './batches.ts';
import { SOURCES } from './facts.ts';
import { noteFile } from './files.ts';
import { digestOf, type Digests, type SamplesQuery } from './query.ts';
import type { View } from './view.ts';

/** The samples of some files. */
export async function catalogOf(view: View, project: Project, paths: readonly string[]): Promise<Catalog> {
  const { snapshot, facts } = view;
  const prepared = await facts.prepare(SOURCES, snapshot, paths.filter(languageOf));
  const load = async (path: string): Promise<Source[]> => {
    noteFile(view, path);
    const source = await facts.source(snapshot, path, prepared);
    if (!source || isDiagnostic(source)) return [];
    return [project.config.rewriteAsserts ? await withPrintedAsserts(source) : source];
  };
  return new Catalog((await inBatches('Parsing sources', view, paths, load)).flat());
}

const dottedName = (sample: Sample): string => keyOf(partsOf(sample).join('.'));

/** The answer that the files of a catalog give to a query. Overloads count in their order, as a glob shows them so. */
export function digestsOfSamples({ tails, globs, depth }: SamplesQuery, catalog: Catalog): Digests {
  const isGlobbed = (sample: Sample): boolean =>
    globs.some((glob) => matchesGlob(`*${keyOf(glob)}`, dottedName(sample)));
  const meant = [
    ...tails.flatMap((tail) => catalog.endingLike(tail)),
    ...(globs.length > 0 ? catalog.all.filter(isGlobbed) : []),
  ];
  const describe = (sample: Sample): string =>
    `${dottedName(sample)}\0${depth === 'line' ? sample.declaration.line : ''}\0${extentOf(sample)}`;
  const digests: Record<string, number> = Object.create(null);
  for (const [{ path, text }, samples] of groupBy(meant, ({ source }) => source))
    digests[path] = digestOf(depth === 'file' ? text : samples.map(describe).join('\0'));
  return digests;
}
