// From a word or a path to the docs that look it up, and to the files that hold it, for one tree. With it, a commit in
// a large repository lists no files and opens no doc that it cannot affect.
import { Dictionary } from '../cache/dictionary.ts';
import { isMarkdown, type Project } from '../config/project.ts';
import type { ListedFile } from '../git/listing.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { append, remember } from '../shared/groups.ts';
import { inBatches } from './batches.ts';
import { wordOfOutput } from './changed-words.ts';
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

/** Many words lead to one file, so a file is stored once, under `#` and its number. */
type StoredPostings = readonly [docs: readonly number[], files: readonly number[]];

const keyOfWord = ({ folder }: Project, word: string): string => `${word} ${folder}`;
const keyOfPath = (path: string): string => `/${path}`;

export class ReverseIndex {
  readonly summary: IndexSummary | undefined;
  private readonly dictionary: Dictionary;
  private readonly files = new Map<number, ListedFile>();

  constructor(file: string) {
    this.dictionary = new Dictionary(file);
    this.summary = this.dictionary.get('');
  }

  /** `undefined` if no doc of the project looks the word up in that tree. */
  ofWord(project: Project, word: string): Postings | undefined {
    return this.postingsOf(keyOfWord(project, word));
  }

  ofPath(path: string): Postings | undefined {
    return this.postingsOf(keyOfPath(path));
  }

  private postingsOf(key: string): Postings | undefined {
    const stored = this.dictionary.get<StoredPostings>(key);
    const [docs, files] = stored?.map((numbers) => numbers.map((n) => this.fileAt(n))) ?? [];
    return docs && files && { docs, files };
  }

  /** The same object each time. */
  private fileAt(number: number): ListedFile {
    return remember(this.files, number, () => this.dictionary.get<ListedFile>(`#${number}`)!);
  }
}

/** Lists of paths, by the key of a word or a path. */
type PathsByKey = Map<string, string[]>;

interface Lookups {
  readonly docsByKey: PathsByKey;
  readonly filesByKey: PathsByKey;
  /** The words that each project's docs look up. */
  readonly wordsByProject: Map<Project, Set<string>>;
  readonly always: string[];
}

async function readLookups({ snapshot, facts, projects }: View, docs: readonly string[]): Promise<Lookups> {
  const lookups: Lookups = { docsByKey: new Map(), filesByKey: new Map(), wordsByProject: new Map(), always: [] };
  const all = await inBatches('Indexing docs', snapshot, docs, (doc) => facts.doc(snapshot, doc));
  all.forEach((found, i) => {
    if (!found || isDiagnostic(found)) return;
    const [doc, project] = [docs[i]!, projects.ownerOf(docs[i]!)!];
    const dependencies = dependenciesOf(doc, found, project);
    const [words, paths] = [wordsLookedUp(dependencies), [...dependencies.files, ...dependencies.scopes]];
    if (!words || paths.some((path) => isMarkdown(path) || snapshot.kindOf(path) !== 'file')) lookups.always.push(doc);
    for (const word of words ?? []) {
      append(lookups.docsByKey, keyOfWord(project, word), doc);
      remember(lookups.wordsByProject, project, () => new Set()).add(word);
    }
    for (const path of new Set(paths)) {
      append(lookups.docsByKey, keyOfPath(path), doc);
      lookups.filesByKey.set(keyOfPath(path), [path]);
    }
  });
  return lookups;
}

/** Adds the sources and the recorded outputs that hold each word. A source of several projects is read once. */
async function findWords({ snapshot, facts, projects }: View, { wordsByProject, filesByKey }: Lookups): Promise<void> {
  const searchers = new Map<string, Project[]>();
  for (const project of wordsByProject.keys()) {
    for (const path of sourcesAmong(snapshot.paths(), projects, project)) append(searchers, path, project);
    for (const path of project.outputs.flatMap((folder) => snapshot.outputsIn(folder)))
      append(filesByKey, keyOfWord(project, wordOfOutput(path)), path);
  }
  await inBatches('Indexing sources', snapshot, [...searchers.keys()], async (path) => {
    const text = await (facts.textIfRead(snapshot, path) ?? readLf(snapshot, path));
    const held = typeof text === 'string' ? wordsOf(text) : [];
    for (const project of searchers.get(path)!) {
      const wanted = wordsByProject.get(project)!;
      for (const word of new Set(held.filter((one) => wanted.has(one))))
        append(filesByKey, keyOfWord(project, word), path);
    }
  });
}

/** `view` holds the files of `tree`, and `docs` are all its docs. */
export async function writeReverseIndex(
  file: string,
  view: View,
  docs: readonly string[],
  tree: string,
): Promise<void> {
  const { snapshot, projects } = view;
  const listed = (paths: readonly string[]): ListedFile[] => snapshot.listing.files(paths);
  const lookups = await readLookups(view, docs);
  await findWords(view, lookups);
  const { docsByKey, filesByKey, always } = lookups;
  const summary: IndexSummary = {
    tree,
    settings: projects.settings(),
    settingFiles: listed(projects.settingFiles(snapshot.paths())),
    always: listed(always),
    named: await namedByDocs(view, docs),
  };
  const numbers = new Map<string, number>();
  const numbered = (paths: readonly string[] = []): number[] =>
    paths.filter((path) => snapshot.listing.has(path)).map((path) => remember(numbers, path, () => numbers.size));
  const postings = Array.from(docsByKey, ([key, own]): [string, StoredPostings] => [
    key,
    [numbered(own), numbered(filesByKey.get(key))],
  ]);
  const files = listed([...numbers.keys()]).map((one, n) => [`#${n}`, one] as const);
  await Dictionary.write(file, [['', summary], ...postings, ...files]);
}
