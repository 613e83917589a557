// Queries about which files there are.
import { listOf } from '../config/config.ts';
import { compileGlobs, matchesGlobs, withinReach, type Glob } from '../config/globs.ts';
import { MARKDOWN_EXTENSIONS, type Project } from '../config/project.ts';
import type { Projects } from '../config/projects.ts';
import type { Listing } from '../git/listing.ts';
import { LANGUAGES } from '../languages/index.ts';
import { memoized, remember } from '../shared/groups.ts';
import { extensionOf, isUnder } from '../shared/paths.ts';
import type { FileSet } from './query.ts';
import { note, type View } from './view.ts';

export const SOURCE_EXTENSIONS: readonly string[] = LANGUAGES.flatMap(({ extensions }) => extensions);
export const DOC_EXTENSIONS: readonly string[] = MARKDOWN_EXTENSIONS.map((extension) => `.${extension}`);

/** The files in a folder, at any depth. */
export const filesUnder = (folder: string, extensions?: readonly string[]): FileSet => ({
  folder,
  globs: ['.'],
  extensions,
});

export const generatedFilesUnder = (folder: string): FileSet => ({ folder, globs: ['.'], isGenerated: true });

/** The source files in which a project looks names up. It is the same object at each call. */
export const sampleFilesOf = memoized(({ folder, config }: Project): FileSet => ({
  folder,
  globs: listOf(config.samples ?? '.'),
  extensions: SOURCE_EXTENSIONS,
}));

/** The Markdown files that a project's `docs` take in. A project inside it may own some of them. */
export const docFilesOf = ({ folder, config }: Project): FileSet => ({
  folder,
  globs: listOf(config.docs ?? '.'),
  extensions: DOC_EXTENSIONS,
});

/** Equal for two sets that are written alike. */
export const keyOfSet = memoized((files: FileSet) => JSON.stringify(files));

export const globsOf = memoized(({ folder, globs }: FileSet): readonly Glob[] => compileGlobs(folder, globs));

/** Whether a file at this path would be in the set. Nothing is read. */
export function isInSet({ projects }: View, files: FileSet, path: string): boolean {
  if (files.isGenerated) return isUnder(path, files.folder);
  return (
    files.extensions?.includes(extensionOf(path)) !== false &&
    matchesGlobs(globsOf(files), path) &&
    !projects.isOffLimits(path)
  );
}

/** The views of a run mostly have the same projects and the same paths, and then share these lists. */
const listsOf = memoized<Projects, (listing: Listing) => Map<string, readonly string[]>>(() =>
  memoized(() => new Map()),
);

/** The paths of a set, sorted. Some may be symlinks and, in the work tree, some may be gone. */
export function pathsIn(view: View, files: FileSet): readonly string[] {
  note(view, { kind: 'paths', files });
  if (files.isGenerated) return view.snapshot.outputsIn(files.folder);
  const listing = view.snapshot.listing.withSamePaths();
  const list = (): string[] => withinReach(globsOf(files), listing).filter((path) => isInSet(view, files, path));
  return remember(listsOf(view.projects)(listing), keyOfSet(files), list);
}

/** The regular files of a set, sorted. */
export const filesIn = (view: View, files: FileSet): string[] =>
  pathsIn(view, files).filter((path) => view.snapshot.kindOf(path) === 'file');
