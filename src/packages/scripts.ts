import { joinPath } from '../shared/paths.ts';

/** The extension of a TypeScript or JavaScript file, with the `.d` of a declaration file. */
export const SCRIPT_ENDING = /(\.d)?\.([cm]?[jt]s|[jt]sx)$/;

export const SCRIPT_EXTENSIONS: readonly string[] = ['.ts', '.mts', '.cts', '.tsx', '.js', '.mjs', '.cjs', '.jsx'];

export const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

/** One spelling for the paths that import the same script: `a/b`, `a/b.js` and `a/b/index.ts`. */
export const stemOf = (path: string): string => path.replace(SCRIPT_ENDING, '').replace(/\/index$/, '');

/** TypeScript says most about a module, then a declaration file, then JavaScript. Of each, `.mjs` means its own kind. */
const ENDINGS: Readonly<Record<string, readonly string[]>> = {
  '': ['.ts', '.tsx', '.mts', '.cts', '.d.ts', '.d.mts', '.d.cts', '.js', '.jsx', '.mjs', '.cjs'],
  m: ['.mts', '.ts', '.tsx', '.cts', '.d.mts', '.d.ts', '.d.cts', '.mjs', '.js', '.jsx', '.cjs'],
  c: ['.cts', '.ts', '.tsx', '.mts', '.d.cts', '.d.ts', '.d.mts', '.cjs', '.js', '.jsx', '.mjs'],
};

/** The script that a path leads to. The path may have a built file's extension or none, or name a folder. */
export function scriptAt(path: string, exists: (path: string) => boolean): string | undefined {
  if (/\.[cm]?tsx?$/.test(path) && exists(path)) return path;
  const stem = path.replace(SCRIPT_ENDING, '');
  const endings = ENDINGS[/\.([cm])[jt]s$/.exec(path)?.[1] ?? '']!;
  return [stem, joinPath(stem, 'index')].flatMap((start) => endings.map((ending) => start + ending)).find(exists);
}
