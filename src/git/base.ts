import { usageError } from '../shared/diagnostic.ts';
import type { Repository } from './repository.ts';
import { tryGit } from './run.ts';

/** The commit that `--changed` compares with, or why there is none. */
export type Base = { readonly commit: string } | { readonly missing: string };

/** Variables that name the base, and whether they hold a branch of the remote. */
const VARIABLES: readonly (readonly [name: string, isBranch: boolean])[] = [
  ['NX_BASE', false],
  ['TURBO_SCM_BASE', false],
  ['GITHUB_BASE_REF', true],
  ['CI_MERGE_REQUEST_DIFF_BASE_SHA', false],
  ['CI_MERGE_REQUEST_TARGET_BRANCH_NAME', true],
];

const DEFAULT_BRANCHES = ['refs/remotes/origin/HEAD', 'main', 'origin/main', 'master', 'origin/master'];

async function firstCommit(repository: Repository, refs: readonly string[]): Promise<string | undefined> {
  const commits = refs.map((ref) =>
    tryGit(repository, ['rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`]),
  );
  return (await Promise.all(commits)).find(Boolean);
}

function inferredRefs(): { refs: readonly string[]; called: string } {
  for (const [name, isBranch] of VARIABLES) {
    const ref = process.env[name];
    if (ref)
      return { refs: isBranch ? [`origin/${ref}`, ref] : [ref, `origin/${ref}`], called: `${ref} (from ${name})` };
  }
  return { refs: DEFAULT_BRANCHES, called: 'the default branch' };
}

export async function findBase(repository: Repository, since: string | undefined): Promise<Base> {
  const { refs, called } = since === undefined ? inferredRefs() : { refs: [since], called: since };
  const tip = refs[0]?.startsWith('-') ? undefined : await firstCommit(repository, refs);
  if (!tip && since !== undefined)
    throw usageError(`--since "${since}" names no commit`, 'name a branch, tag or commit that this clone has');
  if (!tip) return { missing: `this clone does not have ${called}` };
  const [commit, head] = await Promise.all([
    tryGit(repository, ['merge-base', tip, 'HEAD']),
    firstCommit(repository, ['HEAD']),
  ]);
  if (!commit) return { missing: `this clone has no commit that HEAD shares with ${called}` };
  if (since !== undefined || commit !== head) return { commit };
  const args = ['--no-optional-locks', 'status', '--porcelain', '--branch', '--untracked-files=normal'];
  const status = await tryGit(repository, args);
  return status?.includes('\n') ? { commit } : { missing: `${called} holds HEAD and the work tree is clean` };
}
