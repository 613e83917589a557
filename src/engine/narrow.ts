// A commit in a large repository is first tried on the few files that the reverse index leads to. The later stages
// take those files for the whole repository. Wherever that could give another answer, the run starts again on all files.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isSettingFile } from '../config/places.ts';
import { isMarkdown, type Project } from '../config/project.ts';
import type { DocHistory } from '../docs/history.ts';
import { filesChangedSince, type ChangedFile } from '../git/changes.ts';
import { mergeUnderWay, requireIndexOfCommit } from '../git/commit-state.ts';
import { PartialIndex } from '../git/partial-index.ts';
import type { Repository } from '../git/repository.ts';
import { tryGit } from '../git/run.ts';
import { wordsOfChange } from '../queries/changed-words.ts';
import { dependenciesOf, wordsLookedUp } from '../queries/dependencies.ts';
import type { Facts } from '../queries/facts.ts';
import { namedByDocs, type Named } from '../queries/named.ts';
import { mayShapePackage } from '../queries/package-files.ts';
import { ReverseIndex, writeReverseIndex } from '../queries/reverse-index.ts';
import { allSourcesAmong, sourcesAmong, type View } from '../queries/view.ts';
import { debug } from '../shared/debug.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { isUnder } from '../shared/paths.ts';
import { openPartialIndex } from '../snapshot/open.ts';
import type { RunLocation } from './location.ts';
import type { Selection } from './select.ts';
import { viewsOf, type OpenedViews } from './views.ts';

/** With fewer files than this, listing them all is quicker than the two git calls that the index needs. Tests lower it. */
const leastFiles = (): number => Number(process.env.KORRO_INDEX_FROM ?? 5000);
/**
 * The index is of one tree, and every file that has changed since is looked at. It is made anew past so many of them, or
 * past so many docs and sources of samples, which cost more.
 */
const MOST_DRIFT = 5000;
const MOST_DRIFT_TO_READ = 300;
const MOST_STAGED = 500;
const MOST_DOCS = 400;

const indexFileOf = ({ gitDir }: Repository): string => join(gitDir, 'korro', 'lookups');

export interface Narrowed {
  readonly views: OpenedViews;
  /** The docs whose every input is in the views. */
  readonly complete: ReadonlySet<string>;
  /** What the docs that were left out name. */
  readonly named: Named;
  /** Teaches the views which of these docs are kept out of the work tree, which only restaging needs to know. */
  readonly readFlags: (docs: readonly string[]) => Promise<void>;
}

/** Why a run goes through all files. `outdated` also asks for a new index. */
export type ReasonNotToNarrow = 'outdated' | 'unsuited';

const isRegular = ({ before, after }: ChangedFile): boolean =>
  before?.isRegular !== false && after?.isRegular !== false;

/** Adds the docs that look up a changed path, or a word that a changed file holds or held. */
async function addCandidates(
  files: PartialIndex,
  index: ReverseIndex,
  { now, earlier: [head] }: OpenedViews,
): Promise<void> {
  const changed = [...head!.changed].sort();
  const { projects } = now;
  // A word matters only to the docs of a project that has the changed file among its sources or its outputs.
  const addFor = async (project: Project): Promise<void> => {
    const outputs = changed.filter((path) => project.outputs.some((folder) => isUnder(path, folder)));
    const words = await wordsOfChange([now, head!], sourcesAmong(changed, projects, project), outputs);
    words.delete('');
    for (const word of words) files.add(index.ofWord(project, word)?.docs);
  };
  await Promise.all(projects.all.map(addFor));
  for (const path of changed) files.add(index.ofPath(path)?.docs);
}

/** Adds what one version of a doc reads. Returns whether the index knows all of it. */
async function addInputs(
  files: PartialIndex,
  index: ReverseIndex,
  view: View,
  doc: string,
): Promise<boolean | ReasonNotToNarrow> {
  const project = view.projects.ownerOf(doc);
  const found = project && (await view.facts.doc(view.snapshot, doc));
  if (!found || isDiagnostic(found)) return !found;
  const dependencies = dependenciesOf(doc, found, project);
  if (dependencies.symbols.length > 0) return 'unsuited';
  const words = wordsLookedUp(dependencies);
  const paths = [...dependencies.files, ...dependencies.scopes];
  const postings = [
    ...(words ?? []).map((word) => index.ofWord(project, word)),
    ...paths.map((path) => index.ofPath(path)),
  ];
  for (const one of postings) files.add(one?.files);
  const isKnown = words !== undefined && !postings.includes(undefined) && dependencies.importing.length === 0;
  return isKnown && paths.every((path) => files.listing().kindOf(path) === 'file');
}

