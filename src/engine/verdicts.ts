// A full run remembers which docs it found current, and what they read. The next one renders only the docs whose
// files have been written to since.
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { Dictionary } from '../cache/dictionary.ts';
import type { Plan } from '../docs/plan.ts';
import type { RenderedDoc } from '../docs/render.ts';
import { headStamp } from '../git/hook-stamp.ts';
import type { Repository } from '../git/repository.ts';
import { wordsOfChange } from '../queries/changed-words.ts';
import { mayShapePackage } from '../queries/package-files.ts';
import { sourcesAmong, type View } from '../queries/view.ts';
import { languageOf } from '../languages/index.ts';
import { debug } from '../shared/debug.ts';
import { isError } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { Stamps, UNSETTLED } from '../snapshot/stamps.ts';
import { verdictOf, type Verdict } from './current-docs.ts';
import type { RunLocation } from './location.ts';
import type { RunScope, Selection } from './select.ts';

interface Saved {
  readonly settings: string;
  /** A warning's remedy can depend on any path and on HEAD. */
  readonly surroundings: string;
  /** The folders of the projects whose docs look names up. No other project's sources can matter. */
  readonly searched: readonly string[];
  readonly stamps: readonly (readonly [path: string, stamp: string])[];
  readonly verdicts: readonly (readonly [doc: string, verdict: Verdict])[];
}

/** With more changed files than this, reading them for their words saves little. */
const MOST_CHANGES = 500;

class Verdicts {
  /** The docs that are still current. */
  readonly skipped = new Map<string, Verdict>();
  private readonly stamps: Stamps;
  private readonly file: string;
  private readonly settings: string;
  private readonly surroundings: string;
  private isSaved = false;

  constructor(
    repository: Repository,
    private readonly view: View,
    private readonly selection: Selection,
    scope: string,
  ) {
    const { snapshot, projects } = view;
    this.stamps = new Stamps(snapshot);
    this.file = join(repository.gitDir, 'korro', `verdicts-${crc32(scope)}`);
    this.settings = projects.settings() + crc32(snapshot.converter!.settings);
    this.surroundings = `${headStamp(repository)} ${crc32(snapshot.paths().join('\0'))}`;
  }

  /** The selected docs that must be rendered. */
  async unsettledDocs(): Promise<readonly string[]> {
    const { selection, stamps } = this;
    for (const path of selection.docs) stamps.take(path);
    const saved = new Dictionary(this.file).get<Saved>('');
    if (saved?.settings !== this.settings) return selection.docs;
    this.stampSources(saved.searched);
    const before = new Map(saved.stamps);
    for (const path of before.keys()) stamps.take(path);
    const changed = new Set<string>();
    for (const [path, stamp] of stamps.all) if (stamp === UNSETTLED || before.get(path) !== stamp) changed.add(path);
    if (changed.size > MOST_CHANGES) return selection.docs;

    const words = await wordsOfChange([this.view], [...changed].filter(languageOf), changed);
    this.isSaved = changed.size === 0 && saved.surroundings === this.surroundings;
    const holds = ([doc, verdict]: Saved['verdicts'][number]): boolean =>
      this.isSaved ||
      (verdict.words !== undefined &&
        !changed.has(doc) &&
        !verdict.files.some((path) => changed.has(path)) &&
        !verdict.words.some((word) => words.has(word)));
    const held = new Map(saved.verdicts.filter(holds));
    // Docs that miss a name share one search for suggestions, so they are rendered together or not at all.
    const isAllHeld = selection.docs.every((doc) => held.has(doc));
    for (const doc of selection.docs) {
      const verdict = held.get(doc);
      if (verdict && (isAllHeld || !verdict.warnings)) this.skipped.set(doc, verdict);
    }
    debug(() =>
      [...this.skipped.keys()].map(
        (doc) => `doc ${doc}: skipped, as it was current and nothing that it reads was saved since`,
      ),
    );
    return selection.docs.filter((doc) => !this.skipped.has(doc));
  }

  /** Saves the verdicts that held, and those that `plan` gives of the docs that were rendered. */
  async remember(rendered: readonly RenderedDoc[], plan: Plan): Promise<void> {
    const { settings, surroundings, stamps } = this;
    const found = new Map<string, Verdict>();
    const edited = new Set(plan.edits.map(({ path }) => path));
    const diagnostics = groupBy(plan.diagnostics, ({ path }) => path);
    for (const doc of rendered) {
      const own = diagnostics.get(doc.path);
      if (!edited.has(doc.path) && !doc.amendment?.edits?.length && !own?.some(isError))
        found.set(doc.path, verdictOf(doc, own));
    }
    if (this.isSaved && found.size === 0) return;

    const verdicts = [...this.skipped, ...found];
    const searching = verdicts.filter(([, { words }]) => words?.length !== 0);
    const searched = [...new Set(searching.map(([doc]) => this.view.projects.ownerOf(doc)!.folder))];
    stamps.isAfterReading = true;
    this.stampSources(searched);
    for (const { files, readsPackages } of found.values()) {
      for (const path of files) stamps.take(path);
      if (readsPackages) stamps.takeAll(mayShapePackage);
    }
    const saved: Saved = { settings, surroundings, searched, stamps: [...stamps.all], verdicts };
    await Dictionary.write(this.file, [['', saved]]);
  }

  /** Stamps the sources and the recorded outputs of the projects in these folders. */
  private stampSources(folders: readonly string[]): void {
    const { snapshot, projects } = this.view;
    for (const project of projects.all.filter(({ folder }) => folders.includes(folder))) {
      for (const path of project.outputs.flatMap((folder) => snapshot.outputsIn(folder))) this.stamps.take(path, true);
      for (const path of sourcesAmong(snapshot.paths(), projects, project)) this.stamps.take(path);
    }
  }
}

/** `undefined` where there is no cache to keep them in. Each scope has its own, as tasks run side by side. */
export const openVerdicts = (
  { repository }: RunLocation,
  view: View,
  selection: Selection,
  scope: RunScope,
): Verdicts | undefined =>
  repository && view.facts.folder !== undefined
    ? new Verdicts(repository, view, selection, JSON.stringify(scope))
    : undefined;
