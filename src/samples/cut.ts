// What `FUN` and `DECL` show of a declaration.
import { startingIn, type Span } from '../languages/language.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { isBlank, lineAt, lineEnd, lineStart } from '../shared/lines.ts';
import { Code } from './excerpt/code.ts';
import { excerpt } from './excerpt/excerpt.ts';
import type { Marker } from './markers/korro.ts';
import { omissionsOf, unreadMarker, type Warn } from './markers/omissions.ts';
import { regionsIn } from './markers/regions.ts';
import { placeOfSample, type Sample, type Source } from './source.ts';

export interface CutOptions {
  readonly dedent?: boolean;
  /** Show a file's markers, and the lines that they would hide. */
  readonly markers?: boolean;
  readonly warn?: Warn;
}

const markerAt = ({ markers }: Source, index: number | undefined): Marker | undefined =>
  index === undefined ? undefined : markers[index];

const hasStart = (markers: readonly Marker[]): boolean => markers.some((marker) => marker.kind === 'start');

export const isMarked = ({ source, declaration }: Sample): boolean =>
  hasStart(startingIn(source.markers, declaration)) ||
  (declaration.opener !== undefined && declaration.closer !== undefined);

function unended({ source, declaration }: Sample, marker: Marker): UnplacedDiagnostic {
  const cause = `the SampleStart of ${declaration.name} (${source.path}:${lineAt(source.text, marker.start)}) never ends`;
  return { code: 'sample-unended', cause, remedy: 'add a SampleEnd comment after the last line to show' };
}

/** A declaration with the markers around it, and those that follow on its last line. */
function spanOf({ source, declaration }: Sample): Span {
  const start = markerAt(source, declaration.opener)?.start ?? declaration.start;
  const end = markerAt(source, declaration.closer)?.end ?? declaration.end;
  return { start, end: startingIn(source.markers, { start: end, end: lineEnd(source.text, end) }).at(-1)?.end ?? end };
}

/** In JSX, the braces around a marker are part of it. */
function withBraces(code: Code, marker: Marker): Marker {
  const mayHaveBraces = code.lexicon!.hasJsx && code.text.startsWith('/*', marker.start);
  const token = mayHaveBraces ? code.tokenAt(marker.start) : undefined;
  return token?.kind === 'comment' ? { ...token, kind: marker.kind } : marker;
}

/** The stretches of a sample that its markers select: with none, its body. */
function piecesOf(sample: Sample, markers: readonly Marker[]): Span[] | UnplacedDiagnostic {
  const { source, declaration } = sample;
  const opener = markerAt(source, declaration.opener);
  const closer = markerAt(source, declaration.closer);
  const inside = markers.filter(({ start }) => start >= declaration.start && start < declaration.end);
  if (!hasStart(inside)) {
    if (opener && closer) return [{ start: opener.end, end: closer.start }];
    const endsLater = source.markers.findLast((marker) => marker.kind === 'end');
    if (opener && (endsLater?.start ?? -1) < opener.start) return unended(sample, opener);
    return [declaration.body ?? declaration];
  }
  const regions: Span[] = [];
  let open: Marker | undefined;
  // A body that is an expression ends before the comment that closes it.
  for (const marker of closer && source.text[declaration.end - 1] !== '}' ? [...inside, closer] : inside) {
    if (marker.kind === 'start') open ??= marker;
    else if (marker.kind === 'end' && open) {
      regions.push({ start: open.end, end: marker.start });
      open = undefined;
    }
  }
  return open ? unended(sample, open) : regions;
}

function uncertain(sample: Sample): UnplacedDiagnostic | undefined {
  const { source, declaration } = sample;
  if (!declaration.broken) return undefined;
  const place = `${source.path}:${lineAt(source.text, declaration.broken.offset)}`;
  const cause = `it is not certain where ${declaration.name} ends, as ${declaration.broken.cause} (${place})`;
  return { code: 'syntax-error', cause, remedy: 'mend the syntax error' };
}

export const hasConflict = (code: string): boolean => code.includes('<<<<<<< ') && /^<{7} [^]*^={7}$/m.test(code);

export const conflictIn = (place: string): UnplacedDiagnostic => ({
  code: 'merge-conflict',
  cause: `${place} holds a merge conflict`,
  remedy: 'resolve it there first',
});

function cut(
  sample: Sample,
  select: (markers: readonly Marker[]) => readonly Span[] | UnplacedDiagnostic,
  { dedent, warn }: CutOptions,
): string | UnplacedDiagnostic {
  const { source, declaration } = sample;
  const code = new Code(source.text, spanOf(sample), source.language.lexicon);
  const tools = uncertain(sample) ?? regionsIn(code, source.path);
  if (isDiagnostic(tools)) return tools;
  const markers = startingIn(source.markers, code.span).map((marker) => withBraces(code, marker));
  const marked = { code, path: source.path, markers, tools };
  for (const marker of markers) if (marker.kind === 'unread') warn?.(unreadMarker(marked, marker));
  const pieces = select(markers);
  if (isDiagnostic(pieces)) return pieces;
  const omitted = omissionsOf(marked, pieces, warn);
  if (isDiagnostic(omitted)) return omitted;
  const text = excerpt(code, pieces, omitted, { dedent });
  return hasConflict(text) ? conflictIn(`${declaration.name} (${placeOfSample(sample)})`) : text;
}

/** The code that `FUN` shows. */
export function cutSample(sample: Sample, options: CutOptions = {}): string | UnplacedDiagnostic {
  const code = cut(sample, (markers) => piecesOf(sample, markers), options);
  return isDiagnostic(code) ? code : (sample.source.rewriteAsserts?.(code) ?? code);
}

/** A declaration less the lines of a docstring that stands inside it. */
function withoutDocString({ source: { text }, declaration }: Sample): Span[] {
  const { start, end, docString } = declaration;
  if (!docString || !isBlank(text.slice(lineStart(text, docString.start), docString.start))) return [declaration];
  return [
    { start, end: lineStart(text, docString.start) - 1 },
    { start: docString.end, end },
  ];
}

/** The code that `DECL` shows. */
export function cutDeclaration(sample: Sample, options: CutOptions = {}): string | UnplacedDiagnostic {
  const code = cut(sample, () => withoutDocString(sample), options);
  const { keyword } = sample.declaration;
  return isDiagnostic(code) || !keyword ? code : code.replace(/\S/, (first) => `${keyword} ${first}`);
}

/** All the text that either cut can depend on. Two versions of a sample with the same extent give the same blocks. */
export function extentOf(sample: Sample): string {
  const { source, declaration } = sample;
  const { start, end } = spanOf(sample);
  const text = source.text.slice(lineStart(source.text, start), lineEnd(source.text, end));
  // Whether a lone SampleStart before it ever ends is settled further down the file.
  const isLone = declaration.opener !== undefined && declaration.closer === undefined;
  const isUnended = isLone && isDiagnostic(piecesOf(sample, source.markers));
  return `${declaration.broken ? '!' : ''}${isUnended ? '?' : ''}${declaration.keyword ?? ''}${text}`;
}
