import { isError, type Finding, type Diagnostic } from '../shared/diagnostic.ts';
import { bodyOf, laidOut, withBodies } from '../markdown/blocks.ts';
import type { Block } from '../markdown/doc.ts';
import { scanDoc } from '../markdown/scan.ts';
import { decode, encode, withLf } from '../snapshot/text.ts';
import type { RenderedBlock, RenderedDoc } from './render.ts';

export interface BlockEdit {
  readonly block: Block;
  readonly old: string;
  readonly body: string;
  /** Finds the block again in another version of the doc, as long as it holds the same text. */
  readonly identity: string;
}

/** A change to one file. `undefined` stands for no file. */
export interface Edit {
  readonly path: string;
  readonly before: Buffer | undefined;
  readonly after: Buffer | undefined;
  /** For a doc; a generated file changes as a whole. */
  readonly blocks?: readonly BlockEdit[];
}

/** What a run has found. It is data: `check` prints it, `update` writes it, and the hook restages it. */
export interface Plan {
  /** The docs that were reprocessed. */
  readonly paths: readonly string[];
  readonly edits: readonly Edit[];
  readonly diagnostics: readonly Diagnostic[];
}

export const joinPlans = (plans: readonly Partial<Plan>[]): Plan => ({
  paths: plans.flatMap((plan) => plan.paths ?? []),
  edits: plans.flatMap((plan) => plan.edits ?? []),
  diagnostics: plans.flatMap((plan) => plan.diagnostics ?? []),
});

export const directiveOf = ({ kind, value, options }: Block): string => JSON.stringify([kind, value, options]);

function identities(blocks: readonly Pick<RenderedBlock, 'block' | 'old'>[]): string[] {
  const seen = new Map<string, number>();
  return blocks.map(({ block, old }) => {
    const key = directiveOf(block) + old;
    return `${seen.set(key, (seen.get(key) ?? 0) + 1).get(key)}${key}`;
  });
}

export function locate(doc: RenderedDoc, findings: readonly Finding[]): Diagnostic[] {
  const lines = findings.length > 0 ? withLf(doc.source.text).split('\n') : [];
  return findings.map((finding) => ({ ...finding, path: doc.path, excerpt: lines[finding.line - 1] }));
}

/** Whether a block holds this body to the byte, its prefix and line endings included. */
const holds = (doc: RenderedDoc, block: Block, body: string): boolean =>
  doc.source.text.slice(block.start, block.end) === laidOut(body, block);

/** A doc with an error is left as it is; a warning freezes only its own block. */
export function planDoc(
  doc: RenderedDoc,
  findings = doc.findings,
  bodyFor = (block: RenderedBlock): string | undefined => block.rendering?.body,
): Plan {
  const { path, source } = doc;
  const plan = {
    paths: doc.blocks.length + findings.length > 0 ? [path] : [],
    edits: [],
    diagnostics: locate(doc, findings),
  };
  if (findings.some(isError)) return plan;
  let names: string[] | undefined;
  const blocks = doc.blocks.flatMap((rendered, i): BlockEdit[] => {
    const body = bodyFor(rendered);
    if (body === undefined || holds(doc, rendered.block, body)) return [];
    return [{ block: rendered.block, old: rendered.old, body, identity: (names ??= identities(doc.blocks))[i]! }];
  });
  if (blocks.length === 0) return plan;
  return {
    ...plan,
    edits: [{ path, before: doc.bytes, after: encode(withBodies(source.text, blocks), source), blocks }],
  };
}

/** Git may check a file out with other line endings. */
export const sameText = (a: Buffer | undefined, b: Buffer | undefined): boolean =>
  a && b ? a.equals(b) || withLf(a.toString('latin1')) === withLf(b.toString('latin1')) : a === b;

/**
 * Makes an edit in another version of its file, such as the one with unstaged work. Only a block, or a generated file,
 * that still holds what the edit was planned for is touched.
 */
export function reapplyEdit(edit: Edit, bytes: Buffer | undefined): Buffer | undefined {
  if (!edit.blocks) return sameText(bytes, edit.before) ? edit.after : bytes;
  if (bytes && edit.before?.equals(bytes)) return edit.after;
  const source = bytes && decode(bytes);
  if (!source) return bytes;
  const { blocks } = scanDoc(source.text, edit.path);
  const bodies = new Map(edit.blocks.map(({ identity, body }) => [identity, body]));
  const edits = identities(blocks.map((block) => ({ block, old: bodyOf(source.text, block) }))).flatMap(
    (identity, i) => (bodies.has(identity) ? [{ block: blocks[i]!, body: bodies.get(identity)! }] : []),
  );
  return edits.length > 0 ? encode(withBodies(source.text, edits), source) : bytes;
}
