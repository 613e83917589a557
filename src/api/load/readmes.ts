// A site opens on its project's README, and so does the page of each module.
import { followPath, kindOf, textOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { joinPath } from '../../shared/paths.ts';
import { decode, withLf } from '../../snapshot/text.ts';

const NAMES = ['README.md', 'Readme.md', 'readme.md', 'README.markdown'];

const FRONT_MATTER = /^---\n[^]*?\n---\n/;

/** A logo in a light and a dark version. Its tags are not among those of a comment, and would be shown as text. */
const PICTURE = /^[ \t]*(<a\b[^>]*>\s*)?<picture>(\s*<(source|img)\b[^>]*>)*\s*<\/picture>(\s*<\/a>)?/gm;

/** The new content of each doc that the same run updates, by path. */
export type UpdatedDocs = ReadonlyMap<string, Buffer>;

export interface Readme {
  readonly path: string;
  readonly text: string;
}

/**
 * The README of a folder. If the run also updates its blocks, this is the updated text, so that the page does not lag
 * one run behind.
 */
export async function readReadme(view: View, folder: string, updated?: UpdatedDocs): Promise<Readme | undefined> {
  const named = NAMES.map((name) => joinPath(folder, name)).find((path) => kindOf(view, path));
  const path = named && (await followPath(view, named));
  if (typeof path !== 'string' || view.projects.isOffLimits(path)) return undefined;
  const [stored, bytes] = [await textOf(view, path), updated?.get(path)];
  const decoded = bytes && decode(bytes);
  const text = decoded && 'text' in decoded ? withLf(decoded.text) : stored;
  return typeof text === 'string' ? { path, text: text.replace(FRONT_MATTER, '').replace(PICTURE, '') } : undefined;
}
