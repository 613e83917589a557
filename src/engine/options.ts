/** What every command takes. */
export interface CommonOptions {
  /** The folder to run in; by default the process's own. */
  readonly cwd?: string;
  /** A config file to use instead of those that Korro finds. */
  readonly config?: string;
  /** Keeps to the docs under these paths; by default, those under `cwd`. */
  readonly paths?: readonly string[];
  /** The most threads to parse in, and the most files to write at once. */
  readonly concurrency?: number;
  /** `false` is `--no-cache`. */
  readonly cache?: boolean;
}

export interface CheckOptions extends CommonOptions {
  /** Works on the index, for the whole repository, as the hook does. */
  readonly staged?: boolean;
  /** Only the docs affected by what differs between the work tree and a merge base. */
  readonly changed?: boolean;
  /** The ref whose merge base `changed` compares with. It implies `changed`. */
  readonly since?: string;
}

export interface UpdateOptions extends CheckOptions {
  /** Writes every doc to this folder, and leaves the sources alone. */
  readonly out?: string;
}

export interface VerifyOptions extends CheckOptions {
  /** Also checks the options, members and arguments in TypeScript and JavaScript fences. */
  readonly types?: boolean;
}

export interface CleanOptions extends CommonOptions {
  /** Also empties a block whose recorded output could not be put back. */
  readonly force?: boolean;
}
