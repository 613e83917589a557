import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import type { Span } from '../languages/language.ts';
import { countWhile, lineAt } from '../shared/lines.ts';
import { placeOfSample, type Marker, type Sample, type Source } from './source.ts';

const isBlank = (text: string): boolean => text.trim() === '';
const indentOf = (line: string): string => line.slice(0, line.length - line.trimStart().length);
const lineStart = (text: string, offset: number): number => (offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1);

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** Takes off leading blank lines, trailing white space and the common indent. */
export function tidy(code: string): string {
  const lines = code
    .slice(lineStart(code, code.length - code.trimStart().length))
    .trimEnd()
    .split('\n');
  let indent = Infinity;
  for (let i = 0; i < lines.length; i++) {
    const { length } = lines[i]!.trimStart();
    if (length > 0) indent = Math.min(indent, lines[i]!.length - length);
  }
  return lines.map((line) => line.slice(indent)).join('\n');
}

function markersIn({ markers }: Source, { start, end }: Span): readonly Marker[] {
  const first = countWhile(markers, (marker) => marker.start < start);
  let after = first;
  while (after < markers.length && markers[after]!.start < end) after++;
  return markers.slice(first, after);
}

/** The text of a span, less its markers and hidden lines. */
function textOf(source: Source, span: Span): string {
  const { text } = source;
  let code = '';
  let at = span.start;
  // A SampleHide may follow the span on its last line.
  for (const marker of markersIn(source, { start: span.start, end: lineEnd(text, span.end) })) {
    if (marker.start < at || (marker.start >= span.end && marker.kind !== 'hide')) continue;
    const start = lineStart(text, marker.start);
    const end = lineEnd(text, marker.end);
    const endsLine = isBlank(text.slice(marker.end, end));
    const wholeLine = endsLine && (marker.kind === 'hide' || isBlank(text.slice(start, marker.start)));
    if (wholeLine && start < at) code += '\n';
    else code += wholeLine ? text.slice(at, start) : text.slice(at, marker.start).trimEnd();
    at = wholeLine ? end + 1 : marker.end;
  }
  code += text.slice(at, span.end);
  // Code that starts in mid-line is as deep as the line that it stands on or, after a brace, as the rest of its block.
  if (isBlank(code.slice(0, lineEnd(code, 0)))) return code;
  const next =
    text[span.start - 1] === '{'
      ? code
          .split('\n')
          .slice(1)
          .findLast((line) => !isBlank(line))
      : undefined;
  return indentOf(next ?? text.slice(lineStart(text, span.start), span.start + 1)) + code.trimStart();
}

const markerAt = ({ markers }: Source, index: number | undefined): Marker | undefined =>
  index === undefined ? undefined : markers[index];

const hasStart = (markers: readonly Marker[]): boolean => markers.some((marker) => marker.kind === 'start');

export const isMarked = ({ source, declaration }: Sample): boolean =>
  hasStart(markersIn(source, declaration)) || (declaration.opener !== undefined && declaration.closer !== undefined);

function unended({ source, declaration }: Sample, marker: Marker): UnplacedDiagnostic {
  const cause = `the SampleStart of ${declaration.name} (${source.path}:${lineAt(source.text, marker.start)}) never ends`;
  return { code: 'sample-unended', cause, remedy: 'add a SampleEnd comment after the last line to show' };
}

function regionsOf(sample: Sample): Span[] | UnplacedDiagnostic {
  const { source, declaration } = sample;
  const opener = markerAt(source, declaration.opener);
  const closer = markerAt(source, declaration.closer);
  const inside = markersIn(source, declaration);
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

/** Between regions stands one blank line: what is left of the two marker lines. */
function joined(pieces: readonly string[]): string {
  const onOwnLines = (piece: string): string => {
    const opened = isBlank(piece.slice(0, lineEnd(piece, 0))) ? piece.slice(lineEnd(piece, 0)) : `\n${piece}`;
    return isBlank(opened.slice(lineStart(opened, opened.length))) ? opened : `${opened.trimEnd()}\n`;
  };
  return pieces.map(onOwnLines).join('');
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

function cut(sample: Sample, regions: readonly Span[] | UnplacedDiagnostic): string | UnplacedDiagnostic {
  if (isDiagnostic(regions)) return regions;
  const pieces = regions.map((region) => textOf(sample.source, region));
  const code = tidy(pieces.length === 1 ? pieces[0]! : joined(pieces));
  return hasConflict(code) ? conflictIn(`${sample.declaration.name} (${placeOfSample(sample)})`) : code;
}

/** The code that `FUN` shows. */
export function cutSample(sample: Sample): string | UnplacedDiagnostic {
  const code = uncertain(sample) ?? cut(sample, regionsOf(sample));
  return isDiagnostic(code) ? code : (sample.source.rewriteAsserts?.(code) ?? code);
}

/** The code that `DECL` shows. */
export function cutDeclaration(sample: Sample): string | UnplacedDiagnostic {
  const { source, declaration } = sample;
  const { docString } = declaration;
  const markers = docString
    ? [...source.markers, { ...docString, kind: 'hide' as const }].sort((a, b) => a.start - b.start)
    : source.markers;
  return uncertain(sample) ?? cut({ source: { ...source, markers }, declaration }, [declaration]);
}

/** All the text that either cut can depend on. Two versions of a sample with the same extent give the same blocks. */
export function extentOf({ source, declaration }: Sample): string {
  const start = markerAt(source, declaration.opener)?.start ?? declaration.start;
  const end = markerAt(source, declaration.closer)?.end ?? declaration.end;
  const text = source.text.slice(lineStart(source.text, start), lineEnd(source.text, end));
  // Whether a lone SampleStart before it ever ends is settled further down the file.
  const lone = declaration.opener !== undefined && declaration.closer === undefined;
  return `${declaration.broken ? '!' : ''}${lone ? isDiagnostic(regionsOf({ source, declaration })) : ''}${text}`;
}
