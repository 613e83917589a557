// What `FILE` shows: a whole file, a range of its lines, or a named region.
import { languageOf } from '../languages/index.ts';
import type { Span } from '../languages/language.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { groupBy, memoized } from '../shared/groups.ts';
import { countWhile, lineEnd, lineStart, lineStarts } from '../shared/lines.ts';
import { maySuggestFrom, nearest } from '../shared/suggest.ts';
import { conflictIn, hasConflict, type CutOptions } from './cut.ts';
import { Code } from './excerpt/code.ts';
import { excerpt } from './excerpt/excerpt.ts';
import type { NamedFile } from './inputs.ts';
import { commentsLike } from './markers/comments.ts';
import { markerIn } from './markers/korro.ts';
import { omissionsOf, unendedRegion, type Marked } from './markers/omissions.ts';
import { regionsIn, type Region } from './markers/regions.ts';

/** Part of a file, with the number and the offset of the line on which it starts. */
export interface Excerpt {
  readonly code: string;
  readonly line: number;
  readonly start: number;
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

/** A file with its markers, read once for all the blocks that show parts of it. */
interface MarkedFile extends Marked {
  readonly lineStarts: readonly number[];
  readonly named: ReadonlyMap<string, readonly Region[]>;
  /** The regions that change what is shown. */
  readonly others: readonly Region[];
}

function namedPieces(marked: MarkedFile, name: string): Span[] | UnplacedDiagnostic {
  const own = marked.named.get(name) ?? [];
  const unended = own.find(({ closer, mayStayOpen }) => !closer && !mayStayOpen);
  if (unended) return unendedRegion(marked, unended);
  let reached = 0;
  // A region inside another of the same name adds nothing.
  const pieces = own.map(({ content }) => content).filter(({ start, end }) => start >= reached && (reached = end) > 0);
  if (pieces.length > 0) return pieces;
  const [near] = maySuggestFrom(marked) ? nearest(name, marked.named.keys()) : [];
  const remedy = near
    ? `did you mean ${near}?`
    : `mark it in the file with the comments "#region ${name}" and "#endregion"`;
  return { code: 'region-not-found', cause: `${marked.path} has no region "${name}"`, remedy };
}

function rangePieces({ code, path, lineStarts: starts }: MarkedFile, range: LineRange): Span[] | UnplacedDiagnostic {
  const { from, to = Math.max(from, starts.length) } = range;
  if (from >= 1 && to >= from && to <= starts.length)
    return [{ start: starts[from - 1]!, end: lineEnd(code.text, starts[to - 1]!) }];
  const cause = `${path} has no lines ${from} to ${to}`;
  return { code: 'lines-out-of-range', cause, remedy: `name lines from 1 to ${starts.length}, the lower first` };
}

const markedFile = memoized(({ text, path }: NamedFile): MarkedFile | UnplacedDiagnostic => {
  const code = new Code(text, { start: 0, end: text.length }, languageOf(path)?.lexicon);
  const tools = regionsIn(code, path);
  if (isDiagnostic(tools)) return tools;
  const comments = commentsLike(code, path, /sample\s*[_-]?(?:start|end|hide)/i);
  const named = tools.regions.filter(({ effect }) => effect === 'name');
  return {
    code,
    path,
    tools,
    markers: comments.flatMap((comment) => markerIn(text, comment) ?? []),
    lineStarts: lineStarts(text.replace(/\n$/, '')),
    named: groupBy(named, ({ name }) => name),
    others: tools.regions.filter(({ effect }) => effect !== 'name'),
  };
});

/** Only the markers that can bear on some pieces, so that the work on a block does not grow with its file. */
function markedAround({ code, path, markers, tools, others }: MarkedFile, pieces: readonly Span[]): Marked {
  const [start, end] = [lineStart(code.text, pieces[0]!.start), lineEnd(code.text, pieces.at(-1)!.end)];
  const near = <T extends Span>(spans: readonly T[]): T[] =>
    spans.slice(
      countWhile(spans, (span) => span.end < start),
      countWhile(spans, (span) => span.start <= end),
    );
  return { code, path, markers: near(markers), tools: { regions: others, markers: near(tools.markers) } };
}

export function regionNames(file: NamedFile): string[] {
  const marked = markedFile(file);
  return isDiagnostic(marked) ? [] : [...marked.named.keys()].filter(Boolean);
}

/** What `FILE` shows of a file: all of it, `L3-L9`, or a region. */
export function excerptOfFile(file: NamedFile, part?: string, options: CutOptions = {}): Excerpt | UnplacedDiagnostic {
  const marked = markedFile(file);
  if (isDiagnostic(marked)) return marked;
  const range = part === undefined ? { from: 1, to: undefined } : rangeOf(part);
  const pieces = range ? rangePieces(marked, range) : namedPieces(marked, part!);
  if (isDiagnostic(pieces)) return pieces;
  const omitted = options.markers
    ? { comments: [], lines: new Set<number>() }
    : omissionsOf(markedAround(marked, pieces), pieces, options.warn);
  if (isDiagnostic(omitted)) return omitted;
  const code = excerpt(marked.code, pieces, omitted, { dedent: options.dedent, isRange: range && part !== undefined });
  const line = range?.from ?? countWhile(marked.lineStarts, (start) => start <= pieces[0]!.start + 1);
  return hasConflict(code) ? conflictIn(file.path) : { code, line, start: marked.lineStarts[line - 1]! };
}
