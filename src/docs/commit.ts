import { isError, type Finding } from '../shared/diagnostic.ts';
import type { DocHistory } from './history.ts';
import { openRun, type Run } from '../engine/views.ts';
import { directiveOf, locate, planDoc, type Plan } from './plan.ts';
import { renderDocs, type RenderedBlock, type RenderedDoc } from './render.ts';

/** What makes two faults the same one, however far the line has moved. */
const faultsOf = (doc: RenderedDoc): string[] =>
  locate(doc, doc.findings).map(({ code, excerpt }) => `${code} ${excerpt?.trim()}`);

/** A commit is stopped only for a fault that it brings in. */
function excuseOldFaults({ doc, versions, renameCandidates: namesakes }: DocHistory): Finding[] {
  if (!doc.findings.some(isError)) return [...doc.findings];
  const old = new Set([...versions, ...namesakes].flatMap(faultsOf));
  return faultsOf(doc).map((fault, i) => ({
    ...doc.findings[i]!,
    ...(old.has(fault) && { severity: 'warning' as const }),
  }));
}

const twinsOf = ({ block }: RenderedBlock, doc: RenderedDoc): RenderedBlock[] =>
  doc.blocks.filter((other) => other.block.value === block.value && directiveOf(other.block) === directiveOf(block));

/** What a block takes from its sources, without what it keeps of itself. */
function generated({ rendering }: RenderedBlock): string | undefined {
  const at = rendering?.body.lastIndexOf(rendering.kept) ?? 0;
  return rendering && rendering.body.slice(0, at) + rendering.body.slice(at + rendering.kept.length);
}

function hasSameSample(block: RenderedBlock, { doc, versions }: DocHistory): boolean {
  const pasts = versions.map((version) => twinsOf(block, version)).filter((twins) => twins.length > 0);
  const isSame = (twins: RenderedBlock[]): boolean =>
    twins.length >= twinsOf(block, doc).length && twins.some((twin) => generated(twin) === generated(block));
  return pasts.length > 0 && pasts.every(isSame);
}

async function handEdit(run: Run, doc: RenderedDoc, edited: RenderedBlock): Promise<Finding> {
  const files = edited.rendering?.files.join(' and ');
  const workTree = await openRun({ ...run.options, staged: false });
  const unstaged = (await renderDocs(workTree.now, [doc.path], false)).flatMap((version) => twinsOf(edited, version));
  const finding = { severity: 'error', code: 'hand-edit', line: edited.block.line } as const;
  const shown = unstaged.find(({ rendering }) => rendering?.body === edited.old)?.rendering?.files.join(' and ');
  return shown
    ? {
        ...finding,
        cause: `this block shows text of ${shown} that is not staged`,
        remedy: `stage ${shown}, or unstage the block`,
      }
    : {
        ...finding,
        cause: 'this block was edited by hand, and its sample did not change',
        remedy: `edit ${files} instead, or run korro to restore the block`,
      };
}

/** The plan for one staged doc. Text in a block that no parent has is someone's work, and is never dropped silently. */
export async function planStaged(run: Run, history: DocHistory): Promise<Plan> {
  const { doc, versions, renameCandidates: namesakes } = history;
  const findings = excuseOldFaults(history);
  const stale = doc.blocks.filter(({ old, rendering }) => rendering && rendering.body !== old && old.trim() !== '');
  const known = new Set(
    stale.length > 0 ? [...versions, ...namesakes].flatMap(({ blocks }) => blocks.map(({ old }) => old)) : [],
  );
  const replaced: Finding[] = [];
  for (const block of stale) {
    const isAsBefore = versions.some((version) => twinsOf(block, version).some((twin) => twin.old === block.old));
    if (!isAsBefore && hasSameSample(block, history)) findings.push(await handEdit(run, doc, block));
    else if (!known.has(block.old)) {
      const remedy = `git show ${run.now.snapshot.idOf(doc.path)} gets it back`;
      replaced.push({
        severity: 'warning',
        code: 'text-replaced',
        line: block.block.line,
        cause: 'this block held text that no commit has',
        remedy,
      });
    }
  }
  return planDoc(
    doc,
    [...findings, ...replaced].sort((a, b) => a.line - b.line),
  );
}
