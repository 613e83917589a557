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
    : ['Usage: korro [command] [flags] [paths…]', '', 'Keeps the code in your Markdown docs in step with your tests.'];
  const commands: [string, string][] = [];
  for (const [word, load] of name ? [] : Object.entries(COMMANDS)) commands.push([word, (await load()).summary]);
  const sections = [
    ...section('Commands', commands),
    ...section('Flags', flagRows(command.flags)),
    ...section('Flags of every command', flagRows(COMMON_FLAGS)),
  ];
  return `${[...head, ...sections, '', 'Example:', `  ${command.example}`].join('\n')}\n`;
}
