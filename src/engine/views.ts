import { realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { ConfigReader } from '../config/load.ts';
import { isCode } from '../config/parse.ts';
import { findLandmarks, looseConfigs, rootOutsideGit, type Landmarks } from '../config/places.ts';
import { findProjects, namedProject, Projects } from '../config/projects.ts';
import type { KorroError, Diagnostic } from '../shared/diagnostic.ts';
import { findBase } from '../git/base.ts';
import { findRepository, type Repository } from '../git/repository.ts';
import { Facts } from '../graph/facts.ts';
import type { EarlierView, View } from '../graph/view.ts';
import { fromRoot } from '../shared/paths.ts';
import { readOutside } from '../snapshot/disk.ts';
import { openIndex, openWorkTree, type Snapshots } from '../snapshot/open.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { usageError, type CheckOptions } from './options.ts';

/** Where Korro was started. */
export interface RunLocation {
  readonly repository: Repository | undefined;
  readonly root: string;
  /** Absolute, past any symlink. */
  readonly cwd: string;
}

/** What one run looks at. */
export interface Run extends RunLocation {
  readonly options: CheckOptions;
  readonly now: View;
  readonly listing: Snapshots['listing'];
  /** What `now` is compared with; nothing, for a full run. */
  readonly earlier: readonly EarlierView[];
  /** Warnings about the run as a whole. */
  readonly notices: readonly Diagnostic[];
}

export function locateRun(cwd = '.'): RunLocation {
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory())
    throw usageError(`there is no folder ${cwd}`, 'give --cwd a folder');
  const real = realpathSync.native(cwd);
  const repository = findRepository(real);
  return { repository, root: repository?.root ?? rootOutsideGit(real), cwd: real };
}

export function repositoryOf({ repository, cwd }: RunLocation, what: string): Repository {
  if (!repository) throw usageError(`${what} needs a git repository, and ${cwd} is not in one`, 'run git init first');
  return repository;
}

/** A path that the user gave, from the root; `undefined` if nothing is there. */
export function givenPath({ root, cwd }: RunLocation, path: string): string | undefined {
  try {
    return fromRoot(root, realpathSync.native(resolve(cwd, path)));
  } catch {
    return undefined;
  }
}

async function openSnapshots(site: RunLocation, options: CheckOptions, notices: Diagnostic[]): Promise<Snapshots> {
  if (options.staged) return openIndex(repositoryOf(site, '--staged'));
  if (!options.changed && options.since === undefined) return openWorkTree(site.root, site.repository);
  const repository = options.since === undefined ? site.repository : repositoryOf(site, '--since');
  const base = repository ? await findBase(repository, options.since) : { missing: 'this is not a git repository' };
  if ('commit' in base) return openWorkTree(site.root, repository, base.commit);
  const cause = `there is nothing to compare with, as ${base.missing}, so every doc was processed`;
  notices.push({
    severity: 'warning',
    code: 'no-base',
    path: '',
    line: 0,
    cause,
    remedy: 'to do less, fetch the base and name it with --since',
  });
  return openWorkTree(site.root, repository);
}

/** Data is read from the snapshot. Code can only run from the work tree, and untracked files are nowhere else. */
function configReader(
  facts: Facts,
  snapshot: Snapshot,
  current: Snapshot,
  fromDisk: Map<string, string>,
): ConfigReader {
  return async (path) => {
    if (snapshot.kindOf(path) === 'file' && !isCode(path)) return facts.config(snapshot, path);
    if (!snapshot.kindOf(path) && current.kindOf(path)) return undefined;
    const text = readOutside(join(snapshot.root, path));
    if (typeof text === 'string') fromDisk.set(path, text);
    return text ?? facts.config(snapshot, path);
  };
}

async function unstagedConfigs(
  { snapshot, projects, facts }: View,
  fromDisk: ReadonlyMap<string, string>,
): Promise<Diagnostic[]> {
  const used = projects.all.flatMap((project) => [...project.configFiles.keys()]);
  const diagnostics: Diagnostic[] = [];
  for (const path of new Set(used.filter((path) => fromDisk.has(path) && !/(^|\/)node_modules\//.test(path)))) {
    if (snapshot.kindOf(path) === 'symlink' || (await facts.config(snapshot, path)) === fromDisk.get(path)) continue;
    const cause = 'this config was read from the work tree, where it differs from what is staged';
    diagnostics.push({
      severity: 'warning',
      code: 'config-not-staged',
      path,
      line: 1,
      cause,
      remedy: 'stage it, so that others get the same docs',
    });
  }
  return diagnostics;
}

export async function openRun(options: CheckOptions): Promise<Run> {
  const site = locateRun(options.cwd);
  const notices: Diagnostic[] = [];
  const named = options.config === undefined ? undefined : givenPath(site, options.config);
  const noConfig = (): KorroError =>
    usageError(`there is no config at ${options.config}`, 'give --config the path of a config file');
  if (options.config !== undefined && named === undefined) throw noConfig();
  const { current, listing, earlier } = await openSnapshots(site, options, notices);
  const facts = new Facts(
    options.cache === false || !site.repository ? undefined : join(site.repository.commonDir, 'korro'),
  );
  const landmarks = findLandmarks(current.paths());
  const loose = named === undefined ? looseConfigs(current, landmarks.markdown) : [];
  const fromDisk = new Map<string, string>();
  const projectsOf = async (snapshot: Snapshot, found: Landmarks): Promise<Projects | undefined> => {
    const read = configReader(facts, snapshot, current, fromDisk);
    if (named !== undefined) return namedProject(snapshot, found, read, named);
    return findProjects(snapshot, { ...found, configs: [...new Set([...found.configs, ...loose])] }, read);
  };
  const projects = await projectsOf(current, landmarks);
  if (!projects) throw noConfig();
  const now = { snapshot: current, projects, facts };
  if (options.staged) notices.push(...(await unstagedConfigs(now, fromDisk)));

  const configFiles = projects.all.flatMap((project) => [...project.configFiles.keys()]);
  const isBroken = projects.all.some((project) => project.diagnostics.length > 0);
  const earlierViews = earlier.map(async ({ snapshot, changed }) => {
    const { configs, outputFolders } = findLandmarks(changed);
    const isSame =
      !isBroken && configs.length + outputFolders.length === 0 && !configFiles.some((path) => changed.has(path));
    const theirs = isSame ? projects : await projectsOf(snapshot, findLandmarks(snapshot.paths()));
    return { snapshot, changed, facts, projects: theirs ?? new Projects([], landmarks) };
  });
  return { ...site, options, now, listing, earlier: await Promise.all(earlierViews), notices };
}
