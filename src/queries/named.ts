import { mayBePath } from '../samples/target.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { inBatches } from './batches.ts';
import { dependenciesOf } from './dependencies.ts';
import type { View } from './view.ts';

/** What docs depend on besides their projects' samples and outputs. Plain JSON. */
export interface Named {
  /** The paths that they name. */
  readonly files: readonly string[];
  /** The folders of the projects that have an `API` directive. */
  readonly apiFolders: readonly string[];
  /** A block shows imports, which go by what packages export. */
  readonly readsPackages: boolean;
}

/** What some docs name, together with what is `known` of others. */
export async function namedByDocs(
  { snapshot, facts, projects }: View,
  docs: readonly string[],
  known?: Named,
): Promise<Named> {
  const [files, apiFolders] = [new Set(known?.files), new Set(known?.apiFolders)];
  let readsPackages = known?.readsPackages || projects.all.some(({ config }) => config.options?.imports);
  const all = await inBatches('Reading docs', snapshot, docs, (doc) => facts.doc(snapshot, doc));
  all.forEach((found, i) => {
    if (!found || isDiagnostic(found)) return;
    const { imports, directives } = found;
    readsPackages ||= directives.some((directive) => directive[5] === 2);
    const mayName = directives.some(
      ({ 0: kind, 1: value }) => kind === 'FILE' || kind === 'API' || value.includes('#'),
    );
    if (!mayName && !imports.some(mayBePath)) return;
    const project = projects.ownerOf(docs[i]!)!;
    const dependencies = dependenciesOf(docs[i]!, found, project);
    for (const path of [...dependencies.files, ...dependencies.scopes]) files.add(path);
    if (dependencies.symbols.length > 0) apiFolders.add(project.folder);
  });
  return { files: [...files], apiFolders: [...apiFolders], readsPackages };
}
