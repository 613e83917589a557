// From a word or a path to the docs that look it up, and to the files that hold it, for one tree. With it, a commit in
// a large repository lists no files and opens no doc that it cannot affect.
import { Dictionary } from '../cache/dictionary.ts';
import { isMarkdown } from '../config/project.ts';
import type { ListedFile } from '../git/listing.ts';
import { tailOfOutput } from '../samples/names.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { append } from '../shared/groups.ts';
import { inBatches } from './batches.ts';
import { dependenciesOf, wordsLookedUp } from './dependencies.ts';
import { readLf } from './facts.ts';
import { namedByDocs, type Named } from './named.ts';
import { sourcesAmong, type View } from './view.ts';
import { wordsOf } from './word-filter.ts';

export interface IndexSummary {
  readonly tree: string;
  /** The projects' settings at the time. */
  readonly settings: string;
  /** The configs, attribute files and marks of generated folders. */
  readonly settingFiles: readonly ListedFile[];
  /** The docs that any change may affect, such as those with a glob. */
  readonly always: readonly ListedFile[];
  readonly named: Named;
}

export interface Postings {
  readonly docs: readonly ListedFile[];
  /** For a word, the samples' files and the recorded outputs that hold it. For a path, the file there. */
  readonly files: readonly ListedFile[];
}

export class ReverseIndex {
  readonly summary: IndexSummary | undefined;
  private readonly dictionary: Dictionary;

  constructor(file: string) {
    this.dictionary = new Dictionary(file);
    this.summary = this.dictionary.get('');
  }

  /** `undefined` if no doc of the tree looks the word up. */
  ofWord(word: string): Postings | undefined {
    return this.dictionary.get(word);
  }

  ofPath(path: string): Postings | undefined {
    return this.dictionary.get(`/${path}`);
  }
}

/** The word by which a doc finds a recorded output. */
export const wordOfOutput = (path: string): string => wordsOf(tailOfOutput(path)).at(-1) ?? '';

/** `view` holds the files of `tree`, and `docs` are all its docs. */
export async function writeReverseIndex(
  file: string,
  view: View,
  docs: readonly string[],
  tree: string,
): Promise<void> {
  const { snapshot, facts, projects } = view;
  const listed = (paths: readonly string[] = []): ListedFile[] => snapshot.listing.files(paths);
  const [docsByKey, filesByKey] = [new Map<string, string[]>(), new Map<string, string[]>()];
  const always: string[] = [];
  const all = await inBatches('Indexing docs', snapshot, docs, (doc) => facts.doc(snapshot, doc));
  all.forEach((found, i) => {
    if (!found || isDiagnostic(found)) return;
    const dependencies = dependenciesOf(docs[i]!, found, projects.ownerOf(docs[i]!)!);
    const [words, paths] = [wordsLookedUp(dependencies), [...dependencies.files, ...dependencies.scopes]];
    if (!words || paths.some((path) => isMarkdown(path) || snapshot.kindOf(path) !== 'file')) always.push(docs[i]!);
    for (const key of new Set([...(words ?? []), ...paths.map((path) => `/${path}`)])) append(docsByKey, key, docs[i]!);
    for (const path of paths) filesByKey.set(`/${path}`, [path]);
  });
  const sources = new Set(projects.all.flatMap((project) => sourcesAmong(snapshot.paths(), projects, project)));
  await inBatches('Indexing sources', snapshot, [...sources], async (path) => {
    const text = await (facts.textIfRead(snapshot, path) ?? readLf(snapshot, path));
    for (const word of new Set(typeof text === 'string' ? wordsOf(text) : []))
      if (docsByKey.has(word)) append(filesByKey, word, path);
  });
  for (const path of projects.all.flatMap(({ outputs }) => outputs.flatMap((folder) => snapshot.outputsIn(folder))))
    append(filesByKey, wordOfOutput(path), path);
  const summary: IndexSummary = {
    tree,
    settings: projects.settings(),
    settingFiles: listed(projects.settingFiles(snapshot.paths())),
    always: listed(always),
    named: await namedByDocs(view, docs),
  };
  const postings = [...docsByKey].map(([key, own]): [string, Postings] => [
    key,
    { docs: listed(own), files: listed(filesByKey.get(key)) },
  ]);
  await Dictionary.write(file, [['', summary], ...postings]);
}
