// A run on the work tree replaces text that may be in no commit. This finds such text, so that a copy can be kept.
import type { WrittenBlocks } from '../apply/written.ts';
import { plainFencesIn, rewriteAround } from '../markdown/fences.ts';
import { once } from '../shared/once.ts';
import type { DocHistory } from './history.ts';
import type { Plan } from './plan.ts';
import { blocksHolding } from './render.ts';

const squeezed = (text: string): string => text.replace(/[\s>]+/g, '');
const proseOf = (body: string): string => squeezed(rewriteAround(body, plainFencesIn(body), { fence: () => '' }));

/** Marks the blocks of a plan whose old text neither a commit has, nor Korro wrote. */
export function markUnsaved(plan: Plan, { doc, forerunners }: DocHistory, written: WrittenBlocks): Plan {
  const committedTexts = once(() => forerunners.map(({ source }) => squeezed(source.text)));
  const isUnsaved = (old: string): boolean => {
    const text = squeezed(old);
    const rendered = blocksHolding(doc, old)[0]?.rendering?.body ?? '';
    if (text === '' || text === squeezed(rendered)) return false;
    // A doc with no commit gives no way to tell stale code from edited code, so only the text outside fences counts.
    if (forerunners.length === 0) return !written.hasText(old) && !proseOf(rendered).includes(proseOf(old));
    if (forerunners.some((version) => blocksHolding(version, old).length > 0)) return false;
    return !written.hasText(old) && !committedTexts().some((whole) => whole.includes(text));
  };
  const edits = plan.edits.map((edit) => ({
    ...edit,
    unsavedLines: edit.blocks?.filter(({ old }) => isUnsaved(old)).map(({ block }) => block.line),
  }));
  return { ...plan, edits };
}
