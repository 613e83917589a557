import type { CommonOptions } from '../engine/options.ts';
import type { Outcome } from '../engine/report.ts';

export interface Flag {
  /** What stands for its value in the help; a flag without one is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly help: string;
}

export type Flags = Readonly<Record<string, Flag>>;

/** What a command has to say. The reporter decides how. */
export interface Result extends Partial<Outcome> {
  /** The answer to a question, or what was done, for people. `--quiet` drops it unless it `isAnswer`. */
  readonly lines?: readonly string[];
  readonly isAnswer?: boolean;
  /** The answer for programs: more keys in the JSON reporter's object. */
  readonly data?: Readonly<Record<string, unknown>>;
  /** The word for a file whose edit was made. With it, and outside the hook, a closing count is printed. */
  readonly verb?: string;
  readonly isHook?: boolean;
  /** 2, for a command that could not do its job yet has something to show. */
  readonly exitStatus?: 2;
}

export interface Invocation {
  /** The flags that every command takes, and the words after the command as `paths`. */
  readonly options: CommonOptions;
  isOn(flag: string): boolean;
  valueOf(flag: string): string | undefined;
  /** For a command that has results before it ends. */
  report(result: Result): Promise<void>;
}

export interface Command {
  readonly summary: string;
  /** The words that it takes, for the help; a command without any refuses them. */
  readonly operands?: string;
  readonly flags: Flags;
  readonly example: string;
  run(invocation: Invocation): Promise<Result>;
}
