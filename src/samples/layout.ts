import type { GroupSamples } from '../config/config.ts';

/** A fenced sample, with the `funSuffix` that its name ends in. */
export interface Piece {
  readonly fenced: string;
  readonly suffix: string;
}

export const snippet = (fenced: string): string => `\n${fenced}\n`;

/** A wrapper's text with the suffix's keys replaced. That is done in one pass, so that no replacement is read as a pattern or replaced again. */
export function wrapper(group: GroupSamples, side: 'beforeSample' | 'afterSample', suffix: string): string {
  const replacements = group.funSuffix?.[suffix] ?? {};
  const keys = Object.keys(replacements)
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  if (keys.length === 0) return group[side] ?? '';
  const any = new RegExp(keys.map((key) => key.replace(/[^\w]/g, '\\$&')).join('|'), 'g');
  return (group[side] ?? '').replace(any, (key) => replacements[key] ?? key);
}

export function groupText(group: GroupSamples, pieces: readonly Piece[]): string {
  const wrapped = pieces.map(
    ({ fenced, suffix }) =>
      wrapper(group, 'beforeSample', suffix) + snippet(fenced) + wrapper(group, 'afterSample', suffix),
  );
  return (group.beforeGroup ?? '') + wrapped.join('\n') + (group.afterGroup ?? '');
}

export const listText = (pieces: readonly Piece[]): string => snippet(pieces.map((piece) => piece.fenced).join('\n\n'));

export const linkText = (url: string): string => `\n[Source](${url})\n`;

export const withoutLink = (text: string): string => text.replace(/\n\[Source\]\([^\n]*\)\n$/, '');
