// The hook leaves a stamp each time git runs it, so that `korro doctor` can go by evidence and not by configs.
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Repository } from './repository.ts';
import { tryGit } from './run.ts';
import { readIfThere } from './settings.ts';

/** One line: `ran` or `installed`, then the commit that HEAD named at the time, if that could be read. */
const stampFileOf = ({ gitDir }: Repository): string => join(gitDir, 'korro-hook', 'seen');

/** HEAD's commit, with no git call. Empty where the branch's ref is packed, in a reftable or unborn. */
export function headIdFromFiles({ gitDir, commonDir }: Repository): string {
  const head = readIfThere(join(gitDir, 'HEAD')) ?? '';
  const id = head.startsWith('ref: ') ? readIfThere(join(commonDir, head.slice('ref: '.length))) : head;
  return /^[0-9a-f]+$/.test(id ?? '') ? id! : '';
}

/** HEAD's commit; empty before the first. */
export const headId = async (repository: Repository): Promise<string> =>
  headIdFromFiles(repository) || ((await tryGit(repository, ['rev-parse', '--verify', '--quiet', 'HEAD'])) ?? '');

export async function leaveStamp(repository: Repository, event: 'ran' | 'installed'): Promise<void> {
  const head = await headId(repository);
  try {
    mkdirSync(dirname(stampFileOf(repository)), { recursive: true });
    writeFileSync(stampFileOf(repository), `${event} ${head}\n`);
  } catch {
    // Without a stamp, doctor says that it has no evidence.
  }
}

export interface HookEvidence {
  readonly hasRun: boolean;
  /** The commits made in this work tree since the stamp, which the hook did not see. Newest first. */
  readonly missed: readonly string[];
}

/** Compares the stamp with HEAD's reflog. With no stamp, only commits after `setUpAt`, in milliseconds, count. */
export async function hookEvidence(repository: Repository, setUpAt: number): Promise<HookEvidence> {
  const file = stampFileOf(repository);
  const [event, head] = readIfThere(file)?.split(' ') ?? [];
  const format = ['--date=unix', '--no-show-signature', '--format=%H %gd %gs', '--max-count=1000'];
  const reflog = (await tryGit(repository, ['log', '--walk-reflogs', ...format, 'HEAD', '--'])) ?? '';
  const entries = [...reflog.matchAll(/^(\w+) \S*@\{(\d+)\} (commit\b)?/gm)].map(([, id, seconds, commit]) => ({
    id: id!,
    time: Number(seconds) * 1000,
    isCommit: commit !== undefined,
  }));
  const since = event === undefined ? setUpAt : statSync(file).mtimeMs;
  const at = entries.findIndex(({ id }) => id === head);
  const later = at >= 0 ? entries.slice(0, at) : entries.filter(({ time }) => time > since);
  const hasRun = event === 'ran';
  // The hook runs before its commit is made, so the entry that follows the stamp is the commit that it saw.
  // A stamp that names no commit goes by its time, and git takes a commit's time before it runs the hook.
  const unseen = hasRun && at >= 0 ? later.slice(0, -1) : later;
  return { hasRun, missed: unseen.filter(({ isCommit }) => isCommit).map(({ id }) => id) };
}

/** Changes whenever HEAD comes to name another commit. It takes no git call, and may also change at other times. */
export function headStamp(repository: Repository): string {
  const { gitDir, commonDir } = repository;
  const stores = [
    join(commonDir, 'packed-refs'),
    ...[gitDir, commonDir].map((dir) => join(dir, 'reftable/tables.list')),
  ];
  return (
    headIdFromFiles(repository) ||
    stores.map((file) => statSync(file, { throwIfNoEntry: false })?.ctimeMs).join() + readIfThere(join(gitDir, 'HEAD'))
  );
}
