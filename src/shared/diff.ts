import { structuredPatch } from 'diff';

const MOST_EDITS = 2000;
const CONTEXT = 2;

const linesOf = (text: string, sign: string): string[] =>
  text === ''
    ? []
    : text
        .replace(/\n$/, '')
        .split('\n')
        .map((line) => sign + line);

/** Lines that begin with ' ', '-' or '+', with '…' between runs of them. */
export function diffLines(old: string, wanted: string): string[] {
  const patch = structuredPatch('', '', old, wanted, '', '', { context: CONTEXT, maxEditLength: MOST_EDITS });
  if (!patch) return [...linesOf(old, '-'), ...linesOf(wanted, '+')];
  return patch.hunks.flatMap(({ lines }, i) => [
    ...(i > 0 ? ['…'] : []),
    ...lines.filter((line) => !line.startsWith('\\')),
  ]);
}
