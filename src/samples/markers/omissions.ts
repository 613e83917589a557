// What the markers in some code leave out of a block.
import type { Span } from '../../languages/language.ts';
import type { UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { lineAt, lineEnd, lineStart } from '../../shared/lines.ts';
import type { Code } from '../excerpt/code.ts';
import { hiddenBy } from '../excerpt/hide.ts';
import type { Omissions, OmittedComment } from '../excerpt/lines.ts';
import type { Marker } from './korro.ts';
import type { Region, Regions } from './regions.ts';

/** Takes a warning about a block that is rendered all the same. */
export type Warn = (warning: UnplacedDiagnostic) => void;

export interface Marked {
  readonly code: Code;
  readonly path: string;
  /** Korro's own markers in the code. */
  readonly markers: readonly Marker[];
  readonly tools: Regions;
}

const placeOf = ({ code, path }: Marked, { start }: Span): string => `${path}:${lineAt(code.text, start)}`;

export const unreadMarker = (marked: Marked, marker: Span): UnplacedDiagnostic => ({
  code: 'marker-unread',
  cause: `${marked.code.slice(marker).split('\n')[0]} (${placeOf(marked, marker)}) looks like a marker, but is none`,
  remedy: 'make the whole comment SampleStart, SampleEnd or SampleHide, or reword it',
});

const idleMarker = (marked: Marked, marker: Span): UnplacedDiagnostic => ({
  code: 'marker-unread',
  cause: `the SampleHide at ${placeOf(marked, marker)} stands on a line of its own, so it hides nothing`,
  remedy: 'put it after the last line of the statement to hide',
});

const orphanedClause = (marked: Marked, word: Span): UnplacedDiagnostic => ({
  code: 'marker-unread',
  cause: `a SampleHide leaves the ${marked.code.slice(word)} at ${placeOf(marked, word)} without its statement`,
  remedy: 'hide that line too, or show the whole statement',
});

export const unendedRegion = (marked: Marked, { name, opener }: Region): UnplacedDiagnostic => ({
  code: 'region-unended',
  cause: `the region ${name ? `"${name}"` : `of ${marked.code.slice(opener)}`} (${placeOf(marked, opener)}) never ends`,
  remedy: 'add its end marker',
});

const unsupportedMarker = (marked: Marked, { opener }: Region): UnplacedDiagnostic => ({
  code: 'marker-unsupported',
  cause: `${marked.code.slice(opener)} (${placeOf(marked, opener)}) asks to rewrite code, and Korro shows code only as it is`,
  remedy: 'write the code as readers should see it, or hide the line with SampleHide',
});

function addLines(lines: Set<number>, text: string, { start, end }: Span): void {
  for (let line = lineStart(text, start); line < end; line = lineEnd(text, line) + 1) lines.add(line);
}

export function omissionsOf(marked: Marked, pieces: readonly Span[], warn?: Warn): Omissions | UnplacedDiagnostic {
  const { code, markers, tools } = marked;
  const { text } = code;
  const isShown = ({ start, end }: Span): boolean => pieces.some((piece) => start <= piece.end && end > piece.start);
  const hiders = markers.filter(({ kind }) => kind === 'hide');
  const hidden = hiders.length > 0 ? hiddenBy(code, pieces, hiders) : undefined;
  for (const marker of hidden?.idle.filter(isShown) ?? []) warn?.(idleMarker(marked, marker));
  for (const word of hidden?.orphans ?? []) warn?.(orphanedClause(marked, word));
  const lines = new Set(hidden?.lines);
  const elided = new Set<Span>();
  for (const region of tools.regions) {
    const { effect, opener, closer, content } = region;
    if (effect === 'name' || effect === 'style' || !isShown(content)) continue;
    if (effect === 'rewrite' && lines.has(lineStart(text, opener.start))) continue;
    if (effect === 'rewrite') return unsupportedMarker(marked, region);
    if (!closer) return unendedRegion(marked, region);
    if (effect === 'elide') elided.add(opener);
    addLines(lines, text, { start: effect === 'elide' ? content.start + 1 : opener.start, end: closer.end });
  }
  const comments: OmittedComment[] = [
    ...markers.filter(({ kind }) => kind !== 'unread'),
    ...tools.markers.map((span) =>
      elided.has(span) ? { ...span, instead: code.slice(span).replace(/\[.*\]/, '...') } : span,
    ),
  ];
  return { comments: comments.sort((a, b) => a.start - b.start), lines };
}
