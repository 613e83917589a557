// Lefthook and the pre-commit framework take unstaged edits out of the work tree while their hooks run, and apply them
// again as a patch afterwards. Korro must restage such a doc without writing it: on changed text, lefthook's patch lands
// at the wrong line, and the framework's fails and drops the edit. Where the patches are is private to those tools, so
// each has a second sign that errs on the safe side.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Repository } from '../git/repository.ts';
import { readIfThere } from '../git/settings.ts';
import { attempt } from '../shared/attempt.ts';
import { withoutEscapes } from '../shared/escapes.ts';

type PathTest = (path: string) => boolean;

const filesIn = (folder: string, name: RegExp): string[] =>
  (existsSync(folder) ? readdirSync(folder) : []).filter((file) => name.test(file)).map((file) => join(folder, file));

function patchedBy(patches: readonly string[]): PathTest {
  const paths = new Set(patches.filter(existsSync).flatMap((patch) => pathsIn(readFileSync(patch, 'latin1'))));
  return (path) => paths.has(path);
}

/** Lefthook hides edits only in files that are staged too, and keeps a backup in the stash while it does. */
function hiddenByLefthook({ gitDir, commonDir }: Repository, staged: ReadonlySet<string>): PathTest {
  const patches = [gitDir, commonDir].flatMap((folder) => filesIn(join(folder, 'info'), /\.patch$/));
  const hasBackup = (): boolean => /\t.*lefthook.*$/i.test(readIfThere(join(commonDir, 'logs', 'refs', 'stash')) ?? '');
  if (patches.length === 0) return hasBackup() ? (path) => staged.has(path) : () => false;
  const isPatched = patchedBy(patches);
  return (path) => staged.has(path) && isPatched(path);
}

/** The framework and prek keep every patch that they ever made, named for the time and for their process. */
function hiddenByFramework(env: NodeJS.ProcessEnv): PathTest {
  const cache = env.XDG_CACHE_HOME || join(homedir(), '.cache');
  const homes = [env.PRE_COMMIT_HOME || join(cache, 'pre-commit'), env.PREK_HOME || join(cache, 'prek')];
  if (!homes.some(existsSync)) return () => true;
  const dayAgo = Date.now() - 24 * 60 * 60 * 1000;
  const isInUse = (patch: string): boolean => {
    const pid = /\d-(\d+)(\.patch)?$/.exec(patch)?.[1];
    return statSync(patch).mtimeMs > dayAgo && (pid === undefined || isRunning(Number(pid)));
  };
  const folders = homes.flatMap((home) => [home, join(home, 'patches')]);
  return patchedBy(folders.flatMap((folder) => filesIn(folder, /patch(?!es$)/)).filter(isInUse));
}

/** Tells whether a hook manager may be holding unstaged edits of a file. `staged` are the paths that the commit changes. */
export function hiddenEditTest(repository: Repository, staged: ReadonlySet<string>, env: NodeJS.ProcessEnv): PathTest {
  // The script that runs Korro after lefthook sets this variable. By then lefthook has put everything back.
  if (env.KORRO_AFTER_LEFTHOOK) return () => false;
  const tests = [hiddenByLefthook(repository, staged), ...(env.PRE_COMMIT ? [hiddenByFramework(env)] : [])];
  return (path) => tests.some((test) => test(path));
}

const isRunning = (pid: number): boolean => attempt(() => process.kill(pid, 0)) ?? false;

/** `patch` holds a byte to a character. A header names its file twice, quoted as in C if it is unusual. */
function pathsIn(patch: string): string[] {
  return [...patch.matchAll(/(?<![^\n])diff --git ([^\n]+)/g)].map(([, both = '']) => {
    const first = both.slice(0, both.length >> 1);
    const bytes = first.startsWith('"') ? withoutEscapes(first.slice(1, -1)) : first;
    return Buffer.from(bytes.slice('a/'.length), 'latin1').toString('utf8');
  });
}
