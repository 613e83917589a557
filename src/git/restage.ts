import { isAssumedUnchanged, modeOf, skipsWorkTree, type Entry } from './listing.ts';
import type { Repository } from './repository.ts';
import { git } from './run.ts';

/** Stores files as they are, with no filter, and returns their blob ids. */
export async function storeBlobs(repository: Repository, files: readonly string[]): Promise<string[]> {
  if (files.length === 0) return [];
  const input = files.map((file) => `"${file.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"\n`).join('');
  const ids = await git(repository, ['hash-object', '-w', '--no-filters', '--stdin-paths'], { input });
  return ids.trim().split('\n');
}

export interface Restaging {
  readonly path: string;
  /** What the index holds there now, if anything. */
  readonly entry: Entry | undefined;
  /** `undefined` takes the path out of the index. */
  readonly id: string | undefined;
}

/** One command, so that the index takes all of the files or none. */
export async function restage(repository: Repository, files: readonly Restaging[], indexFile?: string): Promise<void> {
  if (files.length === 0) return;
  const args: string[] = [];
  let input = '';
  for (const { path, entry = 'H 100644', id } of files) {
    // A new entry loses the old one's flags, and without them a sparse checkout shows the doc as deleted.
    const flag = skipsWorkTree(entry) ? 'skip-worktree' : isAssumedUnchanged(entry) ? 'assume-unchanged' : undefined;
    if (id === undefined) input += `0 ${'0'.repeat(entry.length - 11)}\t${path}\0`;
    else if (flag === undefined) input += `${modeOf(entry)} ${id}\t${path}\0`;
    else args.push('--cacheinfo', `${modeOf(entry)},${id},${path}`, `--${flag}`, `./${path}`, `--no-${flag}`);
  }
  // simple-git leaves standard input open when it has nothing to send.
  const fromInput = input ? ['-z', '--index-info'] : [];
  await git(repository, ['update-index', '--verbose', '--add', ...args, ...fromInput], { input, indexFile });
}
