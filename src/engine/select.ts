import { withinReach } from '../config/globs.ts';
import { MANIFEST } from '../config/places.ts';
import { apiFolderOf, idleGlob, isMarkdown, type Project } from '../config/project.ts';
import { KorroError, type Diagnostic } from '../shared/diagnostic.ts';
import { languageOf } from '../languages/index.ts';
import { isUnder, joinPath, leavesRoot } from '../shared/paths.ts';
import { givenPath, type Run } from './views.ts';
import { usageError } from './options.ts';

export interface Selection {
  readonly projects: readonly Project[];
  readonly docs: readonly string[];
  /** The projects whose API pages git tracks. */
  readonly sites: readonly Project[];
  readonly diagnostics: readonly Diagnostic[];
}

export function scopesOf(run: Run): string[] {
  if (run.options.staged) return [''];
  return (run.options.paths?.length ? run.options.paths : ['.']).map((given) => {
    const path = givenPath(run, given);
    if (path === undefined) throw usageError(`there is no file or folder ${given}`, 'name a doc, or a folder of docs');
    if (leavesRoot(path)) throw usageError(`${given} is outside ${run.root}`, 'run Korro there, or name it with --cwd');
    return path;
  });
}

function idleGlobs(run: Run, project: Project): Diagnostic[] {
  const kinds = [
    ['docs', isMarkdown, 'Markdown'],
    ['samples', languageOf, 'source'],
  ] as const;
  return kinds.flatMap(([key, isOfKind, kind]) => {
    const globs = project.config[key] === undefined ? [] : project[key].filter((glob) => !glob.excludes);
    const busy = globs.filter((glob) =>
      withinReach([glob], run.now.snapshot.paths()).some((path) => isOfKind(path) && glob.matches(path)),
    );
    const idle = new Set(
      globs.map((glob) => glob.source).filter((source) => !busy.some((glob) => glob.source === source)),
    );
    return [...idle].map((source) => idleGlob(project, [key], source, `${kind} file`));
  });
}

/** A wrong config stops Korro, unless it is a commit that did not bring the fault in. */
function configDiagnostics(run: Run, projects: readonly Project[]): Diagnostic[] {
  const same = (a: Diagnostic, b: Diagnostic): boolean => a.path === b.path && a.cause === b.cause;
  const old = run.options.staged
    ? run.earlier.flatMap((view) => view.projects.all.flatMap((project) => project.diagnostics))
    : [];
  const all = projects
    .flatMap((project) => project.diagnostics)
    .filter((diagnostic, i, list) => list.findIndex((other) => same(diagnostic, other)) === i);
  const fresh = all.filter((diagnostic) => !old.some((other) => same(diagnostic, other)));
  if (fresh.length > 0) throw new KorroError(fresh);
  return all.map((diagnostic) => ({ ...diagnostic, severity: 'warning' }));
}

/** Every format writes one of these. `git add folder/*` leaves the first out. */
const SIGNS_OF_PAGES = [MANIFEST, 'index.html', 'index.md', 'index.txt', 'api.json'];

const hasTrackedPages = ({ listing }: Run, project: Project): boolean =>
  SIGNS_OF_PAGES.some((name) => (listing.get(joinPath(apiFolderOf(project), name)) ?? '?') !== '?');

/** The projects and docs that a run is about. */
export function select(run: Run): Selection {
  const { projects } = run.now;
  const scopes = scopesOf(run);
  const isInScope = (path: string): boolean => scopes.some((scope) => isUnder(path, scope));
  const wholeProjects = !run.options.paths?.length;
  const owners = new Set(scopes.map((scope) => projects.nearest(scope)));
  const docs = projects.landmarks.markdown.filter((path) => {
    const owner = projects.ownerOf(path);
    if (!owner || !(isInScope(path) || (wholeProjects && isInScope(owner.folder)))) return false;
    owners.add(owner);
    return owner.diagnostics.length === 0;
  });
  const selected = projects.all.filter((project) => owners.has(project) || isInScope(project.folder));
  const diagnostics = [...run.notices, ...configDiagnostics(run, selected)];
  if (!run.options.staged) diagnostics.push(...selected.flatMap((project) => idleGlobs(run, project)));
  const holdsPages = (scope: string, site: Project): boolean =>
    isUnder(apiFolderOf(site), scope) || isUnder(scope, apiFolderOf(site));
  const sites = projects.all.filter(
    (project) =>
      project.config.api &&
      hasTrackedPages(run, project) &&
      (scopes.some((scope) => holdsPages(scope, project)) || (wholeProjects && isInScope(project.folder))) &&
      projects.all.every((other) => other.diagnostics.length === 0 || !isUnder(other.folder, project.folder)),
  );
  const isEmpty = (scope: string): boolean =>
    !docs.some((doc) => isUnder(doc, scope)) && !sites.some((site) => holdsPages(scope, site));
  for (const path of wholeProjects ? [] : scopes.filter(isEmpty)) {
    const remedy = `name a Markdown file that the config's "docs" take in and that git does not ignore`;
    diagnostics.push({
      severity: 'warning',
      code: 'no-docs',
      path,
      line: 0,
      cause: 'there is no doc at this path',
      remedy,
    });
  }
  return { projects: selected, docs, sites, diagnostics };
}
