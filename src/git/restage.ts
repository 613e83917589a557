import type { Listing } from './listing.ts';
import type { Repository } from './repository.ts';
import { git } from './run.ts';

/** Stores files as they are, with no filter, and returns their blob ids. */
export async function storeBlobs(repository: Repository, files: readonly string[]): Promise<string[]> {
  if (files.length === 0) return [];
  const input = files.map((file) => `"${file.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"\n`).join('');
  const ids = await git(repository, ['hash-object', '-w', '--no-filters', '--stdin-paths'], { input });
  return ids.trim().split('\n');
}

/** Windows takes command lines of 32,767 characters, and each of these files puts its path there twice. */
const MOST_FLAGGED_AT_ONCE = 40;

export interface Restaging {
  readonly path: string;
  /** The new blob; `undefined` takes the path out of the index. */
  readonly id: string | undefined;
}

/**
 * Updates the index with one command, so that it takes all of the files or none. Only more flagged files than a command
 * line holds take several. `index` is what it holds now.
 */
export async function restage(
  repository: Repository,
  index: Listing,
  files: readonly Restaging[],
  indexFile?: string,
): Promise<void> {
  if (files.length === 0) return;
  const flagged: string[][] = [];
  let input = '';
  for (const { path, id } of files) {
    const mode = index.modeOf(path) ?? '100644';
    // A new entry loses the old one's flags, and without them a sparse checkout shows the doc as deleted.
    const flag = index.skipsWorkTree(path) ? 'skip-worktree' : index.isAssumedUnchanged(path) && 'assume-unchanged';
    if (id === undefined) input += `0 ${'0'.repeat(index.blobIdOf(path)?.length ?? 0)}\t${path}\0`;
    else if (!flag) input += `${mode} ${id}\t${path}\0`;
    else flagged.push(['--cacheinfo', `${mode},${id},${path}`, `--${flag}`, `./${path}`, `--no-${flag}`]);
  }
  for (let at = 0; at === 0 || at < flagged.length; at += MOST_FLAGGED_AT_ONCE) {
    const [run, own] = [flagged.slice(at, at + MOST_FLAGGED_AT_ONCE), at === 0 ? input : ''];
    // simple-git leaves standard input open when it has nothing to send, so git must not be told to read it then.
    const fromInput = own ? ['-z', '--index-info'] : [];
    const args = ['update-index', '--verbose', '--add', ...run.flat(), ...fromInput];
    await git(repository, args, { input: own, indexFile });
  }
}
