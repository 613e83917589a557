import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { attempt } from '../shared/attempt.ts';
import { errorCode } from './disk.ts';

const writeFile = promisify(fs.writeFile);
const HOUR = 3_600_000;

/** A draft is a temporary file with a name of its own. */
const draftIn = (folder: string): string =>
  join(folder, `.korro-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);

/** Returns the draft's path. */
export async function writeDraft(folder: string, bytes: Buffer): Promise<string> {
  const draft = draftIn(folder);
  try {
    await writeFile(draft, bytes, { flag: 'wx' });
  } catch (error) {
    discard(draft);
    throw error;
  }
  return draft;
}

/** The file may be gone already, or may never have been made. */
export const discard = (file: string): void => attempt(() => fs.unlinkSync(file));

/** Writes a file in one step, whatever it holds. For a file that someone may be editing, there is `replaceFile`. */
export function writeWhole(file: string, content: Buffer | string, mode?: number): void {
  const draft = draftIn(dirname(file));
  try {
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(draft, content, { flag: 'wx' });
    if (mode !== undefined) fs.chmodSync(draft, mode);
    fs.renameSync(draft, file);
  } catch (error) {
    discard(draft);
    throw error;
  }
}

/** Removes the drafts of runs that were killed. */
export function sweepDrafts(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((name) => /^\.korro-.*\.tmp$/.test(name))) {
    const writtenAt = fs.statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - writtenAt > HOUR) discard(join(folder, name));
  }
}

/** A file with the bytes that it should still hold, and those to put there. `undefined` stands for no file. */
export interface Replacement {
  readonly file: string;
  readonly before: Buffer | undefined;
  readonly after: Buffer | undefined;
}

function isUnchanged({ file, before }: Replacement): boolean {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  return stats && before ? stats.isFile() && fs.readFileSync(file).equals(before) : !stats && !before;
}

async function replaceFrom(folder: string, replacement: Replacement, bytes: Buffer): Promise<boolean> {
  const draft = await writeDraft(folder, bytes);
  try {
    const stats = fs.statSync(replacement.file, { throwIfNoEntry: false });
    if (stats) {
      fs.accessSync(replacement.file, fs.constants.W_OK);
      if (process.getuid?.() === 0) fs.chownSync(draft, stats.uid, stats.gid);
      fs.chmodSync(draft, stats.mode);
    }
    // Nothing may come between this look and the rename, or a save that lands there would be lost.
    if (!isUnchanged(replacement)) return false;
    fs.renameSync(draft, replacement.file);
    return true;
  } finally {
    discard(draft);
  }
}

/**
 * Replaces a file in one step, unless it has changed since it was read; says whether it did. The draft is written in
 * `scratch`, the git directory, where one left by a killed run cannot be committed by accident.
 */
export async function replaceFile(replacement: Replacement, scratch?: string): Promise<boolean> {
  const { file, before, after } = replacement;
  if (!after) {
    if (!isUnchanged(replacement)) return false;
    fs.rmSync(file, { force: true });
    return true;
  }
  if (!before) fs.mkdirSync(dirname(file), { recursive: true });
  try {
    return await replaceFrom(scratch ?? dirname(file), replacement, after);
  } catch (error) {
    if (!scratch || !['EXDEV', 'EACCES', 'EROFS', 'EPERM'].includes(errorCode(error))) throw error;
    return replaceFrom(dirname(file), replacement, after);
  }
}
