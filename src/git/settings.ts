// Quick looks at git's config files. They tell whether a rare setting may be in force, so that the usual commit need
// not spend a git call on finding that it is not.
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { attempt } from '../shared/attempt.ts';

const MOST_NESTED_INCLUDES = 10;

export const readIfThere = (file: string): string | undefined =>
  attempt(() => (statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, 'utf8').trim() : undefined));

const homeFolder = (): string => process.env.HOME ?? process.env.USERPROFILE ?? '';

/** The folder of the user's own git files, as gitattributes(5) and git-config(1) name it. */
export const userGitFolder = (): string => join(process.env.XDG_CONFIG_HOME || join(homeFolder(), '.config'), 'git');

/** Every value that config text gives a key of this name, in whichever section. */
export const valuesOf = (config: string, key: string): string[] =>
  [...config.matchAll(new RegExp(`(?:^|[\\].'])[ \\t]*${key}'?[ \\t]*=[ \\t]*["']?([^"'\\r\\n#;]*)`, 'gim'))].map(
    ([, value = '']) => value.trim(),
  );

/** A path that a config gives, made absolute. */
export const pathInConfig = (folder: string, path: string): string =>
  resolve(folder, path.replace(/^~(?=\/)/, homeFolder));

/** A config file's text, with that of all that it may include. */
function withIncludes(file: string, depth = 0): string {
  const text = readIfThere(file) ?? '';
  const included = depth < MOST_NESTED_INCLUDES && /\[include/i.test(text) ? valuesOf(text, 'path') : [];
  return [text, ...included.map((path) => withIncludes(pathInConfig(dirname(file), path), depth + 1))].join('\n');
}

/** The text of the repository's own config files. */
export const localConfig = ({ gitDir, commonDir }: { gitDir: string; commonDir: string }): string =>
  `${withIncludes(join(commonDir, 'config'))}\n${withIncludes(join(gitDir, 'config.worktree'))}`;

/** The text of the user's config files, and the settings that `git -c` and the environment add. */
export function userConfig(): string {
  const { env } = process;
  const files = env.GIT_CONFIG_GLOBAL
    ? [env.GIT_CONFIG_GLOBAL]
    : [join(userGitFolder(), 'config'), join(homeFolder(), '.gitconfig')];
  const counted = Array.from(
    { length: Number(env.GIT_CONFIG_COUNT) || 0 },
    (_, i) => `${env[`GIT_CONFIG_KEY_${i}`]}=${env[`GIT_CONFIG_VALUE_${i}`]}`,
  );
  return [...files.map((file) => withIncludes(file)), ...counted, env.GIT_CONFIG_PARAMETERS ?? ''].join('\n');
}
