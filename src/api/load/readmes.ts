// A site opens on its project's README, and so does the page of each module.
import type { View } from '../../queries/view.ts';
import { joinPath } from '../../shared/paths.ts';
import { follow } from '../../snapshot/follow.ts';
import { decode, withLf } from '../../snapshot/text.ts';

const NAMES = ['README.md', 'Readme.md', 'readme.md', 'README.markdown'];

const FRONT_MATTER = /^---\n[^]*?\n---\n/;

/** A logo in a light and a dark version. Its tags are not among those of a comment, and would be shown as text. */
const PICTURE = /^[ \t]*(<a\b[^>]*>\s*)?<picture>(\s*<(source|img)\b[^>]*>)*\s*<\/picture>(\s*<\/a>)?/gm;

/** The new content of each doc that the same run updates, by path. */
export type UpdatedDocs = ReadonlyMap<string, Buffer>;

/** The path of a folder's README, or the path that it would most likely have. */
export function readmePathIn({ snapshot }: View, folder: string): string {
  const paths = NAMES.map((name) => joinPath(folder, name));
  return paths.find((path) => snapshot.kindOf(path)) ?? paths[0]!;
}

export interface Readme {
  readonly path: string;
  readonly text: string;
}

/**
 * The README of a folder. If the run also updates its blocks, this is the updated text, so that the page does not lag
 * one run behind.
 */
export async function readReadme(view: View, folder: string, updated: UpdatedDocs): Promise<Readme | undefined> {
  const { snapshot, facts, projects } = view;
  const named = readmePathIn(view, folder);
  const path = snapshot.kindOf(named) && (await follow(snapshot, named));
  if (typeof path !== 'string' || projects.isOffLimits(path)) return undefined;
  const bytes = updated.get(path);
  const decoded = bytes && decode(bytes);
  const text = decoded && 'text' in decoded ? withLf(decoded.text) : await facts.text(snapshot, path);
  return typeof text === 'string' ? { path, text: text.replace(FRONT_MATTER, '').replace(PICTURE, '') } : undefined;
}
