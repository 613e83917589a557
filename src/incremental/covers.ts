// Where a change must lie to alter the answer to a query. A cover may be too wide, but never too narrow.
import { MANIFEST } from '../config/places.ts';
import { generatedFilesUnder, keyOfSet, sampleFilesOf } from '../queries/file-sets.ts';
import type { FileSet, Query } from '../queries/query.ts';
import type { View } from '../queries/view.ts';
import { lastWordOf } from '../queries/word-filter.ts';
import type { TraceRecord } from './records.ts';

/** Plain JSON. */
export type Cover = ({ readonly path: string } | { readonly files: FileSet }) & {
  /** Only a file that comes, goes or turns into a symlink matters. An edit does not. */
  readonly ignoresEdits?: boolean;
};

export function coverOf({ projects }: View, query: Query): Cover {
  switch (query.kind) {
    case 'exists':
      return { path: query.path, ignoresEdits: true };
    case 'file':
    case 'fact':
      return { path: query.path };
    case 'paths':
      return { files: query.files, ignoresEdits: true };
    case 'search':
      return { files: query.files };
    case 'outputs':
      return { files: generatedFilesUnder(query.folder) };
    case 'samples':
      return { files: sampleFilesOf(projects.nearest(query.project)!) };
  }
}

/** A file of a query's set that lacks all these words has no part in the answer. `undefined` if any file may have. */
export function wordsOfQuery(query: Query): readonly string[] | undefined {
  if (query.kind === 'search') return query.words;
  const tails =
    query.kind === 'outputs' || (query.kind === 'samples' && query.globs.length === 0) ? query.tails : undefined;
  const words = tails?.map(lastWordOf);
  return words?.includes('') ? undefined : words;
}

/** The covers, each once. Of two for the same place, the one that counts edits stays. */
export function distinctCovers(covers: Iterable<Cover>): Cover[] {
  const byPlace = new Map<string, Cover>();
  for (const cover of covers) {
    const place = 'path' in cover ? `/${cover.path}` : keyOfSet(cover.files);
    if (!cover.ignoresEdits || !byPlace.has(place)) byPlace.set(place, cover);
  }
  return [...byPlace.values()];
}

export const coversOf = (view: View, records: readonly Pick<TraceRecord, 'trace'>[]): Cover[] =>
  distinctCovers(records.flatMap(({ trace }) => trace.map(({ query }) => coverOf(view, query))));

/** The names of the files that may be configs. */
export const CONFIG_NAMES = '{.korrorc*,korrorc*,korro.config.*,package.json}';

/** The files that decide, wherever they lie, how all others are read: configs, marks of generated folders, attributes. */
export const SETTING_FILES: FileSet = {
  folder: '',
  globs: [`**/${CONFIG_NAMES}`, `**/${MANIFEST}`, '**/.gitattributes'],
};
