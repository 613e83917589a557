// What `FILE` shows: a whole file, a range of its lines, or a named region.
import { languageOf } from '../languages/index.ts';
import type { Span } from '../languages/language.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { lineAt, lineEnd, lineStarts } from '../shared/lines.ts';
import { nearest } from '../shared/suggest.ts';
import { conflictIn, hasConflict, type CutOptions } from './cut.ts';
import { Code } from './excerpt/code.ts';
import { excerpt } from './excerpt/excerpt.ts';
import { commentsLike } from './markers/comments.ts';
import { markerIn } from './markers/korro.ts';
import { omissionsOf, unendedRegion, type Marked } from './markers/omissions.ts';
import { regionsIn } from './markers/regions.ts';

/** Part of a file, and the line on which it starts. */
export interface Excerpt {
  readonly code: string;
  readonly line: number;
}

/** Line numbers from 1, both included. `L3-` has no `to`, and runs to the end of the file. */
export interface LineRange {
  readonly from: number;
  readonly to: number | undefined;
}

export function rangeOf(part: string | undefined): LineRange | undefined {
  const [, from, dash, to] = /^L(\d+)(?:(-)(?:L?(\d+))?)?$/.exec(part ?? '') ?? [];
  return from === undefined ? undefined : { from: Number(from), to: dash && !to ? undefined : Number(to ?? from) };
}

function namedPieces(marked: Marked, name: string): Span[] | UnplacedDiagnostic {
  const named = marked.tools.regions.filter(({ effect }) => effect === 'name');
  const own = named.filter((region) => region.name === name);
  const unended = own.find(({ closer, mayStayOpen }) => !closer && !mayStayOpen);
  if (unended) return unendedRegion(marked, unended);
  let reached = 0;
  // A region inside another of the same name adds nothing.
  const pieces = own.map(({ content }) => content).filter(({ start, end }) => start >= reached && (reached = end) > 0);
  if (pieces.length > 0) return pieces;
  const [near] = nearest(name, new Set(named.map((region) => region.name)));
  const remedy = near
    ? `did you mean ${near}?`
    : `mark it in the file with the comments "#region ${name}" and "#endregion"`;
  return { code: 'region-not-found', cause: `${marked.path} has no region "${name}"`, remedy };
}

function rangePieces({ code: { text }, path }: Marked, range: LineRange): Span[] | UnplacedDiagnostic {
  const starts = lineStarts(text.replace(/\n$/, ''));
  const { from, to = Math.max(from, starts.length) } = range;
  if (from >= 1 && to >= from && to <= starts.length)
    return [{ start: starts[from - 1]!, end: lineEnd(text, starts[to - 1]!) }];
  const cause = `${path} has no lines ${from} to ${to}`;
  return { code: 'lines-out-of-range', cause, remedy: `name lines from 1 to ${starts.length}, the lower first` };
}

function markedFile(text: string, path: string): Marked | UnplacedDiagnostic {
  const code = new Code(text, { start: 0, end: text.length }, languageOf(path)?.lexicon);
  const tools = regionsIn(code, path);
  const markers = commentsLike(code, path, /sample\s*[_-]?(?:start|end|hide)/i).flatMap(
    (comment) => markerIn(text, comment) ?? [],
  );
  return isDiagnostic(tools) ? tools : { code, path, markers, tools };
}

/** The names of the regions in a text with `\n` endings. */
export function regionNames(text: string, path: string): string[] {
  const marked = markedFile(text, path);
  const regions = isDiagnostic(marked) ? [] : marked.tools.regions;
  return [...new Set(regions.filter(({ effect, name }) => effect === 'name' && name !== '').map(({ name }) => name))];
}

/** What `FILE` shows of a text with `\n` endings: all of it, `L3-L9`, or a region. */
export function cutFile(
  text: string,
  path: string,
  part: string | undefined,
  options: CutOptions = {},
): Excerpt | UnplacedDiagnostic {
  const marked = markedFile(text, path);
  if (isDiagnostic(marked)) return marked;
  const range = part === undefined ? { from: 1, to: undefined } : rangeOf(part);
  const pieces = range ? rangePieces(marked, range) : namedPieces(marked, part!);
  if (isDiagnostic(pieces)) return pieces;
  const omitted = options.markers
    ? { comments: [], lines: new Set<number>() }
    : omissionsOf(marked, pieces, options.warn);
  if (isDiagnostic(omitted)) return omitted;
  const code = excerpt(marked.code, pieces, omitted, { dedent: options.dedent, isRange: range && part !== undefined });
  return hasConflict(code) ? conflictIn(path) : { code, line: range?.from ?? lineAt(text, pieces[0]!.start + 1) };
}
