// What a config that is code imports from the repository. Those files are part of the config.
import { existsSync, realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import { attempt } from '../shared/attempt.ts';
import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { extensionOf, folderOf, fromRoot, joinPath, leavesRoot } from '../shared/paths.ts';

/** Gives a file's text with `\n` endings, or `undefined` if there is none. `isModule` is set for one that code imports. */
export type ConfigReader = (path: string, isModule?: boolean) => Promise<string | UnplacedDiagnostic | undefined>;

export interface Module {
  readonly text: string;
  /** The path that each of its imports leads to, for those that are files of the repository. */
  readonly imports: ReadonlyMap<string, string>;
}

export const isCode = (path: string): boolean => /^\.[cm]?[jt]s$/.test(extensionOf(path));

/** Its groups are the keyword with the opening quote, and the name. A match in a comment only adds a file. */
export const IMPORT = /(\b(?:from|import|require)\s*\(?\s*['"`])([^'"`\s$][^'"`\n$]*)(?=['"`])/g;

const ENDINGS = ['', '.js', '.json', '.ts', '/index.js', '/index.json', '/index.ts'];

/** The paths that an import may mean, best first. A package counts if it is a workspace, whose files are the repository's. */
function candidatesFor(root: string, importer: string, name: string): string[] {
  if (name.startsWith('.')) {
    // Node resolves from where a file really is, which for a symlink is elsewhere.
    const file = join(root, importer);
    const path = joinPath(folderOf(existsSync(file) ? fromRoot(root, realpathSync(file)) : importer), name);
    return [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, 'ts')];
  }
  if (name === 'korro' || isBuiltin(name)) return [];
  const path = attempt(() => fromRoot(root, createRequire(join(root, importer)).resolve(name)));
  return path === undefined || leavesRoot(path) || /(^|\/)node_modules\//.test(path) ? [] : [path];
}

/** A config's modules by path, the config first. Imports are found in the text, so a computed name is missed. */
export async function readModules(
  root: string,
  path: string,
  text: string,
  read: ConfigReader,
  modules = new Map<string, Module>(),
): Promise<Map<string, Module>> {
  const imports = new Map<string, string>();
  modules.set(path, { text, imports });
  for (const [, , name = ''] of isCode(path) ? text.matchAll(IMPORT) : []) {
    for (const candidate of candidatesFor(root, path, name)) {
      const imported = await read(candidate, true);
      if (typeof imported !== 'string') continue;
      imports.set(name, candidate);
      if (!modules.has(candidate)) await readModules(root, candidate, imported, read, modules);
      break;
    }
  }
  return modules;
}
