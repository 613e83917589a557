import { readSymbols } from '../api/index.ts';
import type { WrittenBlocks } from '../apply/written.ts';
import { planStagedDoc, type RenderUnstaged } from '../docs/commit.ts';
import type { DocHistory } from '../docs/history.ts';
import { joinPlans, planDoc, type Plan } from '../docs/plan.ts';
import { renderDocs } from '../docs/render.ts';
import { markUnsaved } from '../docs/unsaved.ts';
import type { View } from '../queries/view.ts';
import { debug } from '../shared/debug.ts';
import { isError } from '../shared/diagnostic.ts';
import { once } from '../shared/once.ts';
import type { RunLocation } from './location.ts';
import { FULL, type Mode } from './mode.ts';
import { openViews, type ViewSettings } from './views.ts';

/** Only a commit has unstaged work beside it. That is opened on demand, to explain a hand edit. */
export function unstagedOpener(
  location: RunLocation,
  mode: Mode,
  settings: ViewSettings,
): (() => Promise<View>) | undefined {
  return mode.kind === 'staged' ? once(async () => (await openViews(location, FULL, settings)).now) : undefined;
}

function verdictOf({ edits, diagnostics }: Plan): string {
  if (diagnostics.some(isError)) return 'it has an error, and is left as it is';
  const lines = edits.flatMap(({ written = [] }) => written.map(({ block }) => block.line));
  return lines.length > 0 ? `stale at line ${lines.join(', ')}` : 'already current, so there is nothing to write';
}

/** Turns rendered docs into edits. With `openUnstaged` the run is a commit, and the rules for a commit apply. */
export async function planEdits(
  histories: readonly DocHistory[],
  written: WrittenBlocks,
  openUnstaged?: () => Promise<View>,
): Promise<Plan> {
  const renderUnstaged: RenderUnstaged | undefined =
    openUnstaged && (async (path) => renderDocs(await openUnstaged(), [path], { readSymbols }));
  const plans = renderUnstaged
    ? await Promise.all(histories.map((history) => planStagedDoc(history, renderUnstaged, written)))
    : histories.map((history) => markUnsaved(planDoc(history.doc), history, written));
  debug(() => plans.map((plan, i) => `doc ${histories[i]!.doc.path}: ${verdictOf(plan)}`));
  return joinPlans(plans);
}
