// Tells whether the coming commit replaces HEAD. Git does not say so to a hook, but it gives the hook the author's date,
// and `commit --amend` keeps that of HEAD.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { attempt } from '../shared/attempt.ts';
import { headId, headIdFromFiles } from './hook-stamp.ts';
import type { Repository } from './repository.ts';
import { tryGit } from './run.ts';
import { readIfThere } from './settings.ts';

/** A recent commit is nearly always a loose object, and reading that spares the hook a git call. */
async function headObject(repository: Repository): Promise<string | undefined> {
  const id = headIdFromFiles(repository);
  const file = join(repository.commonDir, 'objects', id.slice(0, 2), id.slice(2));
  return (
    attempt(() => inflateSync(readFileSync(file)).toString()) ?? tryGit(repository, ['cat-file', 'commit', 'HEAD'])
  );
}

/** Whether the system shows that the git above this process runs a plain `commit`. Only Linux does. */
function isPlainCommit(pid: number): boolean {
  const [program = '', ...args] = readIfThere(`/proc/${pid}/cmdline`)?.split('\0') ?? [];
  if (/(^|\/)git$/.test(program)) return args.includes('commit') && !args.some((flag) => /^--am/.test(flag));
  const parent = /^PPid:\s*([1-9]\d*)/m.exec(readIfThere(`/proc/${pid}/status`) ?? '')?.[1];
  return parent !== undefined && isPlainCommit(Number(parent));
}

/** The parents of the commit that is being amended; `undefined` if none is, or if a shallow clone lacks them. */
export async function parentsOfAmended(repository: Repository): Promise<string[] | undefined> {
  const date = /^@(\d+ \S+)$/.exec(process.env.GIT_AUTHOR_DATE ?? '')?.[1];
  const [head = ''] = (date && (await headObject(repository)))?.split('\n\n') ?? [];
  // A script can make two commits within one second, and they then have one date too.
  if (!date || /^author .*> (\d+ \S+)$/m.exec(head)?.[1] !== date || isPlainCommit(process.ppid)) return undefined;
  if (readIfThere(join(repository.commonDir, 'shallow'))?.includes(await headId(repository))) return undefined;
  return Array.from(head.matchAll(/^parent (\w+)$/gm), ([, id]) => id!);
}
