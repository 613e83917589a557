import { bodyOf, withBodies } from '../markdown/blocks.ts';
import type { Block, BlockKind, ValuePlace } from '../markdown/doc.ts';
import { scanDoc } from '../markdown/scan.ts';
import type { NamedFile } from '../samples/inputs.ts';
import { groupBy } from '../shared/groups.ts';
import { decode, encode, withLf } from '../snapshot/text.ts';

/** A change to one block of a doc. */
export interface BlockEdit {
  readonly block: Block;
  /** The text that the block holds, and the text that it should hold. */
  readonly old: string;
  readonly body: string;
  /** Finds the block again in another version of the doc, as long as it holds the same text. */
  readonly identity: string;
  /** Where its text comes from, in words for a message. */
  readonly origin?: string;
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
  /** For a range of lines, the whole file. */
  readonly source: NamedFile | undefined;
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
export function withRewrites(text: string, rewrites: readonly Pick<DirectiveRewrite, 'place' | 'to'>[]): string {
  const parts = rewrites.map(({ place, to }, i) => text.slice(rewrites[i - 1]?.place.valueEnd, place.valueStart) + to);
  return parts.join('') + text.slice(rewrites.at(-1)?.place.valueEnd);
}

/** A doc's imports and blocks by position, each with its value as it is typed. */
function directivesIn(text: string, path: string): Omit<DirectiveRewrite, 'to'>[] {
  const { imports, blocks } = scanDoc(text, path);
  const typed = (place: ValuePlace): string => text.slice(place.valueStart, place.valueEnd);
  return [
    ...imports.map((place) => ({ kind: 'IMPORT' as const, place, from: typed(place) })),
    ...blocks.map((place) => {
      const scope = imports[place.importCount - 1]?.value;
      return { kind: place.kind, place, from: typed(place), scope, old: bodyOf(text, place) };
    }),
  ].sort((a, b) => a.place.line - b.place.line);
}

/**
 * Makes an edit's rewrites in another version of its doc, where an earlier run may have made them already. A value that
 * a rewrite could have given, such as a range, is then told from an old one by the text of its block.
 */
function reapplyRewrites(text: string, { path, after, rewrites = [] }: Edit): string {
  const directives = directivesIn(text, path);
  const valuesOf = (all: typeof directives): string => all.map(({ from }) => from).join('\n');
  if (valuesOf(directives) === valuesOf(directivesIn(decode(after!)!.text, path))) return text;
  const [byValue, newValues] = [groupBy(rewrites, ({ from }) => from), new Set(rewrites.map(({ to }) => to))];
  const changes = directives.flatMap(({ kind, place, from, scope, old }) => {
    const mayBeRewritten = newValues.has(from) || /#L\d/.test(from);
    const isSame = (rewrite: DirectiveRewrite): boolean =>
      rewrite.kind === kind && (kind === 'FILE' || rewrite.scope === scope) && (!mayBeRewritten || rewrite.old === old);
    const rewrite = byValue.get(from)?.find(isSame);
    return rewrite ? { place, to: rewrite.to } : [];
  });
  return withRewrites(text, changes);
}

/** Equal for two directives that ask for the same thing in the same way. */
export const directiveKey = ({ kind, value, options }: Block): string => JSON.stringify([kind, value, options]);

/** Each block's directive and text, numbered so that equal blocks of one doc are told apart. */
export function blockIdentities(blocks: readonly Pick<BlockEdit, 'block' | 'old'>[]): string[] {
  const seen = new Map<string, number>();
  return blocks.map(({ block, old }) => {
    const key = directiveKey(block) + old;
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return `${seen.get(key)}${key}`;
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
  const text = edit.rewrites?.length ? reapplyRewrites(source.text, edit) : source.text;
  const { blocks } = scanDoc(text, edit.path);
  const bodies = new Map(edit.blocks.map(({ identity, body }) => [identity, body]));
  const edits = blockIdentities(blocks.map((block) => ({ block, old: bodyOf(text, block) }))).flatMap((identity, i) =>
    bodies.has(identity) ? [{ block: blocks[i]!, body: bodies.get(identity)! }] : [],
  );
  return edits.length > 0 || text !== source.text ? encode(withBodies(text, edits), source) : bytes;
}
