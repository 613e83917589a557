import { appendFileSync } from 'node:fs';
import { isError, type Diagnostic, type Severity } from '../../shared/diagnostic.ts';
import { messageOf } from '../../engine/report.ts';
import { fence } from '../../markdown/blocks.ts';
import { print, printLines } from '../terminal.ts';
import { plainLines } from './pretty.ts';
import { staleEdits, type Reporter } from './reporter.ts';
import { staleParts, type StalePart } from './stale.ts';

// The runner reads `::` at the start of a line as a command, and `##[` anywhere in one.
const asData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const asProperty = (text: string): string => asData(text).replace(/[:,]/g, encodeURIComponent);
const asLog = (text: string): string => text.replace(/^(\s*):(?=:)/, '$1: ').replaceAll('##[', '## [');

/** GitHub shows this many errors for a step, and as many warnings. */
const MOST_ANNOTATIONS = 10;
/** GitHub drops a step's summary that is larger than 1 MiB. */
const MOST_SUMMARY_BYTES = 900_000;

interface Annotation {
  readonly severity: Severity;
  readonly file: string;
  readonly line: number;
  readonly endLine?: number;
  readonly title: string;
  readonly message: string;
}

function asCommand({ severity, message, ...properties }: Annotation): string {
  const given = Object.entries(properties).filter(([, value]) => value);
  return `::${severity} ${given.map(([key, value]) => `${key}=${asProperty(String(value))}`).join(',')}::${asData(message)}`;
}

/** A code block, whose fence is longer than any run of backticks in it, so that users' text stays text. */
function asSummaryEntry({ severity, file, line, title, message }: Annotation): string {
  const text = `${file}${line ? `:${line}` : ''}  ${severity}  ${title}\n${message}`.trim();
  return `${fence(text, 'text')}\n\n`;
}

/** The annotations that GitHub will not show go in the job's summary. */
function summariseOverflow(annotations: readonly Annotation[], file: string): void {
  const rest = (['error', 'warning'] as const).flatMap((kind) =>
    annotations.filter(({ severity }) => severity === kind).slice(MOST_ANNOTATIONS),
  );
  if (rest.length === 0) return;
  let size = 0;
  const entries = rest.map(asSummaryEntry).filter((entry) => (size += Buffer.byteLength(entry)) <= MOST_SUMMARY_BYTES);
  const leftOut = entries.length < rest.length ? `The step's log has the other ${rest.length - entries.length}.\n` : '';
  try {
    appendFileSync(file, `\n### Korro: ${rest.length} more than the annotations show\n\n${entries.join('')}${leftOut}`);
  } catch {
    print(1, `The job summary cannot be written, so ${rest.length} of the lines above are only in this log.\n`);
  }
}

function annotationOf(diagnostic: Diagnostic): Annotation {
  const { severity, path, line, code } = diagnostic;
  return { severity, file: path, line, title: `Korro (${code})`, message: messageOf(diagnostic) };
}

function staleAnnotation({ path, line, endLine, what, diff }: StalePart): Annotation {
  const message = [`${what}; run korro to update it`, ...diff].join('\n');
  return { severity: 'error', file: path, line, endLine, title: 'Korro (stale)', message };
}

/** Workflow commands, which GitHub Actions shows on the lines that they name. */
export const github: Reporter = (result, quiet) => {
  const diagnostics = quiet ? result.diagnostics.filter(isError) : result.diagnostics;
  const stale = staleEdits(result).flatMap(staleParts);
  const annotations = [...diagnostics.map(annotationOf), ...stale.map(staleAnnotation)];
  printLines(1, annotations.map(asCommand));
  if (process.env.GITHUB_STEP_SUMMARY) summariseOverflow(annotations, process.env.GITHUB_STEP_SUMMARY);
  if (!quiet || result.isAnswer) printLines(1, plainLines(result).map(asLog));
};
