import { COMMON_FLAGS, type Arguments } from './arguments.ts';
import type { Flags } from './command.ts';
import { COMMANDS } from './commands/index.ts';

function section(title: string, rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.length > 0 ? ['', `${title}:`, ...rows.map(([term, help]) => `  ${term.padEnd(width)}  ${help}`)] : [];
}

const flagRows = (flags: Flags): [string, string][] =>
  Object.entries(flags).map(([name, { value, choices, help }]) => [
    `--${name}${value ? ` ${value}` : ''}`,
    choices ? `${help}: ${choices.join(', ')}` : help,
  ]);

export async function helpFor({ name, command }: Arguments): Promise<string> {
  const head = name
    ? [`Usage: korro ${name} [flags] ${command.operands ?? ''}`.trimEnd(), '', `${command.summary}.`]
    : [
        'Usage: korro [command] [flags] [paths…]',
        '',
        'Keeps the code in your Markdown docs in step with your tests.',
        ...section(
          'Commands',
          await Promise.all(
            Object.entries(COMMANDS).map(async ([word, load]) => [word, (await load()).summary] as const),
          ),
        ),
      ];
  const flags = [
    ...section('Flags', flagRows(command.flags)),
    ...section('Flags of every command', flagRows(COMMON_FLAGS)),
  ];
  return `${[...head, ...flags, '', 'Example:', `  ${command.example}`].join('\n')}\n`;
}
