import type { Repository } from './repository.ts';
import { git, tryGit } from './run.ts';

/** The outermost folders that git ignores as a whole. */
export async function ignoredFolders(repository: Repository): Promise<string[]> {
  const args = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'];
  const output = await git(repository, args);
  const folders = output.split('\0').flatMap((path) => (path.endsWith('/') ? path.slice(0, -1) : []));
  // Git also lists a folder that merely holds nothing but ignored files, and a sample may yet be saved there.
  const matched =
    folders.length > 0 ? await tryGit(repository, ['check-ignore', '-z', '--stdin'], folders.join('\0')) : '';
  return matched?.split('\0').filter(Boolean) ?? [];
}

/** Whether git ignores a path, which need not exist. */
export const isIgnored = async (repository: Repository, path: string): Promise<boolean> =>
  (await tryGit(repository, ['check-ignore', '-z', '--stdin'], path)) !== undefined;
