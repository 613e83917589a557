import { withinReach, type Glob } from '../config/globs.ts';
import { MANIFEST } from '../config/places.ts';
import { apiFolderOf, isMarkdown, unmatchedGlob, type Project } from '../config/project.ts';
import type { DocsInScope } from '../incremental/work.ts';
import type { View, Views } from '../queries/view.ts';
import { languageOf } from '../languages/index.ts';
import { debug } from '../shared/debug.ts';
import { KorroError, usageError, warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { once } from '../shared/once.ts';
import { isUnder, joinPath, leavesRoot } from '../shared/paths.ts';
import { resolveGivenPath, type RunLocation } from './location.ts';
import type { Mode } from './mode.ts';

/** The part of the repository that a run is about. */
export interface RunScope {
  /** Files and folders, from the root. */
  readonly paths: readonly string[];
  /** The user named the paths. Otherwise a project in them brings all its docs, even those that lie elsewhere. */
  readonly isNamed: boolean;
}

export interface Selection extends DocsInScope {
  readonly projects: readonly Project[];
  /** The projects whose API pages git tracks. */
  readonly apiProjects: readonly Project[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The paths that the user gave, or else the current folder. A commit is about the whole repository. */
export function scopeOfRun(location: RunLocation, mode: Mode, given: readonly string[] = []): RunScope {
  if (mode === 'staged') return { paths: [''], isNamed: false };
  const paths = (given.length > 0 ? given : ['.']).map((typed) => {
    const path = resolveGivenPath(location, typed);
    if (path === undefined) throw usageError(`there is no file or folder ${typed}`, 'name a doc, or a folder of docs');
    if (leavesRoot(path))
      throw usageError(`${typed} is outside ${location.root}`, 'run Korro there, or name it with --cwd');
    return path;
  });
  return { paths, isNamed: given.length > 0 };
}

function unmatchedGlobs({ snapshot }: View, project: Project): Diagnostic[] {
  const kinds = [
    ['docs', isMarkdown, 'Markdown'],
    ['samples', languageOf, 'source'],
  ] as const;
  return kinds.flatMap(([key, isOfKind, kind]) => {
    const globs = project.config[key] === undefined ? [] : project[key].filter((glob) => !glob.excludes);
    const hasMatch = (glob: Glob): boolean =>
      withinReach([glob], snapshot.listing).some((path) => isOfKind(path) && glob.matches(path));
    const unmatched = [...groupBy(globs, ({ source }) => source)].filter(([, expanded]) => !expanded.some(hasMatch));
    return unmatched.map(([source]) => unmatchedGlob(project, [key], source, `${kind} file`));
  });
}

/** Throws for a wrong config. An error that one of a commit's `parents` has too is only a warning. */
function checkConfigs(projects: readonly Project[], parents: readonly View[]): Diagnostic[] {
  const same = (a: Diagnostic, b: Diagnostic): boolean => a.path === b.path && a.cause === b.cause;
  const old = parents.flatMap((view) => view.projects.all.flatMap((project) => project.diagnostics));
  const all = projects
    .flatMap((project) => project.diagnostics)
    .filter((diagnostic, i, list) => list.findIndex((other) => same(diagnostic, other)) === i);
  const fresh = all.filter((diagnostic) => !old.some((other) => same(diagnostic, other)));
  if (fresh.length > 0) throw new KorroError(fresh);
  return all.map((diagnostic) => ({ ...diagnostic, severity: 'warning' }));
}

/** Every API format writes one of these files. The manifest alone will not do, as `git add folder/*` leaves it out. */
const SIGNS_OF_PAGES = [MANIFEST, 'index.html', 'index.md', 'index.txt', 'api.json'];

const hasTrackedPages = ({ snapshot }: View, project: Project): boolean =>
  SIGNS_OF_PAGES.some((name) => snapshot.listing.isTracked(joinPath(apiFolderOf(project), name)));

const touchesPages = (path: string, project: Project): boolean =>
  isUnder(apiFolderOf(project), path) || isUnder(path, apiFolderOf(project));

const NO_DOCS = {
  code: 'no-docs',
  cause: 'there is no doc at this path',
  remedy: `name a Markdown file that the config's "docs" take in and that git does not ignore`,
};

function explainLeftOut({ projects }: View, docs: readonly string[]): string[] {
  const selected = new Set(docs);
  return projects.specialFiles
    .markdown()
    .filter((path) => !selected.has(path))
    .map((path) => {
      const owner = projects.ownerOf(path);
      if (!owner) return `doc ${path}: skipped, as no config's "docs" take it in, or Korro generated it`;
      return `doc ${path}: skipped, as ${owner.diagnostics.length > 0 ? 'its config is wrong' : 'it is outside the paths of this run'}`;
    });
}

/** The projects, docs and API pages in a scope. Throws if one of their configs is wrong. */
export function selectDocs({ now, earlier }: Views, mode: Mode, scope: RunScope): Selection {
  const { projects } = now;
  const isInScope = (path: string): boolean => scope.paths.some((folder) => isUnder(path, folder));
  const isWholeInScope = (project: Project): boolean => !scope.isNamed && isInScope(project.folder);
  const ownerInScope = (path: string): Project | undefined => {
    const owner = projects.ownerOf(path);
    return owner && (isInScope(path) || isWholeInScope(owner)) ? owner : undefined;
  };
  const hasDoc = (path: string): boolean =>
    now.snapshot.listing.has(path) && ownerInScope(path)?.diagnostics.length === 0;
  const docs = once(() => projects.specialFiles.markdown().filter(hasDoc));
  debug(() => explainLeftOut(now, docs()));
  const owners = once(() => new Set(projects.specialFiles.markdown().map(ownerInScope)));
  const nearest = new Set(scope.paths.map((path) => projects.nearest(path)));
  const selected = projects.all.filter(
    (project) => isInScope(project.folder) || nearest.has(project) || owners().has(project),
  );
  const configWarnings =
    mode === 'staged'
      ? checkConfigs(selected, earlier)
      : [...checkConfigs(selected, []), ...selected.flatMap((project) => unmatchedGlobs(now, project))];
  const apiProjects = projects.all.filter(
    (project) =>
      project.config.api &&
      hasTrackedPages(now, project) &&
      (scope.paths.some((path) => touchesPages(path, project)) || isWholeInScope(project)) &&
      projects.all.every((other) => other.diagnostics.length === 0 || !isUnder(other.folder, project.folder)),
  );
  const isEmpty = (path: string): boolean =>
    !docs().some((doc) => isUnder(doc, path)) && !apiProjects.some((project) => touchesPages(path, project));
  const noDocs = scope.isNamed ? scope.paths.filter(isEmpty).map((path) => warningAt(path, NO_DOCS)) : [];
  return { projects: selected, docs, hasDoc, apiProjects, diagnostics: [...configWarnings, ...noDocs] };
}

/** What a full run in this folder would select. */
export const selectInFolder = (now: View, folder: string): Selection =>
  selectDocs({ now, earlier: [] }, 'full', { paths: [folder], isNamed: false });
