// Korro's own markers: `SampleStart`, `SampleEnd` and `SampleHide`.
import type { Span } from '../../languages/language.ts';

export interface Marker extends Span {
  /** `unread` is a comment that was probably meant as a marker, but is not certain enough to act on. */
  readonly kind: 'start' | 'end' | 'hide' | 'unread';
}

const DELIMITERS = /^(?:\/\/[/!]?|#+|\{?\s*\/\*+|<!--|--|;+)\s*|\s*(?:\*+\/\s*\}?|-->)$/g;
const MARKER = /^Sample\s*(Start|End|Hide)(?:\s*:.*|\s+(?:[-(–—#]|\/\/).*)?$/;
/** In other letter cases the words must be joined, or a remark such as "sample end" in audio code would be one. */
const JOINED_MARKER = /^sample[_-]?(start|end|hide)$/i;
const NEAR_MISS = [
  /^s[ampel]{3,5}s?[\s_-]*(?:st[ar]{1,2}t|ends?|hi[de]{1,4}n?|begin|stop)(?:\s*:.*)?$/i,
  /^(?:start|end|hide|begin)[_-]?sample$/i,
  /^[^\w`]*Sample(?:Start|End|Hide)\b|\bSample(?:Start|End|Hide)[^\w`.]*$/,
];
/** A second comment opener on a comment's line, as in `# noqa # SampleHide`. */
const LATER_OPENER = /(?<=\s)(?:\/\/|#)[^/#]*$/;
export const LONGEST_MARKER = 400;

function kindOf(comment: string): Marker['kind'] | undefined {
  const words = comment.replace(DELIMITERS, '');
  const word = (MARKER.exec(words) ?? JOINED_MARKER.exec(words))?.[1];
  if (word !== undefined) return word.toLowerCase() as Marker['kind'];
  return NEAR_MISS.some((pattern) => pattern.test(words)) ? 'unread' : undefined;
}

/** The marker that a comment is, or that it ends in. */
export function markerIn(text: string, { start, end }: Span): Marker | undefined {
  if (end - start > LONGEST_MARKER) return undefined;
  const comment = text.slice(start, end);
  if (comment === '// SampleStart') return { kind: 'start', start, end };
  if (comment === '// SampleEnd') return { kind: 'end', start, end };
  if (!/s[ampel]{3}/i.test(comment)) return undefined;
  const later = comment.includes('\n') || comment.endsWith('*/') ? undefined : LATER_OPENER.exec(comment)?.index;
  // A marker in code that is commented out marks nothing.
  if (later !== undefined && /^(?:\/\/|#)\s*$/.test(comment.slice(0, later))) return undefined;
  const laterKind = later === undefined ? undefined : kindOf(comment.slice(later));
  if (laterKind) return { kind: laterKind, start: start + later!, end };
  const kind = kindOf(comment);
  return kind && { kind, start, end };
}
