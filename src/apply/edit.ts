import { bodyOf, withBodies } from '../markdown/blocks.ts';
import type { Block } from '../markdown/doc.ts';
import { scanDoc } from '../markdown/scan.ts';
import { decode, encode, withLf } from '../snapshot/text.ts';

/** A change to one block of a doc. */
export interface BlockEdit {
  readonly block: Block;
  /** The text that the block holds, and the text that it should hold. */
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
  /** Present for a doc. A generated file changes as a whole. */
  readonly blocks?: readonly BlockEdit[];
}

/** Equal for two directives that ask for the same thing in the same way. */
export const directiveKey = ({ kind, value, options }: Block): string => JSON.stringify([kind, value, options]);

/** Each block's directive and text, numbered so that equal blocks of one doc are told apart. */
export function blockIdentities(blocks: readonly Pick<BlockEdit, 'block' | 'old'>[]): string[] {
  const seen = new Map<string, number>();
  return blocks.map(({ block, old }) => {
    const key = directiveKey(block) + old;
    const occurrence = (seen.get(key) ?? 0) + 1;
    seen.set(key, occurrence);
    return `${occurrence}${key}`;
  });
}

/** Compares two files and ignores their line endings, which git may change on checkout. */
export const sameText = (a: Buffer | undefined, b: Buffer | undefined): boolean =>
  a && b ? a.equals(b) || withLf(a.toString('latin1')) === withLf(b.toString('latin1')) : a === b;

/**
 * Makes an edit in another version of its file, such as the work-tree copy with unstaged work. A block or a generated
 * file is touched only if it still holds what the edit was planned for. Returns `bytes` itself if nothing is.
 */
export function reapplyEdit(edit: Edit, bytes: Buffer | undefined): Buffer | undefined {
  if (!edit.blocks) return sameText(bytes, edit.before) ? edit.after : bytes;
  if (bytes && edit.before?.equals(bytes)) return edit.after;
  const source = bytes && decode(bytes);
  if (!source) return bytes;
  const { blocks } = scanDoc(source.text, edit.path);
  const bodies = new Map(edit.blocks.map(({ identity, body }) => [identity, body]));
  const edits = blockIdentities(blocks.map((block) => ({ block, old: bodyOf(source.text, block) }))).flatMap(
    (identity, i) => (bodies.has(identity) ? [{ block: blocks[i]!, body: bodies.get(identity)! }] : []),
  );
  return edits.length > 0 ? encode(withBodies(source.text, edits), source) : bytes;
}
