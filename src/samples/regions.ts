import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { MAX_NESTING } from '../shared/limits.ts';
import { nearest } from '../shared/suggest.ts';
import { conflictIn, hasConflict, tidy } from './cut.ts';

const NAME = String.raw`(\S+?)`;
const COMMENT = String.raw`(?:\/\/[/!]?|\{?\/\*+|#+|--|<!--+|;+|%+|'|"|\(\*|\{-|\{#|\*|REM\b|::|\.\.|!|@\*|<%--|<#)[ \t]*`;
const CLOSE = String.raw`(?:[ \t]*(?:\*+\/\}?|--+>|\*\)|-\}|#\}|\*@|--%>|#>))?$`;

/** The markers of other tools. An end that gives no name closes the innermost region of its style. */
const STYLES: readonly (readonly [start: string, end: string])[] = [
  [
    String.raw`#(?:pragma )?[Rr]egion(?:[ \t]+"?(\S.*?)"?)??`,
    String.raw`#(?:pragma )?(?:endregion|End Region)(?:[ \t]+(\S.*?))??`,
  ],
  [`ANCHOR:[ \t]*${NAME}`, `ANCHOR_END:[ \t]*${NAME}`],
  [`begin-snippet:[ \t]*${NAME}`, 'end-snippet()'],
  [String.raw`@@@SNIPSTART[ \t]+${NAME}(?:[ \t]+\{.*\})?`, `@@@SNIPEND(?:[ \t]+${NAME})??`],
  [`:snippet-start:[ \t]*${NAME}`, ':snippet-end:()'],
  [
    String.raw`@start[ \t]+region[ \t]*=[ \t]*["']?([^"']+?)["']?`,
    String.raw`@end(?:[ \t]+region[ \t]*=[ \t]*["']?([^"']+?)["']?)?`,
  ],
  [String.raw`tag::${NAME}\[\]`, String.raw`end::${NAME}\[\]`],
];

// `#region` needs no comment around it: it is one in Python, and a directive in C#.
const whole = (marker: string): RegExp =>
  new RegExp(`^(?:${COMMENT}${marker.startsWith('#') ? '|' : ''})${marker}${CLOSE}`);
const PATTERNS = STYLES.map(([start, end]) => ({ start: whole(start), end: whole(end) }));
const HINT = /egion|ANCHOR|snippet|@@@SNIP|@end|::/;
const LONGEST_MARKER = 400;

interface Mark {
  readonly style: number;
  readonly opens: boolean;
  readonly name: string;
}

function markOn(line: string): Mark | undefined {
  if (line.length > LONGEST_MARKER || !HINT.test(line)) return undefined;
  for (const [style, { start, end }] of PATTERNS.entries()) {
    const opened = start.exec(line.trim());
    const match = opened ?? end.exec(line.trim());
    if (match) return { style, opens: opened !== null, name: match[1] ?? '' };
  }
  return undefined;
}

/** Part of a file, and the line on which it starts. */
export interface Excerpt {
  readonly code: string;
  readonly line: number;
}

function region(lines: readonly string[], path: string, name: string): Excerpt | UnplacedDiagnostic {
  const open: (Mark & { line: number })[] = [];
  const names = new Set<string>();
  const pieces: string[][] = [];
  let [depth, first] = [0, 0];
  for (const [i, line] of lines.entries()) {
    const mark = markOn(line);
    if (!mark) {
      if (depth > 0) pieces.at(-1)?.push(line);
    } else if (mark.opens) {
      if (open.push({ ...mark, line: i + 1 }) > MAX_NESTING) {
        const cause = `the regions of ${path} nest deeper than the limit of ${MAX_NESTING} levels`;
        return { code: 'limit-exceeded', cause, remedy: 'close the regions that are left open' };
      }
      names.add(mark.name);
      if (mark.name === name && depth++ === 0) pieces.push([]);
      if (mark.name === name) first ||= i + 2;
    } else {
      const named = open.findLastIndex((other) => other.style === mark.style && other.name === mark.name);
      // After `#endregion`, words that name no open region are just a remark.
      const at =
        named >= 0 || (mark.name !== '' && mark.style > 0)
          ? named
          : open.findLastIndex((other) => other.style === mark.style);
      if (at >= 0 && open.splice(at, 1)[0]?.name === name) depth--;
    }
  }
  const unended = open.find((mark) => mark.name === name);
  if (unended) {
    return {
      code: 'region-unended',
      cause: `the region "${name}" (${path}:${unended.line}) never ends`,
      remedy: 'add its end marker',
    };
  }
  if (pieces.length > 0) return { code: tidy(pieces.map((piece) => piece.join('\n')).join('\n\n')), line: first };
  const [near] = nearest(name, names);
  const remedy = near
    ? `did you mean ${near}?`
    : `mark it in the file with the comments "#region ${name}" and "#endregion"`;
  return { code: 'region-not-found', cause: `${path} has no region "${name}"`, remedy };
}

function range(lines: readonly string[], path: string, from: number, to: number): Excerpt | UnplacedDiagnostic {
  if (from < 1 || to < from || to > lines.length) {
    const cause = `${path} has no lines ${from} to ${to}`;
    return { code: 'lines-out-of-range', cause, remedy: `name lines from 1 to ${lines.length}, the lower first` };
  }
  return {
    code: tidy(
      lines
        .slice(from - 1, to)
        .filter((line) => !markOn(line))
        .join('\n'),
    ),
    line: from,
  };
}

/** What `FILE` shows of a text with `\n` endings: all of it, `L3-L9`, or a region. */
export function cutFile(text: string, path: string, part: string | undefined): Excerpt | UnplacedDiagnostic {
  const lines = text.replace(/\n$/, '').split('\n');
  const [, from, to = from] = /^L(\d+)(?:-L?(\d+))?$/.exec(part ?? '') ?? [];
  const excerpt =
    part === undefined
      ? range(lines, path, 1, lines.length)
      : from
        ? range(lines, path, Number(from), Number(to))
        : region(lines, path, part);
  return !isDiagnostic(excerpt) && hasConflict(excerpt.code) ? conflictIn(path) : excerpt;
}
