import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt } from '../../shared/attempt.ts';
import { decode, encode } from '../../snapshot/text.ts';
import { writeWhole } from '../../snapshot/write.ts';
import { type FileEdit, type HookSite, refuse } from './site.ts';

/** True for a broken symlink too. */
export const exists = (path: string): boolean => attempt(() => fs.lstatSync(path)) !== undefined;

export function isExecutable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Empty if the file is absent or binary. */
export function readText(path: string): string {
  if (!fs.existsSync(path)) return '';
  return orRefuse('read', path, () => decode(fs.readFileSync(path))?.text ?? '');
}

export const firstPresent = ({ root }: HookSite, names: readonly string[]): string | undefined =>
  names.map((name) => join(root, name)).find((path) => fs.existsSync(path));

/** The edit that gives a file this text, if it has another. */
export const rewrite = (path: string, text: string, message: string, executable = false): FileEdit[] =>
  readText(path) === text && (!executable || isExecutable(path))
    ? []
    : [{ path, message, action: { text, executable } }];

/** The edit that removes a file, if it is there. */
export const removal = (path: string, message = 'removed'): FileEdit[] =>
  exists(path) ? [{ path, message, action: 'remove' }] : [];

export function applyEdit({ path, action }: FileEdit): void {
  orRefuse('change', path, () => {
    if (action === 'remove') {
      fs.unlinkSync(path);
      const folder = dirname(path);
      if (/(?:before-korro|\.lefthook)$/.test(folder) && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
      return;
    }
    fs.mkdirSync(dirname(path), { recursive: true });
    if ('moveFrom' in action) fs.renameSync(action.moveFrom, path);
    else if ('linkTo' in action) fs.symlinkSync(action.linkTo, path);
    else write(path, action.text, action.executable);
  });
}

/** Replaces a file whole, keeping its encoding, its mode and any symlink to it. */
function write(path: string, text: string, executable = false): void {
  const present = fs.existsSync(path);
  const target = present ? fs.realpathSync(path) : path;
  const like = present ? decode(fs.readFileSync(target)) : undefined;
  const mode = (present ? fs.statSync(target).mode : 0o644) | (executable ? 0o111 : 0);
  writeWhole(target, like ? encode(text, like) : text, mode);
}

function orRefuse<T>(verb: string, path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = `cannot ${verb} ${path} (${code ?? message})`;
    return refuse(cause, 'check its permissions, and git config core.hooksPath');
  }
}
