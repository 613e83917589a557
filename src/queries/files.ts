// Queries about single files.
import type { Doc } from '../markdown/doc.ts';
import { scanDoc } from '../markdown/scan.ts';
import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { joinPath } from '../shared/paths.ts';
import type { Content } from '../snapshot/content.ts';
import { Disk } from '../snapshot/disk.ts';
import { follow } from '../snapshot/follow.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { inBatches } from './batches.ts';
import type { Fact } from './facts.ts';
import { digestOf } from './query.ts';
import { note, type View } from './view.ts';

export type { Fact };

export function kindOf(view: View, path: string): ReturnType<Snapshot['kindOf']> {
  const kind = view.snapshot.kindOf(path);
  note(view, { kind: 'exists', path }, () => ({ [path]: digestOf(kind) }));
  return kind;
}

/** The digest of all that is at a path. A view reads each text once, so this is of the text that a query gave. */
export async function digestOfFile({ snapshot, facts }: View, path: string): Promise<number> {
  const isLink = snapshot.kindOf(path) === 'symlink';
  return digestOf(isLink ? [await snapshot.readLink(path)] : await facts.text(snapshot, path));
}

export function noteFile(view: View, path: string): void {
  note(view, { kind: 'file', path }, async () => ({ [path]: await digestOfFile(view, path) }));
}

/** A file's text, with `\n` endings. */
export function textOf(view: View, path: string): Promise<string | UnplacedDiagnostic | undefined> {
  noteFile(view, path);
  return view.facts.text(view.snapshot, path);
}

/** A doc's directives; `undefined` if it is not there, or cannot be read. Its text is not kept, as every doc may be read. */
export async function directivesOf(view: View, doc: string): Promise<Doc | undefined> {
  noteFile(view, doc);
  const text = await view.facts.textOnce(view.snapshot, doc);
  return typeof text === 'string' ? scanDoc(text, doc) : undefined;
}

/** A file's bytes. Texts that differ only in their line endings have one digest, so this query keeps none. */
export function bytesOf(view: View, path: string): Promise<Content> {
  note(view, { kind: 'file', path });
  return view.snapshot.read(path);
}

/** Reads the files of a folder that Korro writes, by their names in it. */
export function generatedFilesReader(view: View, folder: string): (name: string) => Promise<Content> {
  const { snapshot } = view;
  note(view, { kind: 'outputs', folder });
  // The disk is read directly, as no snapshot holds a page that git ignores or one past the limit on a doc's size.
  const disk = snapshot.kind === 'work tree' ? new Disk(snapshot.root, Infinity) : undefined;
  return async (name) => disk?.read(joinPath(folder, name)) ?? snapshot.read(joinPath(folder, name));
}

/** The id that git has for a file of the index or of a commit. */
export function blobIdAt(view: View, path: string): string | undefined {
  note(view, { kind: 'file', path });
  return view.snapshot.idOf(path) && view.snapshot.listing.blobIdOf(path);
}

export function isTracked(view: View, path: string): boolean {
  note(view, { kind: 'exists', path });
  return view.snapshot.listing.isTracked(path);
}

/** The regular file that a path in a doc leads to, past any symlinks. */
export function followPath(view: View, path: string): Promise<string | UnplacedDiagnostic> {
  const { snapshot } = view;
  const readLink = (link: string): Promise<string> => {
    noteFile(view, link);
    return snapshot.readLink(link);
  };
  return follow({ ...snapshot, kindOf: (step) => kindOf(view, step), readLink }, path);
}

export async function factOf<T>(view: View, fact: Fact<T>, path: string): Promise<T | UnplacedDiagnostic | undefined> {
  const value = await view.facts.fact(fact, view.snapshot, path);
  note(view, { kind: 'fact', path, fact: fact.name }, () => ({ [path]: digestOf(value) }));
  return value;
}

/** The same fact of many files, on all cores if that pays. */
export async function factsOf<T>(
  view: View,
  fact: Fact<T>,
  paths: readonly string[],
  label = 'Reading sources',
): Promise<(T | UnplacedDiagnostic | undefined)[]> {
  const prepared = await view.facts.prepare(fact, view.snapshot, paths);
  return inBatches(label, view, paths, (path) => factOf(view, prepared, path));
}

/** The result of slow work whose every input is in `key`, from the cache if it has it. */
export const cachedResult = <T>(view: View, table: string, key: string, work: () => Promise<T>): Promise<T> =>
  view.facts.result(table, key, work);
