import { usageError } from '../shared/diagnostic.ts';
import type { UpdateOptions } from './options.ts';

/** Which files a run reads, and what it compares them with. It is settled once, from the options. */
export type Mode =
  /** The work tree, and every doc. */
  | 'full'
  /** The work tree, and the docs affected by what differs from the merge base with `since` or the default branch. */
  | 'changed'
  /** The index, and the docs affected by the coming commit. This is the hook. */
  | 'staged';

/** Throws for options that are wrong, or that do not go together. */
export function modeOf({ staged, changed, since, out, paths, concurrency = 1 }: UpdateOptions): Mode {
  const isChanged = changed || since !== undefined;
  const flags = Object.entries({ '--staged': staged, '--changed': isChanged, '--out': out !== undefined });
  const [first, second] = flags.filter(([, isOn]) => isOn).map(([flag]) => flag);
  if (second) throw usageError(`${first} and ${second} do not go together`, 'drop one of them');
  if (staged && paths?.length)
    throw usageError('--staged works on the whole repository, and takes no paths', 'drop the paths');
  if (out === '') throw usageError('--out names no folder', 'give it one, such as build/korro/docs');
  if (!Number.isInteger(concurrency) || concurrency < 1)
    throw usageError('--concurrency is not a whole number from 1 up', 'give it one, such as 8');
  return staged ? 'staged' : isChanged ? 'changed' : 'full';
}
