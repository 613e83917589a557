import { errorAt, warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import { memoized } from '../shared/groups.ts';
import { joinPath, leavesRoot, nameOf } from '../shared/paths.ts';
import { listOf, type Config } from './config.ts';
import { compileGlobs, type Glob } from './globs.ts';
import { isCode } from './imports.ts';
import { placeOf, type ConfigPlace } from './key-place.ts';
import type { LoadedConfig } from './load.ts';

/** A folder with a config file, or the whole repository where there is none. */
export interface Project {
  readonly folder: string;
  readonly config: Config;
  /** The config file first, then what it imports, with their texts. */
  readonly configFiles: ReadonlyMap<string, string>;
  readonly docs: readonly Glob[];
  readonly samples: readonly Glob[];
  /** From the repository's root. */
  readonly outputs: readonly string[];
  /** The keys of `funSuffix`. */
  readonly suffixes: readonly string[];
  /** What is wrong with the config. */
  readonly diagnostics: readonly Diagnostic[];
}

export const MARKDOWN_EXTENSIONS: readonly string[] = ['md', 'mdx', 'markdown', 'mdown', 'mkd'];
const MARKDOWN = new RegExp(`[^/]\\.(?:${MARKDOWN_EXTENSIONS.join('|')})$`, 'i');

export const isMarkdown = (path: string): boolean => MARKDOWN.test(path);

/** A path that a config names. */
export const inProject = (folder: string, path: string): string => joinPath(folder, path.replaceAll('\\', '/'));

/** Where a project's API reference goes, from the repository's root. */
export const apiFolderOf = ({ folder, config }: Project): string =>
  inProject(folder, config.api?.out ?? 'build/korro/api');

/** Where a setting is written, in whichever of the project's config files has it. */
function placeOfSetting(files: Project['configFiles'], keys: readonly string[]): ConfigPlace {
  const all = [...files];
  const [path, text] = all.find(([, text]) => keys.every((key) => text.includes(key))) ?? all[0] ?? ['', ''];
  return placeOf(path, text, keys);
}

export function projectAt(folder: string, loaded?: LoadedConfig): Project {
  const { config = {}, texts = new Map<string, string>(), diagnostics = [] } = loaded ?? {};
  const isOutside = (name: string): boolean =>
    /^([/\\]|\w:)/.test(name) ||
    leavesRoot(inProject(folder, name)) ||
    /(^|\/)\.git(\/|$)/i.test(inProject(folder, name));
  const outputs = listOf(config.outputs);
  const outside = outputs.filter(isOutside).map((name) => {
    const place = placeOfSetting(texts, ['outputs', name]);
    const cause = `the outputs folder "${name}" is not among the repository's files`;
    const remedy = "name a folder in the repository, from the config's folder";
    return errorAt(place.path, { ...place, code: 'invalid-config', cause, remedy });
  });
  return {
    folder,
    config,
    configFiles: texts,
    docs: compileGlobs(folder, listOf(config.docs ?? '.')),
    samples: compileGlobs(folder, listOf(config.samples ?? '.')),
    outputs: outputs.filter((name) => !isOutside(name)).map((name) => inProject(folder, name)),
    suffixes: Object.keys(config.groupSamples?.funSuffix ?? {}),
    diagnostics: [...diagnostics, ...outside],
  };
}

const haveSameSettings = (a: Project, b: Project): boolean =>
  a === b || (a.folder === b.folder && JSON.stringify(a.config) === JSON.stringify(b.config));

/** Git's attributes say how files are decoded, so a file that has not changed may now read otherwise. */
export const changesAttributes = memoized((changed: ReadonlySet<string>): boolean =>
  [...changed].some((path) => nameOf(path) === '.gitattributes'),
);

/** Code may read more than it imports, so a change to it counts even if the settings come out the same. */
export const isConfigUnchanged = (project: Project, was: Project, changed: ReadonlySet<string>): boolean =>
  haveSameSettings(project, was) &&
  !changesAttributes(changed) &&
  ![...project.configFiles.keys()].some((path) => isCode(path) && changed.has(path));

/** The warning for a glob under these keys that matches no such thing as `wanted`. */
export function unmatchedGlob(project: Project, keys: readonly string[], glob: string, wanted: string): Diagnostic {
  const place = placeOfSetting(project.configFiles, [...keys, glob]);
  const cause = `"${glob}" in "${keys.join('.')}" matches no ${wanted}`;
  const remedy = "globs start from the config's folder, and skip what git ignores";
  return warningAt(place.path, { ...place, code: 'glob-matches-nothing', cause, remedy });
}
