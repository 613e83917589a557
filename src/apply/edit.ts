import { bodyOf, withBodies } from '../markdown/blocks.ts';
import type { Block, BlockKind, ValuePlace } from '../markdown/doc.ts';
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

/** A change to the value of a directive, which follows its code. */
export interface DirectiveRewrite {
  readonly kind: BlockKind | 'IMPORT';
  readonly place: ValuePlace & { readonly line: number };
  /** The old value and the new one, as they are typed. */
  readonly from: string;
  readonly to: string;
  /** For a block: the last import above it, and its text. They find it again in another version of the doc. */
  readonly scope?: string;
  readonly old?: string;
}

/** A block as an edit leaves it. */
export interface WrittenBlock {
  readonly block: Block;
  readonly body: string;
  /** For a range of lines, the text of the whole file. */
  readonly source: string | undefined;
}

/** A change to one file. `undefined` stands for no file. */
export interface Edit {
  readonly path: string;
  readonly before: Buffer | undefined;
  readonly after: Buffer | undefined;
  /** Present for a doc. A generated file changes as a whole. */
  readonly blocks?: readonly BlockEdit[];
  /** These are made first: `blocks` describe the doc with its new directives. */
  readonly rewrites?: readonly DirectiveRewrite[];
  /** The blocks whose text or directive changes. */
  readonly written?: readonly WrittenBlock[];
  /** The values of the doc's imports, as they stand beside those blocks. */
  readonly imports?: readonly string[];
  /** The lines of the blocks that hold the only copy of their text. */
  readonly unsavedLines?: readonly number[];
}

/** A doc's text with new values in some directives, which are given by position. */
export const withRewrites = (text: string, rewrites: readonly Pick<DirectiveRewrite, 'place' | 'to'>[]): string =>
  rewrites.reduceRight(
    (rest, { place, to }) => rest.slice(0, place.valueStart) + to + rest.slice(place.valueEnd),
    text,
  );

/** Makes rewrites in another version of their doc. A range is known by its text, as its numbers may have moved already. */
function reapplyRewrites(text: string, path: string, rewrites: readonly DirectiveRewrite[]): string {
  const { imports, blocks } = scanDoc(text, path);
  const changes = [...imports, ...blocks].flatMap((place) => {
    const block = blocks.find((candidate) => candidate === place);
    const typed = text.slice(place.valueStart, place.valueEnd);
    const isSame = ({ kind, from, scope, old }: DirectiveRewrite): boolean =>
      from === typed &&
      kind === (block?.kind ?? 'IMPORT') &&
      (!block ||
        (/#L\d/.test(from)
          ? old === bodyOf(text, block)
          : kind === 'FILE' || scope === imports[block.importCount - 1]?.value));
    const rewrite = rewrites.find(isSame);
    return rewrite ? { place, to: rewrite.to } : [];
  });
  return withRewrites(
    text,
    changes.sort((a, b) => a.place.line - b.place.line),
  );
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
  const text = edit.rewrites?.length ? reapplyRewrites(source.text, edit.path, edit.rewrites) : source.text;
  const { blocks } = scanDoc(text, edit.path);
  const bodies = new Map(edit.blocks.map(({ identity, body }) => [identity, body]));
  const edits = blockIdentities(blocks.map((block) => ({ block, old: bodyOf(text, block) }))).flatMap((identity, i) =>
    bodies.has(identity) ? [{ block: blocks[i]!, body: bodies.get(identity)! }] : [],
  );
  return edits.length > 0 || text !== source.text ? encode(withBodies(text, edits), source) : bytes;
}
