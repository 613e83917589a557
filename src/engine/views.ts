import { join } from 'node:path';
import { readSymbols } from '../api/index.ts';
import { findBase } from '../git/base.ts';
import { Facts } from '../queries/facts.ts';
import type { EarlierView, View, Views } from '../queries/view.ts';
import { debug } from '../shared/debug.ts';
import { usageError, warningAt, type Diagnostic, type KorroError } from '../shared/diagnostic.ts';
import { once } from '../shared/once.ts';
import { openHead, openIndex, openWorkTree, type EarlierSnapshot, type Snapshots } from '../snapshot/open.ts';
import { ProjectLoader } from './configs.ts';
import { locateRun, requireRepository, resolveGivenPath, type RunLocation } from './location.ts';
import type { Mode } from './mode.ts';
import type { CheckOptions, CommonOptions } from './options.ts';

export interface OpenedViews extends Views {
  /** Warnings about the run as a whole. */
  readonly diagnostics: readonly Diagnostic[];
}

type OpenedSnapshots = Snapshots & { readonly warning?: Diagnostic };

async function openSnapshots(location: RunLocation, mode: Mode, since?: string): Promise<OpenedSnapshots> {
  if (mode === 'staged') return openIndex(requireRepository(location, '--staged'));
  if (mode === 'full') return openWorkTree(location.root, location.repository);
  const repository = since === undefined ? location.repository : requireRepository(location, '--since');
  const base = repository ? await findBase(repository, since) : { missing: 'this is not a git repository' };
  if ('commit' in base) return openWorkTree(location.root, repository, base.commit);
  const cause = `there is nothing to compare with, as ${base.missing}, so every doc was processed`;
  const remedy = 'to do less, fetch the base and name it with --since';
  const warning = warningAt('', { code: 'no-base', cause, remedy });
  return { ...(await openWorkTree(location.root, repository)), warning };
}

const MOST_CHANGES_LISTED = 50;

function describe({ root }: RunLocation, mode: Mode, { now, earlier }: Views): string[] {
  const configs = now.projects.all.map(({ folder, config, configFiles }) => {
    const origin = [...configFiles.keys()].join(' + ') || 'no config file';
    return `config of ${folder || '.'} (${origin}): ${JSON.stringify(config)}`;
  });
  const changes = earlier.map(({ changed }) => {
    const more = changed.size > MOST_CHANGES_LISTED ? ' …' : '';
    return `changed files (${changed.size}): ${[...changed].slice(0, MOST_CHANGES_LISTED).join(' ')}${more}`;
  });
  return [`mode: ${mode}, in ${root}`, ...configs, ...changes];
}

const noConfig = (path: string): KorroError =>
  usageError(`there is no config at ${path}`, 'give --config the path of a config file');

/** Opens the files that the mode reads and those that it compares them with, each with its own configs. */
export async function openViews(location: RunLocation, mode: Mode, options: CheckOptions): Promise<OpenedViews> {
  const { repository } = location;
  const { config, cache, concurrency, since } = options;
  const named = config === undefined ? undefined : resolveGivenPath(location, config);
  if (config !== undefined && named === undefined) throw noConfig(config);
  const facts = new Facts(cache !== false && repository ? join(repository.commonDir, 'korro') : undefined, concurrency);
  const { current, earlier, warning } = await openSnapshots(location, mode, since);
  const isCommit = mode === 'staged';
  const loader = new ProjectLoader(current, facts, config && named, isCommit ? earlier[0]!.changed : undefined);
  const projects = await loader.loadCurrent();
  if (!projects) throw noConfig(config!);
  const now: View = { snapshot: current, projects, facts, readSymbols };
  const viewOf = async (snapshot: EarlierSnapshot): Promise<EarlierView> => ({
    ...now,
    ...snapshot,
    projects: await loader.loadEarlier(snapshot, projects),
  });
  const views: OpenedViews = {
    now,
    diagnostics: isCommit ? await loader.unstagedConfigs(projects) : warning ? [warning] : [],
    earlier: await Promise.all(earlier.map(viewOf)),
    openHead:
      repository && !isCommit ? () => openHead(repository, current).then((head) => head && viewOf(head)) : undefined,
    openUnstaged: isCommit ? once(async () => (await openViews(location, 'full', options)).now) : undefined,
  };
  debug(() => describe(location, mode, views));
  return views;
}

/** The work tree around the place where Korro was started, for the commands that need no pipeline. */
export interface Checkout extends RunLocation {
  readonly now: View;
}

export async function openCheckout(options: CommonOptions): Promise<Checkout> {
  const location = locateRun(options.cwd);
  return { ...location, now: (await openViews(location, 'full', options)).now };
}
