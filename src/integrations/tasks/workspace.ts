import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import type { RunLocation } from '../../engine/location.ts';
import { attempt } from '../../shared/attempt.ts';
import { folderOf } from '../../shared/paths.ts';
import { readOutside } from '../../snapshot/disk.ts';
import { globMatcher } from './globs.ts';

export function textAt(file: string): string | undefined {
  const text = readOutside(file);
  return typeof text === 'string' ? text : undefined;
}

/** As much as can be read of a JSON file with comments; nothing, if it is absent. */
export const jsonAt = <T extends object>(file: string): Partial<T> =>
  (parse(textAt(file) ?? '') as T | undefined) ?? {};

/** The outermost folder, from the current one up to the repository's root, that holds one of these files. */
export function workspaceAbove({ root, cwd }: Pick<RunLocation, 'root' | 'cwd'>, names: string[]): string | undefined {
  const isTop = cwd === root || cwd === dirname(cwd);
  const outer = isTop ? undefined : workspaceAbove({ root, cwd: dirname(cwd) }, names);
  return outer ?? (names.some((name) => existsSync(join(cwd, name))) ? cwd : undefined);
}

/** Under Yarn Plug'n'Play there is no node_modules, and only Yarn's resolver knows where a package is. */
function fileInYarnCache(folder: string, path: string): string {
  const issuer = join(folder, 'package.json');
  return attempt((): string => createRequire(issuer)('pnpapi').resolveToUnqualified(path, issuer)) ?? '';
}

/** A file of a package that is installed at this folder or above. */
export function installedFile(folder: string, path: string): string | undefined {
  const file = process.versions.pnp ? fileInYarnCache(folder, path) : join(folder, 'node_modules', path);
  return existsSync(file) ? file : folder === dirname(folder) ? undefined : installedFile(dirname(folder), path);
}

async function workspaceGlobs(workspace: string): Promise<unknown> {
  const pnpm = textAt(join(workspace, 'pnpm-workspace.yaml'));
  if (pnpm !== undefined) return (await import('yaml')).parseDocument(pnpm).toJS()?.packages;
  const { workspaces } = jsonAt<{ workspaces: string[] | { packages?: string[] } }>(join(workspace, 'package.json'));
  return Array.isArray(workspaces) ? workspaces : workspaces?.packages;
}

/** The folders of the package manager's workspaces, out of paths from the workspace's root. */
export async function packagesAmong(workspace: string, paths: readonly string[]): Promise<string[]> {
  const listed = await workspaceGlobs(workspace);
  const folders = Array.isArray(listed) ? listed.map((glob) => String(glob).replace(/^(!?)\.\/|\/$/g, '$1')) : [];
  const isPackage = globMatcher(folders.map((glob) => `${glob}/package.json`));
  return paths.filter((path) => path.endsWith('/package.json') && isPackage(path)).map(folderOf);
}
