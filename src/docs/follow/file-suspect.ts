// What following a path, a region and a range have in common.
import type { Target } from '../../samples/target.ts';
import { spellPath, spellValue } from './spelling.ts';
import type { Suspect } from './suspects.ts';

export type FileSuspect = Suspect & { readonly target: Extract<Target, { type: 'file' }> };

/** A file, and the region or range of it that a directive names. */
export interface FilePlace {
  readonly path: string;
  readonly part: string | undefined;
}

/** The value that points a `FILE` directive to a place, in the style of its old one. */
export function valueFor({ doc, block, target }: FileSuspect, { path, part }: FilePlace): string {
  const written = target.part === undefined ? block.value : block.value.slice(0, -target.part.length - 1);
  const spelled =
    path === target.path ? written : spellPath(path, written, { doc: doc.path, project: doc.project.folder });
  if (part !== undefined) return `${spelled}#${part}`;
  return spellValue('FILE', spelled, block.literal || spelled.includes('#'));
}
