import { RAW_DIFF } from './changes.ts';
import type { Repository } from './repository.ts';
import { tryGit } from './run.ts';

export interface PastCommit {
  readonly id: string;
  /** By the path of each file that it changes, the blob that the file had before. */
  readonly formerBlobs: ReadonlyMap<string, string>;
}

/** The latest commits that change one of some paths, newest first. A shallow clone has few or none. */
export async function commitsChanging(
  repository: Repository,
  paths: Iterable<string>,
  most: number,
): Promise<PastCommit[]> {
  const pathspecs = [...paths].filter((path) => !path.includes('\n')).map((path) => `:(literal)${path}\n`);
  const args = ['log', `--max-count=${most}`, '--format=%x01%H', '--no-show-signature', '--no-follow', '--stdin'];
  const output = await tryGit(repository, [...args, ...RAW_DIFF, '--no-color'], `HEAD\n--\n${pathspecs.join('')}`);
  return (output?.split('\x01').slice(1) ?? []).map((commit) => ({
    id: /^\w+/.exec(commit)![0],
    formerBlobs: new Map(
      Array.from(commit.matchAll(/:\d+ \d+ (\w+) \w+ \w+\0([^\0]*)/g), ([, blob, path]) => [path!, blob!]),
    ),
  }));
}
