// get-tsconfig reads `extends` too, but only from the disk, and the hook must read what is staged.
import { folderOf, joinPath, leavesRoot } from '../shared/paths.ts';
import { asObject, stringsIn, type BuildFiles } from './files.ts';
import { bestPattern, fillPattern, matchPattern } from './patterns.ts';

/** The compiler options that say where files are. Each folder is a path from the repository's root. */
export interface TsConfig {
  readonly baseUrl?: string;
  readonly rootDir?: string;
  readonly outDir?: string;
  readonly declarationDir?: string;
  readonly paths?: Readonly<Record<string, unknown>>;
  /** The folder of the file that sets `paths`, which they start from if there is no `baseUrl`. */
  readonly pathsFolder?: string;
  /** The folder of the config itself, which `${configDir}` stands for. */
  readonly folder: string;
}

const FOLDER_OPTIONS = ['baseUrl', 'rootDir', 'outDir', 'declarationDir'] as const;

const pathOf = (written: string, from: string, configFolder: string): string =>
  written.startsWith('${configDir}')
    ? joinPath(configFolder, `.${written.slice('${configDir}'.length)}`)
    : joinPath(from, written);

/** Reads a config with all that it extends. `findInPackage` gives the path of `name/file` in this repository, if any. */
export async function readTsConfig(
  files: BuildFiles,
  path: string,
  findInPackage: (specifier: string) => Promise<string | undefined>,
): Promise<TsConfig> {
  const folder = folderOf(path);

  async function findBase(specifier: string, from: string): Promise<string | undefined> {
    const base = specifier.startsWith('.') ? joinPath(from, specifier) : await findInPackage(specifier);
    if (base === undefined || leavesRoot(base)) return undefined;
    const candidates = [base, `${base}.json`, joinPath(base, 'tsconfig.json')];
    return candidates.find((candidate) => files.exists(candidate)) ?? (base.endsWith('.json') ? base : `${base}.json`);
  }

  async function optionsOf(file: string, extenders: readonly string[]): Promise<Partial<TsConfig>> {
    const json = await files.json(file);
    const options: Record<string, unknown> = {};
    for (const specifier of stringsIn(json.extends)) {
      const base = await findBase(specifier, folderOf(file));
      if (base !== undefined && base !== file && !extenders.includes(base))
        Object.assign(options, await optionsOf(base, [...extenders, file]));
    }
    const own = asObject(json.compilerOptions);
    for (const key of FOLDER_OPTIONS) {
      const value = own[key];
      if (value === undefined) continue;
      options[key] = typeof value === 'string' ? pathOf(value, folderOf(file), folder) : undefined;
    }
    return own.paths === undefined ? options : { ...options, paths: asObject(own.paths), pathsFolder: folderOf(file) };
  }

  return { ...(await optionsOf(path, [])), folder };
}

/** The paths that `paths` and `baseUrl` give for an import specifier, in the order in which TypeScript tries them. */
export function aliasTargets({ paths = {}, pathsFolder = '', baseUrl, folder }: TsConfig, specifier: string): string[] {
  const pattern = bestPattern(Object.keys(paths), specifier);
  const written = pattern === undefined ? [] : stringsIn(paths[pattern]);
  const filled = written.map((target) => fillPattern(target, matchPattern(pattern!, specifier)!));
  const targets = filled.map((target) => pathOf(target, baseUrl ?? pathsFolder, folder));
  return baseUrl === undefined ? targets : [...targets, joinPath(baseUrl, specifier)];
}
