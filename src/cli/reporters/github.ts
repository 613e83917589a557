import { isError } from '../../shared/diagnostic.ts';
import { messageOf } from '../../engine/report.ts';
import { print } from '../terminal.ts';
import { plainLines } from './pretty.ts';
import { staleEdits, type Reporter } from './reporter.ts';
import { staleParts } from './stale.ts';

// The runner reads `::` at the start of a line as a command, and `##[` anywhere in one.
const asData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const asProperty = (text: string): string => asData(text).replace(/[:,]/g, encodeURIComponent);
const asLog = (text: string): string => text.replace(/^(\s*):(?=:)/, '$1: ').replaceAll('##[', '## [');

function annotation(level: string, properties: Record<string, string | number>, message: string): string {
  const given = Object.entries(properties).filter(([, value]) => value);
  return `::${level} ${given.map(([key, value]) => `${key}=${asProperty(String(value))}`).join(',')}::${asData(message)}\n`;
}

/** Workflow commands, which GitHub Actions shows on the lines that they name. */
export const github: Reporter = (result, quiet) => {
  const diagnostics = (quiet ? result.diagnostics.filter(isError) : result.diagnostics).map((diagnostic) => {
    const message = messageOf(diagnostic);
    return annotation(
      diagnostic.severity,
      { file: diagnostic.path, line: diagnostic.line, title: `Korro (${diagnostic.code})` },
      message,
    );
  });
  const stale = staleEdits(result)
    .flatMap(staleParts)
    .map(({ path, line, endLine, what, diff }) =>
      annotation(
        'error',
        { file: path, line, endLine, title: 'Korro (stale)' },
        [`${what}; run korro to update it`, ...diff].join('\n'),
      ),
    );
  print(1, [...diagnostics, ...stale].join(''));
  print(
    1,
    quiet && !result.isAnswer
      ? ''
      : plainLines(result)
          .map((line) => `${asLog(line)}\n`)
          .join(''),
  );
};
