import { isError, type Diagnostic } from '../../shared/diagnostic.ts';
import { reportOf, rewritesOf } from '../../engine/report.ts';
import { count, withoutControls, painter, printLines, type Paint } from '../terminal.ts';
import { staleEdits, type FullResult, type Reporter } from './reporter.ts';
import type { StalePart } from './stale.ts';

const LONGEST_EXCERPT = 200;

function paintDiff(line: string, paint: Paint): string {
  const text = withoutControls(line);
  return `   ${line[0] === '+' ? paint('green', text) : line[0] === '-' ? paint('red', text) : text}`.trimEnd();
}

function diagnosticLines(diagnostic: Diagnostic, paint: Paint): string[] {
  const { severity, code, path, line, cause, remedy, excerpt, detail = [] } = diagnostic;
  const place = path === '' ? 'korro' : line > 0 ? `${path}:${line}` : path;
  const [first = '', ...rest] = cause.split('\n').map(withoutControls);
  return [
    `${paint('bold', withoutControls(place))}  ${paint(severity === 'error' ? 'red' : 'yellow', severity)}  ${first}  ${paint('dim', `(${code})`)}`,
    ...rest.map((text) => `   ${text}`),
    ...(excerpt ? [`   ${paint('dim', `${line} |`)} ${withoutControls(excerpt.slice(0, LONGEST_EXCERPT))}`] : []),
    ...detail.map((text) => paintDiff(text, paint)),
    `   ${paint('cyan', withoutControls(remedy))}`,
  ];
}

const staleLines = ({ path, line, what, diff }: StalePart, paint: Paint): string[] => [
  `${paint('bold', withoutControls(`${path}:${line}`))}  ${paint('red', 'stale')}  ${withoutControls(what)}`,
  ...diff.map((text) => paintDiff(text, paint)),
];

function closingLine(result: FullResult): string {
  const { docs } = reportOf(result);
  if (docs.length === 0) return 'No docs to process.';
  const tally = (['updated', 'stale', 'failed', 'current'] as const).flatMap((status) => {
    const amount = docs.filter((doc) => doc.status === status).length;
    return amount > 0 ? `${amount} ${status === 'updated' ? result.verb : status}` : [];
  });
  const advice = docs.some((doc) => doc.status === 'stale') ? ' Run korro to update.' : '';
  return `${count(docs.length, 'doc')}: ${tally.join(', ')}.${advice}`;
}

/** What was done, or the answer, with a closing count. */
export function plainLines(result: FullResult): string[] {
  const { lines = [], verb, isHook, applied, paths, diagnostics } = result;
  const done = verb ? [...applied].sort().map((path) => `${isHook ? 'korro: ' : ''}${verb} ${path}`) : [];
  const rewrites = rewritesOf(result.edits.filter(({ path }) => applied.has(path))).map(
    ({ path, line, from, to }) => `${path}:${line}  ${from} → ${to}`,
  );
  const closing = verb && !isHook && (paths.length > 0 || !diagnostics.some(isError)) ? [closingLine(result)] : [];
  return [...rewrites, ...done, ...lines, ...closing].map(withoutControls);
}

export const pretty: Reporter = async (result, quiet) => {
  const diagnostics = quiet ? result.diagnostics.filter(isError) : result.diagnostics;
  if (diagnostics.length > 0) {
    const paint = painter(2);
    for (const diagnostic of diagnostics) printLines(2, diagnosticLines(diagnostic, paint));
  }
  const stale = staleEdits(result);
  if (stale.length > 0) {
    const [{ staleParts }, paint] = [await import('./stale.ts'), painter(1)];
    for (const part of stale.flatMap(staleParts)) printLines(1, staleLines(part, paint));
  }
  if (!quiet || result.isAnswer) printLines(1, plainLines(result));
};
