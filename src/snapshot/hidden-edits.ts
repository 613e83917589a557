import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/**
 * The files whose unstaged edits a hook manager has taken out of the work tree, to apply again as a patch afterwards.
 * The hook must restage such a doc without writing it: on changed text, lefthook's patch lands at the wrong line, and
 * the pre-commit framework's fails and drops the edit.
 */
export function pathsWithHiddenEdits(commonDir: string, env: NodeJS.ProcessEnv): Set<string> {
  const patches = [
    join(commonDir, 'info', 'lefthook-unstaged.patch'),
    ...(env.PRE_COMMIT ? frameworkPatches(env) : []),
  ];
  return new Set(patches.filter((path) => existsSync(path)).flatMap((path) => pathsIn(readFileSync(path, 'latin1'))));
}

/** The framework keeps every patch that it ever made, named for the time and for its process. */
function frameworkPatches(env: NodeJS.ProcessEnv): string[] {
  const folder = env.PRE_COMMIT_HOME || join(env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'pre-commit');
  const dayAgo = Date.now() / 1000 - 24 * 60 * 60;
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => {
      const [, time, pid] = /^patch(\d+)-(\d+)$/.exec(name) ?? [];
      return Number(time) > dayAgo && isRunning(Number(pid));
    })
    .map((name) => join(folder, name));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** `patch` holds a byte to a character. A header names its file twice, quoted as in C if it is unusual. */
function pathsIn(patch: string): string[] {
  return [...patch.matchAll(/(?<![^\n])diff --git ([^\n]+)/g)].map(([, both = '']) => {
    const first = both.slice(0, both.length >> 1);
    const bytes = first.startsWith('"')
      ? first
          .slice(1, -1)
          .replace(/\\(\d{3}|.)/g, (_, code: string) =>
            code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
          )
      : first;
    return Buffer.from(bytes.slice('a/'.length), 'latin1').toString('utf8');
  });
}
