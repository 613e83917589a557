import { isConfigUnchanged, isMarkdown } from '../config/project.ts';
import { kindOf } from '../queries/files.ts';
import type { EarlierView, View, Views } from '../queries/view.ts';
import { debug } from '../shared/debug.ts';
import { withLf } from '../snapshot/text.ts';
import { amendDocs, type FollowSettings } from './amend.ts';
import { movesAnything } from './amendment.ts';
import type { Past } from './follow/suspects.ts';
import { docsByPath, renderDocs, type RenderedDoc } from './render.ts';
import { settleShownDocs } from './shown-docs.ts';

/** A doc, with what it was in the snapshots that the run compares with. */
export interface DocHistory {
  readonly doc: RenderedDoc;
  /** The doc at the same path in each earlier snapshot that has it. */
  readonly versions: readonly RenderedDoc[];
  /** Those versions and, for a new doc, the docs that went away: it may be one of them, renamed. */
  readonly forerunners: readonly RenderedDoc[];
}

/** A change of config affects every doc of the project, whatever it shows. */
export function haveSameConfig(now: View, earlier: EarlierView, doc: string): boolean {
  if (now.projects === earlier.projects) return true;
  const [project, was] = [now.projects.ownerOf(doc), earlier.projects.ownerOf(doc)];
  return project !== undefined && was !== undefined && isConfigUnchanged(project, was, earlier.changed);
}

/** Equal for two versions of a doc that have the same text, the same renderings and the same diagnostics. */
const fingerprintOf = ({ source, blocks, diagnostics }: RenderedDoc): string =>
  JSON.stringify([
    withLf(source.text),
    blocks.map(({ rendering }) => rendering?.body),
    diagnostics.map(({ code, line }) => [code, line]),
  ]);

/** Renders docs as they were, with the docs that the change removes if any of `paths` is new and may be one of them. */
async function renderPast(now: View, view: EarlierView, paths: readonly string[]): Promise<Past> {
  const hasNewDoc = paths.some((path) => !kindOf(view, path));
  const removed = hasNewDoc ? [...view.changed].filter((path) => isMarkdown(path) && !kindOf(now, path)) : [];
  const docs = docsByPath(await renderDocs(view, [...paths, ...removed]));
  return { view, docs, removed: removed.sort().flatMap((path) => docs.get(path) ?? []) };
}

/** An empty block has nothing to lose, and no code to follow. */
const needsHead = ({ blocks }: RenderedDoc): boolean =>
  blocks.some(({ old, rendering }) => rendering?.body !== old && (!rendering || old.trim() !== ''));

/** For a run on the work tree: HEAD's versions of the docs that are not current. It is opened only if there are any. */
async function renderHead({ now, openHead }: Views, rendered: readonly RenderedDoc[]): Promise<Past[]> {
  const unsettled = docsByPath(openHead ? rendered.filter(needsHead) : []);
  const view = unsettled.size > 0 ? await openHead!() : undefined;
  if (!view) return [];
  // In a clean work tree, as in CI, HEAD's docs are those that were just rendered.
  if (view.changed.size === 0) return [{ view, docs: unsettled, removed: [] }];
  return [await renderPast(now, view, [...unsettled.keys()])];
}

/** Some docs as they render now, and as they did in each earlier view. */
export interface DocVersions {
  readonly rendered: readonly RenderedDoc[];
  readonly pasts: readonly Past[];
}

export async function renderVersions({ now, earlier }: Views, paths: readonly string[]): Promise<DocVersions> {
  const [rendered, ...pasts] = await Promise.all([
    renderDocs(now, paths, { suggests: true }),
    ...earlier.map((view) => renderPast(now, view, paths)),
  ]);
  return { rendered, pasts };
}

/**
 * Renders again each doc whose code has moved, or that shows another doc. Where there is a view to compare with, the docs
 * that come out the same in it are dropped.
 */
export async function followMovedCode(
  views: Views,
  { rendered, pasts }: DocVersions,
  settings: FollowSettings,
): Promise<DocHistory[]> {
  const { now } = views;
  const evidence = [...(await renderHead(views, rendered)), ...pasts];
  const options = { suggests: true, amendments: await amendDocs(now, rendered, evidence, settings) };
  const amended = docsByPath(await renderDocs(now, [...options.amendments.keys()], options));

  const [base] = pasts;
  const isAffected = (doc: RenderedDoc): boolean => {
    const was = base?.docs.get(doc.path);
    // A rewrite may turn a doc back into what it was, and must still be written.
    if (!was || movesAnything(doc.amendment)) return true;
    return !haveSameConfig(now, base!.view, doc.path) || fingerprintOf(was) !== fingerprintOf(doc);
  };
  const docs = rendered.map((doc) => amended.get(doc.path) ?? doc);
  return (await settleShownDocs(now, docs, isAffected, options)).flatMap((doc) => {
    if (!isAffected(doc)) {
      debug(() => `doc ${doc.path}: dropped, as it renders the same before and after the change`);
      return [];
    }
    const versions = evidence.flatMap((past) => past.docs.get(doc.path) ?? []);
    const removed = evidence[0]?.docs.has(doc.path) ? [] : evidence.flatMap((past) => past.removed);
    return { doc, versions, forerunners: [...versions, ...removed] };
  });
}