async function narrow(
  location: RunLocation,
  repository: Repository,
  facts: Facts,
): Promise<Narrowed | ReasonNotToNarrow> {
  const index = new ReverseIndex(indexFileOf(repository));
  const { summary } = index;
  if (!summary) return 'outdated';
  requireIndexOfCommit(repository);
  if ((await mergeUnderWay(repository)).heads.length > 0) return 'unsuited';
  const [staged, drift] = await Promise.all(['HEAD', summary.tree].map((tree) => filesChangedSince(repository, tree)));
  const shapesProjects = ({ path }: ChangedFile): boolean =>
    isSettingFile(path) || summary.settingFiles.some(([known]) => known === path);
  if (
    !drift ||
    drift.length > MOST_DRIFT ||
    drift.some((file) => file.path.endsWith('.gitattributes') || !isRegular(file))
  )
    return 'outdated';
  if (
    !staged ||
    staged.length > MOST_STAGED ||
    staged.some((file) => shapesProjects(file) || !isRegular(file) || file.mayBeIntent)
  )
    return 'unsuited';
  if (summary.named.readsPackages && staged.some(({ path }) => mayShapePackage(path))) return 'unsuited';
  if (
    !summary.settingFiles.every(([path]) => !path.endsWith('.gitattributes') || existsSync(join(repository.root, path)))
  )
    return 'unsuited';

  const files = new PartialIndex(staged, drift);
  const open = (): Promise<OpenedViews> =>
    viewsOf(location, { kind: 'staged' }, openPartialIndex(repository, files), facts);
  files.add([...summary.settingFiles, ...summary.always]);
  const first = await open();
  const drifted = drift.map(({ path }) => path).sort();
  if (drifted.filter(isMarkdown).length + allSourcesAmong(drifted, first.now.projects).length > MOST_DRIFT_TO_READ)
    return 'outdated';
  await addCandidates(files, index, first);
  const docs = files.listing().paths().filter(isMarkdown);
  if (docs.length > MOST_DOCS) return 'unsuited';
  const {
    now,
    earlier: [head],
  } = await open();
  const known = await Promise.all(
    docs.map((doc) => Promise.all([now, head!].map((view) => addInputs(files, index, view, doc)))),
  );
  const views = await open();
  if (views.now.projects.settings() !== summary.settings) return 'outdated';
  if (known.flat().includes('unsuited')) return 'unsuited';
  return {
    views,
    complete: new Set(docs.filter((_, i) => known[i]!.every(Boolean))),
    named: summary.named,
    readFlags: (affected) => files.readFlags(repository, affected),
  };
}

export async function narrowViews(location: RunLocation, facts: Facts): Promise<Narrowed | ReasonNotToNarrow> {
  const result = await narrow(location, location.repository!, facts);
  debug(
    () =>
      `reverse index: ${typeof result === 'string' ? `not used, as it is ${result}` : `${result.views.now.snapshot.paths().length} files may matter`}`,
  );
  return result;
}

export const lacksInputs = ({ complete }: Narrowed, { apiProjects }: Selection, affected: readonly string[]): boolean =>
  apiProjects.length > 0 || affected.some((doc) => !complete.has(doc));

/** Suggesting a name and following code both search the whole repository. */
export const needsAllFiles = (histories: readonly DocHistory[]): boolean =>
  histories.some(({ doc }) => doc.amendment !== undefined || doc.blocks.some(({ rendering }) => !rendering));

/** Indexes what is staged, if the repository is large and none of its projects reads whole packages at each commit. */
export async function renewIndex(repository: Repository, view: View, { docs, apiProjects }: Selection): Promise<void> {
  const { snapshot, projects } = view;
  if (snapshot.paths().length < leastFiles() || apiProjects.length > 0) return;
  if (projects.all.some(({ config, diagnostics }) => config.verify?.hook || diagnostics.length > 0)) return;
  if ((await namedByDocs(view, docs)).apiFolders.length > 0) return;
  const tree = await tryGit(repository, ['write-tree', '--missing-ok']);
  if (tree) await writeReverseIndex(indexFileOf(repository), view, docs, tree);
}
