import { joinPath } from '../shared/paths.ts';

const ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.d.ts', '.d.mts', '.d.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** The extension of a TypeScript or JavaScript file, with the `.d` of a declaration file. */
export const SCRIPT_ENDING = /(\.d)?\.([cm]?[jt]s|[jt]sx)$/;

/** The script that a path leads to. The path may have a built file's extension or none, or name a folder. */
export function scriptAt(path: string, exists: (path: string) => boolean): string | undefined {
  if (/\.[cm]?tsx?$/.test(path) && exists(path)) return path;
  const stem = path.replace(SCRIPT_ENDING, '');
  return [stem, joinPath(stem, 'index')].flatMap((one) => ENDINGS.map((ending) => one + ending)).find(exists);
}
