import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
} from 'node:fs';
import type { Dirent, Stats } from 'node:fs';
import { basename, dirname } from 'node:path';
import { attempt } from '../shared/attempt.ts';
import { type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { MAX_FILE_BYTES } from '../shared/limits.ts';
import { folderOf, nameOf } from '../shared/paths.ts';
import { asLfText, tooLarge, type Content } from './content.ts';

export const errorCode = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? String(error);

/** What stands in a listed name for bytes that are not UTF-8. */
const LOST_BYTE = '\ufffd';

/** `readFileSync` would ask for the size again. */
function readWhole(file: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  let filled = 0;
  for (let got; filled < size && (got = readSync(file, bytes, filled, size - filled, filled)) > 0;) filled += got;
  return filled < size ? bytes.subarray(0, filled) : bytes;
}

/** The files under one folder of this machine, read without ever passing through a symlink. */
export class Disk {
  private readonly realFolders = new Set(['']);

  constructor(
    readonly root: string,
    private readonly limit = MAX_FILE_BYTES,
  ) {}

  stat(path: string): Stats | undefined {
    if (!this.isRealFolder(folderOf(path))) return undefined;
    return attempt(() => lstatSync(this.locate(path), { throwIfNoEntry: false }));
  }

  // Reads are synchronous: for thousands of small files that is several times as fast as the thread pool.
  read(path: string): Content {
    if (!this.isRealFolder(folderOf(path))) return undefined;
    let file: number | undefined;
    try {
      // Windows has no O_NOFOLLOW.
      if (!constants.O_NOFOLLOW && this.stat(path)?.isSymbolicLink()) return undefined;
      file = openSync(this.locate(path), constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
      const stats = fstatSync(file);
      if (!stats.isFile()) return undefined;
      return stats.size > this.limit ? tooLarge(path) : readWhole(file, stats.size);
    } catch (error) {
      const code = errorCode(error);
      if (['ENOENT', 'ENOTDIR', 'ELOOP', 'EISDIR'].includes(code)) return undefined;
      return { code: 'unreadable-file', cause: `${path} cannot be read (${code})`, remedy: 'check its permissions' };
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }

  /** A file's text, as UTF-8; empty if it cannot be read. */
  text(path: string): string {
    const content = this.read(path);
    return Buffer.isBuffer(content) ? String(content) : '';
  }

  /** Whether a new file can go here without passing through a symlink or replacing anything. */
  isFree(path: string): boolean {
    if (this.stat(path)) return false;
    const folder = folderOf(path);
    return this.isRealFolder(folder) || this.isFree(folder);
  }

  names(folder: string): string[] {
    return attempt(() => readdirSync(`${this.root}/${folder}`)) ?? [];
  }

  private children(folder: string): Dirent[] {
    if (!this.isRealFolder(folder)) return [];
    return attempt(() => readdirSync(`${this.root}/${folder}`, { withFileTypes: true })) ?? [];
  }

  /** Files and symlinks at any depth, but for what `keep` turns down. */
  walk(folder: string, keep: (path: string, isFolder: boolean) => boolean = () => true): string[] {
    return this.children(folder).flatMap((child) => {
      const path = folder ? `${folder}/${child.name}` : child.name;
      if (child.name === '.git' || !keep(path, child.isDirectory())) return [];
      return child.isDirectory() ? this.walk(path, keep) : [path];
    });
  }

  /** The path for the file system. A name that is not UTF-8 lost bytes in its listing, so it is looked up in its folder. */
  private locate(path: string): string | Buffer {
    if (!path.includes(LOST_BYTE)) return `${this.root}/${path}`;
    const folder = Buffer.from(this.locate(folderOf(path)));
    const names = readdirSync(folder, { encoding: 'buffer' }).filter((name) => String(name) === nameOf(path));
    if (names.length > 1)
      throw Object.assign(new Error(), { code: 'two names here differ only in bytes that are not UTF-8' });
    return Buffer.concat([folder, Buffer.from('/'), names[0] ?? Buffer.from(nameOf(path))]);
  }

  /** False for a path that stands for one which is not UTF-8. Such a file can be read, but not written or restaged. */
  hasExactName(path: string): boolean {
    return !path.includes(LOST_BYTE) || existsSync(`${this.root}/${path}`);
  }

  private isRealFolder(folder: string): boolean {
    if (!this.realFolders.has(folder) && this.stat(folder)?.isDirectory()) this.realFolders.add(folder);
    return this.realFolders.has(folder);
  }
}

/** The text, with `\n` endings, of a file that no snapshot holds, such as an installed config. Follows symlinks. */
export function readOutside(file: string): string | UnplacedDiagnostic | undefined {
  const real = attempt(() => realpathSync.native(file));
  return real && asLfText(basename(real), new Disk(dirname(real)).read(basename(real)));
}
