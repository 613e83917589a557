import { MANIFEST } from '../config/places.ts';
import { errorAt, isDiagnostic, KorroError, type Diagnostic } from '../shared/diagnostic.ts';
import { joinPath, leavesRoot } from '../shared/paths.ts';
import type { Content } from '../snapshot/content.ts';
import { sameText, type Edit } from './edit.ts';

const VERSION = 1;

/** The command that fills a folder. Two commands cannot share a folder, or each would remove the other's files. */
export type FolderOwner = 'docs' | 'api';

/** Files by their path within the folder. `undefined` leaves a listed file as it is. */
export type Files = ReadonlyMap<string, Buffer | undefined>;

const refusal = (path: string, cause: string, remedy: string): Diagnostic =>
  errorAt(path, { code: 'output-refused', cause, remedy });

const sameBytes = (a: Buffer | undefined, b: Buffer | undefined): boolean => (a && b ? a.equals(b) : a === b);

export const manifestOf = (writer: FolderOwner, files: Iterable<string>): Buffer =>
  Buffer.from(`${JSON.stringify({ version: VERSION, writer, files: [...new Set(files)].sort() }, null, 2)}\n`);

/** After a merge with a conflict in the manifest, what either side lists is Korro's. */
const withBothSides = (list: string): string =>
  /^<{7}/m.test(list)
    ? list
        .replace(/^([<=>|])\1{6}.*\r?\n/gm, '')
        .replace(/"(?=\r?\n\s*")/g, '",')
        .replace(/,(?=\r?\n\s*\])/, '')
    : list;

export function listedIn(content: Content, writer: FolderOwner, path: string): string[] {
  if (content === undefined) return [];
  const refuse = (cause: string, remedy = 'empty the folder, or choose another'): KorroError =>
    new KorroError([refusal(path, cause, remedy)]);
  let manifest: { version?: unknown; writer?: unknown; files?: unknown } | null;
  try {
    manifest = JSON.parse(isDiagnostic(content) ? '' : withBothSides(String(content).replace(/^\uFEFF/, '')));
  } catch {
    throw refuse('the list of what Korro wrote here cannot be read');
  }
  if (typeof manifest?.version === 'number' && manifest.version > VERSION)
    throw refuse('a later Korro wrote this folder', 'upgrade Korro');
  const isInside = (file: unknown): boolean =>
    typeof file === 'string' && file === joinPath(file) && !leavesRoot(file) && !/\\|(^|\/)\.git(\/|$)/i.test(file);
  if (manifest?.version !== VERSION || !Array.isArray(manifest.files) || !manifest.files.every(isInside)) {
    throw refuse('the list of what Korro wrote here is damaged');
  }
  const held = manifest.writer === 'api' ? 'API reference' : 'docs';
  if (manifest.writer !== writer) throw refuse(`this folder holds the ${held}`, 'choose another folder');
  return manifest.files as string[];
}

/**
 * The edits that make a folder hold these files, with the edit of its manifest last. Only files that the manifest lists
 * are replaced or removed; with `takesOver`, any file may be replaced if the folder has a manifest at all. `read` takes a
 * path within the folder.
 */
export async function planFolder(
  folder: string,
  writer: FolderOwner,
  files: Files,
  read: (path: string) => Content | Promise<Content>,
  takesOver = false,
): Promise<Edit[]> {
  const oldManifest = await read(MANIFEST);
  const listed = new Set(listedIn(oldManifest, writer, joinPath(folder, MANIFEST)));
  const names = [...new Set([...files.keys(), ...listed])].filter((name) => !files.has(name) || files.get(name));
  const present = await Promise.all(names.map(read));
  const isSame = writer === 'api' ? sameText : sameBytes;
  const holds = (i: number, bytes: Content): boolean => {
    const content = present[i];
    return !isDiagnostic(content) && !isDiagnostic(bytes) && isSame(content, bytes);
  };
  // Where a file system ignores case, a page that is renamed only in case seems to be there already.
  const going = new Map(names.flatMap((name, i) => (files.has(name) ? [] : [[name.toLowerCase(), present[i]]])));
  names.forEach((name, i) => {
    if (!listed.has(name) && holds(i, going.get(name.toLowerCase()))) present[i] = undefined;
  });
  // A page that holds just what Korro would write is its own, such as one staged without the manifest.
  const foreign = names.filter(
    (name, i) => present[i] !== undefined && !listed.has(name) && !(writer === 'api' && holds(i, files.get(name))),
  );
  if (foreign.length > 0 && !(takesOver && oldManifest)) {
    const cause = 'Korro did not write this file, so it will not replace it';
    const remedy = 'move it, or choose another folder';
    throw new KorroError(foreign.map((name) => refusal(joinPath(folder, name), cause, remedy)));
  }
  const edit = (name: string, before: Content, after: Buffer | undefined): Edit[] => {
    if (isDiagnostic(before)) throw new KorroError([refusal(joinPath(folder, name), before.cause, 'delete it')]);
    return isSame(before, after) ? [] : [{ path: joinPath(folder, name), before, after }];
  };
  const kept = [...files.keys()].filter((name) => files.get(name) || listed.has(name));
  return [
    ...names.flatMap((name, i) => edit(name, present[i], files.get(name))),
    ...edit(MANIFEST, oldManifest, manifestOf(writer, kept)),
  ];
}
