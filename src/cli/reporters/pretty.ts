import { isError, type Diagnostic } from '../../shared/diagnostic.ts';
import { reportOf } from '../../engine/report.ts';
import { count, inert, painter, print, type Paint } from '../terminal.ts';
import { staleEdits, type FullResult, type Reporter } from './reporter.ts';
import type { Stale } from './stale.ts';

const LONGEST_EXCERPT = 200;

const paintDiff = (line: string, paint: Paint): string =>
  `   ${line[0] === '+' ? paint('green', inert(line)) : line[0] === '-' ? paint('red', inert(line)) : inert(line)}`.trimEnd();

function problemLines(
  { severity, code, path, line, cause, remedy, excerpt, detail = [] }: Diagnostic,
  paint: Paint,
): string[] {
  const place = path === '' ? 'korro' : line > 0 ? `${path}:${line}` : path;
  const [first = '', ...rest] = cause.split('\n').map(inert);
  return [
    `${paint('bold', inert(place))}  ${paint(severity === 'error' ? 'red' : 'yellow', severity)}  ${first}  ${paint('dim', `(${code})`)}`,
    ...rest.map((text) => `   ${text}`),
    ...(excerpt ? [`   ${paint('dim', `${line} |`)} ${inert(excerpt.slice(0, LONGEST_EXCERPT))}`] : []),
    ...detail.map((text) => paintDiff(text, paint)),
    `   ${paint('cyan', inert(remedy))}`,
  ];
}

const staleLines = ({ path, line, what, diff }: Stale, paint: Paint): string[] => [
  `${paint('bold', inert(`${path}:${line}`))}  ${paint('red', 'stale')}  ${inert(what)}`,
  ...diff.map((text) => paintDiff(text, paint)),
];

function closingLine(result: FullResult): string {
  const { docs } = reportOf(result);
  if (docs.length === 0) return 'No docs to process.';
  const tally = (['updated', 'stale', 'failed', 'current'] as const)
    .map(
      (status) =>
        [docs.filter((doc) => doc.status === status).length, status === 'updated' ? result.verb : status] as const,
    )
    .filter(([amount]) => amount > 0)
    .map(([amount, word]) => `${amount} ${word}`);
  return `${count(docs.length, 'doc')}: ${tally.join(', ')}.${docs.some((doc) => doc.status === 'stale') ? ' Run korro to update.' : ''}`;
}

/** What was done, or the answer, with a closing count. */
export function plainLines(result: FullResult): string[] {
  const { lines = [], verb, isHook, applied, paths, diagnostics } = result;
  const done = verb ? [...applied].sort().map((path) => `${isHook ? 'korro: ' : ''}${verb} ${path}`) : [];
  const closing = verb && !isHook && (paths.length > 0 || !diagnostics.some(isError)) ? [closingLine(result)] : [];
  return [...done, ...lines, ...closing].map(inert);
}

const asText = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

export const pretty: Reporter = async (result, quiet) => {
  const diagnostics = quiet ? result.diagnostics.filter(isError) : result.diagnostics;
  if (diagnostics.length > 0) {
    const paint = painter(2);
    print(2, asText(diagnostics.flatMap((diagnostic) => problemLines(diagnostic, paint))));
  }
  const stale = staleEdits(result);
  if (stale.length > 0) {
    const [{ staleParts }, paint] = [await import('./stale.ts'), painter(1)];
    print(1, asText(stale.flatMap(staleParts).flatMap((part) => staleLines(part, paint))));
  }
  if (!quiet || result.isAnswer) print(1, asText(plainLines(result)));
};
