import { blockIdentities, type BlockEdit, type Edit } from '../apply/edit.ts';
import { withBlockLayout, withBodies } from '../markdown/blocks.ts';
import type { Block } from '../markdown/doc.ts';
import { originOf } from '../samples/render.ts';
import { isError, type Diagnostic } from '../shared/diagnostic.ts';
import { encode, withLf } from '../snapshot/text.ts';
import type { RenderedBlock, RenderedDoc } from './render.ts';

/** What a run has found. It is data: `check` prints it, `update` writes it, and the hook restages it. */
export interface Plan {
  /** The docs and pages that were reprocessed. */
  readonly paths: readonly string[];
  readonly edits: readonly Edit[];
  readonly diagnostics: readonly Diagnostic[];
}

export const joinPlans = (plans: readonly Partial<Plan>[]): Plan => ({
  paths: plans.flatMap((plan) => plan.paths ?? []),
  // Two docs may ask for the same recorded output to be moved.
  edits: [...new Map(plans.flatMap((plan) => plan.edits ?? []).map((edit) => [edit.path, edit])).values()],
  diagnostics: plans.flatMap((plan) => plan.diagnostics ?? []),
});

/** Adds to each diagnostic of a doc the text of its line. */
export function withExcerpts(doc: RenderedDoc, diagnostics = doc.diagnostics): Diagnostic[] {
  const lines = diagnostics.length > 0 ? withLf(doc.source.text).split('\n') : [];
  return diagnostics.map((diagnostic) => ({ ...diagnostic, excerpt: lines[diagnostic.line - 1] }));
}

/** Whether a block holds this body to the byte, its prefix and line endings included. */
const holdsExactly = (doc: RenderedDoc, block: Block, body: string): boolean =>
  doc.source.text.slice(block.start, block.end) === withBlockLayout(body, block);

/**
 * The edit that gives each block of a doc the text from `bodyFor`. A doc with an error is left as it is; a block that
 * could not be rendered, and has only a warning, keeps its text while the others are updated.
 */
export function planDoc(
  doc: RenderedDoc,
  diagnostics = doc.diagnostics,
  bodyFor = (block: RenderedBlock): string | undefined => block.rendering?.body,
): Plan {
  const { path, source } = doc;
  const plan = {
    paths: doc.blocks.length + diagnostics.length > 0 ? [path] : [],
    edits: [],
    diagnostics: withExcerpts(doc, diagnostics),
  };
  if (diagnostics.some(isError)) return plan;
  let identities: string[] | undefined;
  const blocks = doc.blocks.flatMap((rendered, i): BlockEdit[] => {
    const body = bodyFor(rendered);
    if (body === undefined || holdsExactly(doc, rendered.block, body)) return [];
    identities ??= blockIdentities(doc.blocks);
    const { block, old, rendering } = rendered;
    return [{ block, old, body, identity: identities[i]!, origin: rendering && originOf(rendering) }];
  });
  const { rewrites = [], edits: moves = [] } = doc.amendment ?? {};
  if (blocks.length + rewrites.length === 0) return { ...plan, edits: moves };
  const lines = new Set([...blocks.map(({ block }) => block.line), ...rewrites.map(({ place }) => place.line)]);
  const written = doc.blocks
    .filter(({ block }) => lines.has(block.line))
    .map((shown) => ({ block: shown.block, body: bodyFor(shown) ?? shown.old, source: shown.rendering?.source }));
  const after = encode(withBodies(source.text, blocks), source);
  const imports = doc.imports.map(({ value }) => value);
  return { ...plan, edits: [{ path, before: doc.bytes, after, blocks, rewrites, written, imports }, ...moves] };
}
