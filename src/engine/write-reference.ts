import { join } from 'node:path';
import { buildReference, type Reference, type Services } from '../api/index.ts';
import { writeFolder } from '../apply/folder.ts';
import { apiFolderOf } from '../config/project.ts';
import { KorroError } from '../shared/diagnostic.ts';
import { fromRoot, isUnder } from '../shared/paths.ts';
import { locateRun } from './location.ts';
import { modeOf } from './mode.ts';
import type { CommonOptions } from './options.ts';
import { openViews } from './views.ts';

export interface ApiOptions extends CommonOptions, Services {
  /** From the current folder; by default the project's `api.out`. */
  readonly out?: string;
}

export interface WrittenReference extends Reference {
  /** From the current folder. */
  readonly out: string;
  /** The files that were written or removed. */
  readonly changed: ReadonlySet<string>;
}

/** Builds the reference of the project that the current folder is in, and writes it. */
export async function writeReference(options: ApiOptions): Promise<WrittenReference> {
  const mode = modeOf(options);
  const location = locateRun(options.cwd);
  const { root, cwd } = location;
  const { now } = await openViews(location, mode, options);
  const project = now.projects.nearest(fromRoot(root, cwd)) ?? now.projects.all[0]!;
  const configErrors = now.projects.all
    .filter(({ folder }) => isUnder(folder, project.folder))
    .flatMap(({ diagnostics }) => diagnostics);
  if (configErrors.length > 0) throw new KorroError(configErrors);
  const reference = await buildReference(now, project, options);
  now.facts.save();
  const out = options.out ?? (fromRoot(cwd, join(root, apiFolderOf(project))) || '.');
  const target = { folder: out, cwd, workTree: now.snapshot, concurrency: options.concurrency };
  return { ...reference, out, changed: await writeFolder(target, 'api', reference.files) };
}
