import { directiveKey } from '../apply/edit.ts';
import type { WrittenBlocks } from '../apply/written.ts';
import type { View } from '../queries/view.ts';
import { originOf } from '../samples/render.ts';
import { isError, type Diagnostic } from '../shared/diagnostic.ts';
import { excuseOldDiagnostics, judgeOverwrites, type Overwrite } from './commit-rules.ts';
import type { DocHistory } from './history.ts';
import { planDoc, withExcerpts, type Plan } from './plan.ts';
import { staleOutputsIn } from './recorded-outputs.ts';
import { blocksNaming, renderDocs, type RenderedBlock, type RenderedDoc } from './render.ts';

/** Opens the work tree, unstaged edits included. */
type OpenUnstaged = () => Promise<View>;

/** The blocks of a doc that have the same directive as a given one, which may be from another version of it. */
const blocksLike = ({ block }: RenderedBlock, doc: RenderedDoc): RenderedBlock[] =>
  blocksNaming(doc, block.value).filter((other) => directiveKey(other.block) === directiveKey(block));

/** What a block takes from its sources: its body without the recorded output that it keeps of itself. */
function generatedText({ rendering }: RenderedBlock): string | undefined {
  if (!rendering) return undefined;
  const { body, keptOutput } = rendering;
  const at = body.lastIndexOf(keptOutput);
  return body.slice(0, at) + body.slice(at + keptOutput.length);
}

function hasSameSample(block: RenderedBlock, { doc, versions }: DocHistory): boolean {
  const inParents = versions.map((version) => blocksLike(block, version)).filter((blocks) => blocks.length > 0);
  // A directive that the commit adds a copy of is new, so text under it is no edit of a block.
  const isSame = (blocks: RenderedBlock[]): boolean =>
    blocks.length >= blocksLike(block, doc).length && blocks.some((old) => generatedText(old) === generatedText(block));
  return inParents.length > 0 && inParents.every(isSame);
}

/** Editors and hooks trim the ends of lines, and that is nobody's edit. */
const trimmed = (text: string): string => text.replace(/[ \t]+$/gm, '');

function overwritesIn(history: DocHistory, openUnstaged: OpenUnstaged, written: WrittenBlocks): Overwrite[] {
  const { doc, versions, forerunners } = history;
  const stale = doc.blocks.filter(
    ({ old, rendering }) =>
      rendering && old.trim() !== '' && rendering.body !== old && trimmed(rendering.body) !== trimmed(old),
  );
  if (stale.length === 0) return [];
  const committed = new Set(forerunners.flatMap(({ blocks }) => blocks.map(({ old }) => trimmed(old))));
  const isEdited = (block: RenderedBlock): boolean =>
    !versions.some((version) => blocksLike(block, version).some(({ old }) => trimmed(old) === trimmed(block.old)));
  return stale
    .filter((block) => isEdited(block) && !written.has(doc.path, block.block, block.old, ['hook']))
    .map((block) => ({
      noun: 'block',
      path: doc.path,
      line: block.block.line,
      blobId: doc.blobId,
      isEdited: true,
      hasSameSources: hasSameSample(block, history),
      holdsNewText: !committed.has(trimmed(block.old)) && !written.hasText(block.old),
      sources: () => originOf(block.rendering!),
      async unstagedSources() {
        const [version] = await renderDocs(await openUnstaged(), [doc.path]);
        const unstaged = version ? blocksLike(block, version) : [];
        return unstaged.find(({ rendering }) => rendering?.body === block.old)?.rendering?.files.join(' and ');
      },
    }));
}

function diagnosticsToReport({ doc, forerunners }: DocHistory): readonly Diagnostic[] {
  if (!doc.diagnostics.some(isError)) return doc.diagnostics;
  const inParents = forerunners.flatMap((version) => withExcerpts(version));
  return excuseOldDiagnostics(withExcerpts(doc), inParents, ({ code, excerpt }) => `${code} ${excerpt?.trim()}`);
}

/** The plan for one staged doc, under the rules for a commit. */
export async function planStagedDoc(
  history: DocHistory,
  openUnstaged: OpenUnstaged,
  written: WrittenBlocks,
): Promise<Plan> {
  const diagnostics = [
    ...diagnosticsToReport(history),
    ...staleOutputsIn(history.doc, history.versions),
    ...(await judgeOverwrites(overwritesIn(history, openUnstaged, written))),
  ].sort((a, b) => a.line - b.line);
  return planDoc(history.doc, diagnostics);
}
