import { folderOf } from '../shared/paths.ts';
import type { LinkedFile } from './code/exports.ts';

/** The source set of a file: `jvm` for both `src/jvmMain/kotlin/A.kt` and `jvm/src/A.kt`. */
export function sourceSetOf({ path, buildModule }: Pick<LinkedFile, 'path' | 'buildModule'>): string {
  const own = buildModule ? path.slice(buildModule.folder.length + 1) : path;
  const named =
    /(?:^|\/)src\/(\w+)Main\//.exec(own) ?? /(?:^|\/)src\/(main)\//.exec(own) ?? /(?:^|\/)([^/]+)\/src\//.exec(own);
  return named?.[1] ?? (buildModule ? 'main' : folderOf(path));
}

/** Names the entry points that the config lists by their paths, without the folder that they all share. */
export function namedEntryPoints(paths: readonly string[]): Map<string, string> {
  let shared = folderOf(paths[0] ?? '');
  while (shared && !paths.every((path) => path.startsWith(`${shared}/`))) shared = folderOf(shared);
  const named = new Map<string, string>();
  for (const path of paths) {
    const own = path.slice(shared ? shared.length + 1 : 0);
    const name = paths.length === 1 ? '' : own.replace(/((^|\/)index)?(\.d)?\.\w+$/, '');
    named.set(named.has(name) ? own : name, path);
  }
  return named;
}
