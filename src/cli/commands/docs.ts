import { locateRun } from '../../engine/location.ts';
import type { CheckOptions } from '../../engine/options.ts';
import * as pipeline from '../../engine/pipeline.ts';
import { leaveStamp } from '../../git/hook-stamp.ts';
import type { Command, Flags, Invocation } from '../command.ts';

export const CHANGED_FLAGS: Flags = {
  changed: { help: 'Only the docs affected by what differs from the merge base' },
  since: { value: 'REF', help: 'Take the merge base with REF; implies --changed' },
};

export const checkOptionsOf = ({ options, isOn, valueOf }: Invocation): CheckOptions => ({
  ...options,
  staged: isOn('staged'),
  changed: isOn('changed'),
  since: valueOf('since'),
});

/**
 * `pre-commit run --all-files`, as in CI, starts the package's hooks with nothing staged and no commit under way. All the
 * docs are then meant. Git names the index to every real hook.
 */
function hookOptionsOf(invocation: Invocation): CheckOptions {
  const { PRE_COMMIT, GIT_INDEX_FILE } = process.env;
  return { ...checkOptionsOf(invocation), ...(PRE_COMMIT && !GIT_INDEX_FILE && { staged: false }) };
}

export const update: Command = {
  summary: 'Update the docs (the default)',
  operands: '[paths…]',
  flags: {
    staged: { help: 'Be the hook: work on the index, and restage' },
    ...CHANGED_FLAGS,
    out: { value: 'DIR', help: 'Write every doc to DIR, and leave the sources alone' },
  },
  example: 'korro docs/guide.md',
  async run(invocation) {
    const options = { ...hookOptionsOf(invocation), out: invocation.valueOf('out') };
    if (invocation.isOn('staged') && (process.env.KORRO === '0' || process.env.KORRO_DEFERRED)) return {};
    // Git sets this variable for its hooks, so a run by hand leaves no stamp.
    const repository = options.staged && process.env.GIT_INDEX_FILE && locateRun(options.cwd).repository;
    if (repository) await leaveStamp(repository, 'ran');
    const verb = options.staged ? 'restaged' : options.out === undefined ? 'updated' : 'written';
    // The script names the form of gate that it reads. That of format 2 went by the times of files, and gets none.
    const savesGate = Boolean(repository) && process.env.KORRO_GATE === '3';
    return { ...(await pipeline.update(options, savesGate)), verb, isHook: options.staged };
  },
};

export const check: Command = {
  summary: 'Show the stale blocks, and write nothing',
  operands: '[paths…]',
  flags: { staged: { help: 'Check what is staged' }, ...CHANGED_FLAGS },
  example: 'korro check --changed --since origin/main',
  run: async (invocation) => ({ ...(await pipeline.check(hookOptionsOf(invocation))), verb: 'updated' }),
};

export const clean: Command = {
  summary: 'Empty every block',
  operands: '[paths…]',
  flags: { force: { help: 'Also empty blocks whose recorded output could not be put back' } },
  example: 'korro clean docs/',
  run: async ({ options, isOn }) => ({
    ...(await pipeline.clean({ ...options, force: isOn('force') })),
    verb: 'cleaned',
  }),
};
