// The hook remembers the block texts that it wrote lately. If git then aborts the commit, such text stays in the work
// tree or the index, no commit has it, and it would pass for a hand edit once its sample changes again.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { blobIdOf } from '../git/blobs.ts';
import type { Repository } from '../git/repository.ts';
import { readIfThere } from '../git/settings.ts';
import { once } from '../shared/once.ts';
import { directiveKey, type BlockEdit, type Edit } from './edit.ts';

const MOST_REMEMBERED = 2000;

/** Whether the hook itself wrote this text into this block of a doc. */
export type OwnTextTest = (path: string, block: BlockEdit['block'], text: string) => boolean;

const fileOf = ({ commonDir }: Repository): string => join(commonDir, 'korro-hook', 'written');
const idsIn = (repository: Repository): string[] => readIfThere(fileOf(repository))?.split('\n') ?? [];
const idOf = (path: string, block: BlockEdit['block'], text: string): string =>
  blobIdOf(`${path}\0${directiveKey(block)}\0${text}`).slice(0, 16);

export function rememberOwnText(repository: Repository, edits: readonly Edit[]): void {
  const ids = edits.flatMap(({ path, blocks = [] }) => blocks.map(({ block, body }) => idOf(path, block, body)));
  try {
    mkdirSync(dirname(fileOf(repository)), { recursive: true });
    writeFileSync(fileOf(repository), [...ids, ...idsIn(repository).slice(0, MOST_REMEMBERED)].join('\n'));
  } catch {
    // Forgetting costs a false alarm at worst.
  }
}

export function ownTextTest(repository: Repository): OwnTextTest {
  const ids = once(() => new Set(idsIn(repository)));
  return (path, block, text) => ids().has(idOf(path, block, text));
}
