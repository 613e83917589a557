import { mkdirSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { MANIFEST } from '../config/places.ts';
import { isFault, KorroError, type Problem } from '../diagnostic.ts';
import { fromRoot, joinPath, leavesRoot } from '../paths.ts';
import { Disk, errorCode } from '../snapshot/disk.ts';
import { pathsUnder, type Content } from '../snapshot/snapshot.ts';
import { writeEdits, writeFailure } from './apply.ts';
import type { Run } from './open.ts';
import { sameText, type Edit } from './plan.ts';

const VERSION = 1;

/** What fills a folder. One folder serves one, or each would remove the other's files. */
export type Writer = 'docs' | 'api';

/** Files by their path within the folder. `undefined` leaves a listed file as it is. */
export type Files = ReadonlyMap<string, Buffer | undefined>;

const refusal = (path: string, cause: string, remedy: string): Problem => ({
  severity: 'error',
  code: 'output-refused',
  path,
  line: 0,
  cause,
  remedy,
});

const sameBytes = (a: Buffer | undefined, b: Buffer | undefined): boolean => (a && b ? a.equals(b) : a === b);

const manifestOf = (writer: Writer, files: Iterable<string>): Buffer =>
  Buffer.from(`${JSON.stringify({ version: VERSION, writer, files: [...new Set(files)].sort() }, null, 2)}\n`);

/** After a merge with a conflict in the list, what either side lists is Korro's. */
const withBothSides = (list: string): string =>
  /^<{7}/m.test(list)
    ? list
        .replace(/^([<=>|])\1{6}.*\r?\n/gm, '')
        .replace(/"(?=\r?\n\s*")/g, '",')
        .replace(/,(?=\r?\n\s*\])/, '')
    : list;

function listedIn(content: Content, writer: Writer, path: string): string[] {
  if (content === undefined) return [];
  const refuse = (cause: string, remedy = 'empty the folder, or choose another'): KorroError =>
    new KorroError([refusal(path, cause, remedy)]);
  let manifest: { version?: unknown; writer?: unknown; files?: unknown } | null;
  try {
    manifest = JSON.parse(
      isFault(content) ? '' : withBothSides(String(content).replace(/^\uFEFF/, '')),
    ) as typeof manifest;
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
  if (manifest.writer !== writer)
    throw refuse(
      `this folder holds the ${manifest.writer === 'api' ? 'API reference' : 'docs'}`,
      'choose another folder',
    );
  return manifest.files as string[];
}

/**
 * The edits that make a folder hold these files, the edit of its list last. Only files on the list are ever replaced
 * or removed. `read` takes a path within the folder. With `takesOver`, a folder that has a list is all Korro's to replace.
 */
export async function planFolder(
  folder: string,
  writer: Writer,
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
    return !isFault(content) && !isFault(bytes) && isSame(content, bytes);
  };
  // Where a file system ignores case, a page that is renamed only in case seems to be there already.
  const going = new Map(names.flatMap((name, i) => (files.has(name) ? [] : [[name.toLowerCase(), present[i]]])));
  names.forEach((name, i) => {
    if (!listed.has(name) && holds(i, going.get(name.toLowerCase()))) present[i] = undefined;
  });
  // A page that holds just what Korro would write is its own, such as one staged without the list.
  const foreign = names.filter(
    (name, i) => present[i] !== undefined && !listed.has(name) && !(writer === 'api' && holds(i, files.get(name))),
  );
  if (foreign.length > 0 && !(takesOver && oldManifest)) {
    throw new KorroError(
      foreign.map((name) =>
        refusal(
          joinPath(folder, name),
          'Korro did not write this file, so it will not replace it',
          'move it, or choose another folder',
        ),
      ),
    );
  }
  const edit = (name: string, before: Content, after: Buffer | undefined): Edit[] => {
    if (isFault(before)) throw new KorroError([refusal(joinPath(folder, name), before.cause, 'delete it')]);
    return isSame(before, after) ? [] : [{ path: joinPath(folder, name), before, after }];
  };
  const kept = [...files.keys()].filter((name) => files.get(name) || listed.has(name));
  return [
    ...names.flatMap((name, i) => edit(name, present[i], files.get(name))),
    ...edit(MANIFEST, oldManifest, manifestOf(writer, kept)),
  ];
}

/**
 * Turborepo restores a task's outputs over what is there, so an earlier run's files stay on beside a list that lacks
 * them. It caches only a folder that git does not track.
 */
function isRestoredByTurbo({ root, now, listing }: Run, folder: string): boolean {
  const path = fromRoot(root, folder);
  if (process.env.TURBO_HASH === undefined || leavesRoot(path)) return false;
  const seen = pathsUnder(now.snapshot.paths(), path);
  return (
    seen.length === 0 || (/(^|\/)build\/korro\/[^/]+$/.test(path) && seen.every((one) => listing.get(one) === '?'))
  );
}

/** Fills a folder on disk, which may be ignored or outside the repository. Gives the files that changed in it. */
export async function writeFolder(run: Run, folder: string, writer: Writer, files: Files): Promise<Set<string>> {
  const inFolder = (problem: Problem): Problem => ({
    ...problem,
    path: joinPath(folder.replaceAll('\\', '/'), problem.path),
  });
  try {
    const root = madeFolder(resolve(run.cwd, folder));
    const disk = new Disk(root, Infinity);
    const write = async (edits: readonly Edit[]): Promise<void> => {
      const { problems } = await writeEdits({ ...run, root, repository: undefined }, edits);
      if (problems.length > 0) throw new KorroError(problems);
    };
    const edits = await planFolder('', writer, files, (path) => disk.read(path), isRestoredByTurbo(run, root));
    const list = edits.find((edit) => edit.path === MANIFEST);
    const changes = edits.filter((edit) => edit !== list);
    // New files go on the list first, or after a run that was killed they would pass for someone else's.
    const interim =
      list && manifestOf(writer, [...listedIn(list.before, writer, MANIFEST), ...changes.map((edit) => edit.path)]);
    if (list) await write([{ ...list, after: interim }]);
    await write(changes);
    if (list) await write([{ ...list, before: interim }]);
    return new Set(changes.map((edit) => edit.path));
  } catch (error) {
    throw error instanceof KorroError ? new KorroError(error.problems.map(inFolder)) : error;
  }
}

function madeFolder(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true });
    return realpathSync(folder);
  } catch (error) {
    throw new KorroError([writeFailure('', errorCode(error))]);
  }
}
