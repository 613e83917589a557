import { parseArgs } from 'node:util';
import { usageError } from '../shared/diagnostic.ts';
import { didYouMean, nearest } from '../shared/suggest.ts';
import type { Command, Flags } from './command.ts';
import { COMMANDS } from './commands/index.ts';

export const COMMON_FLAGS: Flags = {
  config: { value: 'FILE', help: 'Use this config, and no other' },
  cwd: { value: 'DIR', help: 'Run in this folder' },
  reporter: { value: 'NAME', choices: ['pretty', 'json', 'github'], help: 'How to report' },
  concurrency: { value: 'N', help: 'The most threads, and files written at once' },
  'no-cache': { help: 'Neither read nor write the cache' },
  quiet: { help: 'Print only what is wrong' },
  debug: { help: 'Say on standard error what Korro does, and why' },
  help: { help: 'Show this help' },
  version: { help: 'Show the version' },
};

export interface Arguments {
  /** Absent when no command was named. */
  readonly name?: string;
  readonly command: Command;
  readonly operands: readonly string[];
  readonly flags: ReadonlyMap<string, string | true>;
}

type Token = NonNullable<ReturnType<typeof parseArgs>['tokens']>[number];
type Option = Extract<Token, { kind: 'option' }>;

const SHORT_FLAGS = { help: { type: 'boolean', short: 'h' }, version: { type: 'boolean', short: 'v' } } as const;

/** Only the flags with a value need declaring, since `parseArgs` takes any other for a switch. */
function tokensOf(args: readonly string[], flags: Flags): Token[] {
  const withValue = Object.keys(flags).filter((name) => flags[name]!.value);
  const options = Object.fromEntries(withValue.map((name) => [name, { type: 'string' as const }]));
  return parseArgs({ args: [...args], options: { ...options, ...SHORT_FLAGS }, strict: false, tokens: true }).tokens;
}

const optionsIn = (tokens: readonly Token[]): Option[] => tokens.filter((token) => token.kind === 'option');

/** The reporter that a command line names. It is read first, so that an error in the rest is reported in the right form. */
export const reporterIn = (args: readonly string[]): string | undefined =>
  optionsIn(tokensOf(args, COMMON_FLAGS)).findLast(({ name }) => name === 'reporter')?.value;

function flagValue({ name, rawName, value, inlineValue }: Option, flags: Flags, command: string): string | true {
  const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
  if (!flag) {
    const [near] = nearest(name, Object.keys(flags));
    const remedy = near ? `did you mean --${near}?` : `see korro ${command} --help`;
    throw usageError(`korro ${command} has no flag ${rawName}`, remedy);
  }
  if (!flag.value) {
    if (value !== undefined) throw usageError(`${rawName} takes no value`, `write just ${rawName}`);
    return true;
  }
  if (value === undefined || (!inlineValue && value.startsWith('--')))
    throw usageError(`${rawName} needs a value`, `write ${rawName} ${flag.value}`);
  if (flag.choices && !flag.choices.includes(value))
    throw usageError(`${rawName} cannot be "${value}"`, didYouMean(value, flag.choices));
  return value;
}

export async function parseArguments(args: readonly string[]): Promise<Arguments> {
  const update = await COMMANDS.update!();
  const updateFlags = { ...COMMON_FLAGS, ...update.flags };
  const asUpdate = tokensOf(args, updateFlags);
  const first = asUpdate.find((token) => token.kind === 'positional');
  // A bare word is always a command, so that a mistyped one is never taken for a path.
  const name = first && !/[/\\.]/.test(first.value) ? first.value : undefined;
  if (name !== undefined && !Object.hasOwn(COMMANDS, name)) {
    // The word may be the value of a mistyped flag, which is then the better thing to report.
    for (const option of optionsIn(asUpdate)) if (option.index < first!.index) flagValue(option, updateFlags, 'update');
    const [near] = nearest(name, Object.keys(COMMANDS));
    const remedy = near ? `did you mean ${near}?` : `see korro --help; for a folder, write ./${name}`;
    throw usageError(`there is no command "${name}"`, remedy);
  }
  const command = name === undefined ? update : await COMMANDS[name]!();
  const known = { ...COMMON_FLAGS, ...command.flags };
  const tokens = tokensOf(name === undefined ? args : args.toSpliced(first!.index, 1), known);
  const flags = new Map(optionsIn(tokens).map((option) => [option.name, flagValue(option, known, name ?? 'update')]));
  const operands = tokens.flatMap((token) => (token.kind === 'positional' ? token.value : []));
  if (operands.length > 0 && !command.operands)
    throw usageError(`korro ${name} takes no "${operands[0]}"`, `see korro ${name} --help`);
  return { name, command, operands, flags };
}
