import { simpleGit, type SimpleGit } from 'simple-git';
import { timed } from '../shared/debug.ts';
import { KorroError } from '../shared/diagnostic.ts';
import type { Repository } from './repository.ts';

// simple-git strips git's variables unless they are named. Without GIT_INDEX_FILE, `git commit -a` would show us the
// wrong index; the rest say where the repository, its objects and the user's own settings are, or serve a fetch.
const PASSED_ON =
  /^GIT_(INDEX_FILE|DIR|WORK_TREE|COMMON_DIR|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|EXEC_PATH|NO_LAZY_FETCH|ASKPASS|TERMINAL_PROMPT|(SSH|SSL|LFS|ATTR)(_\w+)?|CONFIG_(GLOBAL|SYSTEM|NOSYSTEM|PARAMETERS|COUNT|KEY_\d+|VALUE_\d+))$/;

export interface Call {
  readonly input?: string | Buffer;
  /** An index other than the one that the environment names. */
  readonly indexFile?: string;
  /** Variables to add to git's environment. */
  readonly variables?: Readonly<Record<string, string>>;
}

export function client(repository: Repository, { input, indexFile, variables }: Call = {}): SimpleGit {
  const added = { ...repository.variables, ...variables, ...(indexFile && { GIT_INDEX_FILE: indexFile }) };
  const passed = Object.keys(process.env).filter((key) => PASSED_ON.test(key));
  const needsOwnEnvironment = Object.keys(added).length > 0;
  // An environment that is given replaces the inherited one, and filters and fetches need all of that.
  const others = needsOwnEnvironment ? Object.keys(process.env).filter((key) => !/^GIT_/i.test(key)) : [];
  const git = simpleGit({
    baseDir: repository.root,
    allowEnvironment: [...passed, ...others, ...Object.keys(added)],
    allowConfig: passed.filter((key) => key.startsWith('GIT_CONFIG_KEY_')).map((key) => process.env[key] ?? ''),
    // This is simple-git's switch for GIT_CONFIG_PARAMETERS, which holds what the user gave to `git -c`.
    unsafe: { allowUnsafeConfigEnvCount: true },
    // By default a timer races the output, and a failure that prints nothing counts as success.
    completion: { onClose: true, onExit: false },
    errors: (error, { exitCode, stdErr }) =>
      exitCode === 0 ? error : new Error(Buffer.concat(stdErr).toString() || `exit status ${exitCode}`),
    input: () => input,
  });
  if (!needsOwnEnvironment) return git;
  return git.env({ ...Object.fromEntries([...passed, ...others].map((key) => [key, process.env[key]])), ...added });
}

function gitFailure(command: string, error: unknown): KorroError {
  const said = (error instanceof Error ? error.message : String(error)).trim();
  const [cause, remedy] = said.includes('ENOENT')
    ? ['git is not on PATH', 'install git, or add it to PATH']
    : /\.lock': File exists/.test(said)
      ? [said.split('\n')[0], 'wait for the other git process or, if there is none, delete that file']
      : [said, 'mend what git reports, then try again'];
  return new KorroError({ code: 'git-failed', cause: `git ${command} failed: ${cause}`, remedy });
}

/** Makes a call of git, which `--debug` shows by these words. A failure becomes a diagnostic. */
export async function callGit<T>(words: readonly string[], call: () => Promise<T>): Promise<T> {
  try {
    return await timed(`git ${words.join(' ')}`, call());
  } catch (error) {
    throw gitFailure(words[0] ?? '', error);
  }
}

/** Runs git and returns its output. Prefer commands that print something: simple-git waits 50 ms after a silent command. */
export const git = (repository: Repository, args: readonly string[], call?: Call): Promise<string> =>
  callGit(args, () => client(repository, call).raw([...args]));

/** For a question that git answers with no by failing. Returns its trimmed output, or `undefined` for no. */
export const tryGit = (repository: Repository, args: readonly string[], input?: string): Promise<string | undefined> =>
  git(repository, args, { input }).then(
    (answer) => answer.trim(),
    () => undefined,
  );
