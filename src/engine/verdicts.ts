// A full run remembers which docs it found current, and what they read. The next one renders only the docs whose
// files have been written to since.
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { Dictionary } from '../cache/dictionary.ts';
import { isMarkdown } from '../config/project.ts';
import type { Plan } from '../docs/plan.ts';
import type { RenderedDoc } from '../docs/render.ts';
import { headStamp } from '../git/hook-stamp.ts';
import type { Repository } from '../git/repository.ts';
import { wordsLookedUp } from '../graph/dependencies.ts';
import { mayShapePackage } from '../graph/package-files.ts';
import { wordOfOutput } from '../graph/reverse-index.ts';
import { sourcesAmong, type View } from '../graph/view.ts';
import { wordsOf } from '../graph/word-filter.ts';
import { languageOf } from '../languages/index.ts';
import { debug } from '../shared/debug.ts';
import { isError, type Diagnostic } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { Stamps, UNSETTLED } from '../snapshot/stamps.ts';
import type { RunLocation } from './location.ts';
import type { RunScope, Selection } from './select.ts';

interface Verdict {
  readonly hasBlocks: boolean;
  /** The files that it shows or looks names up in. */
  readonly files: readonly string[];
  /** A changed file that holds one of these may change the doc. Without them, any change may. */
  readonly words?: readonly string[];
  readonly warnings?: readonly Diagnostic[];
}

interface Saved {
  readonly settings: string;
  /** A warning's remedy can depend on any path and on HEAD. */
  readonly surroundings: string;
  readonly stamps: readonly (readonly [path: string, stamp: string])[];
  readonly verdicts: readonly (readonly [doc: string, verdict: Verdict])[];
}

/** With more changed files than this, reading them for their words saves little. */
const MOST_CHANGES = 500;

class Verdicts {
  /** The docs that are still current. */
  private readonly current = new Map<string, Verdict>();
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
    const {
      view: { snapshot, projects, facts },
      selection,
      stamps,
    } = this;
    const outputs = selection.projects.flatMap((project) =>
      project.outputs.flatMap((folder) => snapshot.outputsIn(folder)),
    );
    const sources = selection.projects.flatMap((project) => sourcesAmong(snapshot.paths(), projects, project));
    for (const path of [...selection.docs, ...sources]) stamps.take(path);
    for (const path of outputs) stamps.take(path, true);
    const saved = new Dictionary(this.file).get<Saved>('');
    if (saved?.settings !== this.settings) return selection.docs;
    const before = new Map(saved.stamps);
    for (const path of before.keys()) stamps.take(path);
    const changed = new Set<string>();
    for (const [path, stamp] of stamps.all) if (stamp === UNSETTLED || before.get(path) !== stamp) changed.add(path);
    if (changed.size > MOST_CHANGES) return selection.docs;

    const texts = await Promise.all([...changed].filter(languageOf).map((path) => facts.text(snapshot, path)));
    const words = new Set([
      ...texts.flatMap((text) => (typeof text === 'string' ? wordsOf(text) : [])),
      ...[...changed].map(wordOfOutput),
    ]);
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
      if (verdict && (isAllHeld || !verdict.warnings)) this.current.set(doc, verdict);
    }
    debug(() =>
      [...this.current.keys()].map(
        (doc) => `doc ${doc}: skipped, as it was current and nothing that it reads was saved since`,
      ),
    );
    return selection.docs.filter((doc) => !this.current.has(doc));
  }

  /** Remembers what this run found of the docs that it rendered, and returns their plan with the other docs added. */
  async complete(rendered: readonly RenderedDoc[], plan: Plan): Promise<Plan> {
    const skipped = [...this.current];
    const edited = new Set(plan.edits.map(({ path }) => path));
    const diagnostics = groupBy(plan.diagnostics, ({ path }) => path);
    for (const doc of rendered) {
      const own = diagnostics.get(doc.path);
      if (edited.has(doc.path) || doc.amendment?.edits?.length || own?.some(isError)) continue;
      this.current.set(doc.path, this.verdictOf(doc, own));
      this.isSaved = false;
    }
    if (!this.isSaved) await this.save();
    if (skipped.length === 0) return plan;
    const paths = skipped.filter(([, { hasBlocks, warnings }]) => hasBlocks || warnings).map(([doc]) => doc);
    const all = [...plan.diagnostics, ...skipped.flatMap(([, { warnings = [] }]) => warnings)];
    const byPath = (a: Diagnostic, b: Diagnostic): number => Number(a.path > b.path) - Number(a.path < b.path);
    return { ...plan, paths: [...plan.paths, ...paths].sort(), diagnostics: all.sort(byPath) };
  }

  private verdictOf({ blocks, dependencies }: RenderedDoc, warnings: readonly Diagnostic[] | undefined): Verdict {
    const named = [...dependencies.files, ...dependencies.scopes];
    const files = [...new Set([...named, ...blocks.flatMap(({ rendering }) => rendering?.files ?? [])])];
    for (const path of files) this.stamps.take(path);
    const readsPackages = dependencies.symbols.length + dependencies.importing.length > 0;
    if (readsPackages) this.stamps.takeAll(mayShapePackage);
    const isWide = readsPackages || warnings !== undefined || named.some(isMarkdown);
    return { hasBlocks: blocks.length > 0, files, words: isWide ? undefined : wordsLookedUp(dependencies), warnings };
  }

  private save(): Promise<void> {
    const { settings, surroundings } = this;
    const saved: Saved = { settings, surroundings, stamps: [...this.stamps.all], verdicts: [...this.current] };
    return Dictionary.write(this.file, [['', saved]]);
  }
}

/** `undefined` where there is no cache to keep them in. Each scope has its own, as tasks run side by side. */
export const openVerdicts = (
  { repository }: RunLocation,
  view: View,
  selection: Selection,
  scope: RunScope,
): Verdicts | undefined =>
  repository && view.facts.isCached ? new Verdicts(repository, view, selection, JSON.stringify(scope)) : undefined;
