import { join } from 'node:path';
import { apiFolderOf } from '../config/project.ts';
import { KorroError } from '../shared/diagnostic.ts';
import { fromRoot, isUnder } from '../shared/paths.ts';
import { buildReference, type Reference, type Services } from '../api/reference.ts';
import { openRun } from './views.ts';
import { checkOptions, type CommonOptions } from './options.ts';
import { writeFolder } from '../apply/folder.ts';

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
  checkOptions(options);
  const run = await openRun(options);
  const { projects } = run.now;
  const project = projects.nearest(fromRoot(run.root, run.cwd)) ?? projects.all[0]!;
  const wrong = projects.all
    .filter(({ folder }) => isUnder(folder, project.folder))
    .flatMap(({ diagnostics }) => diagnostics);
  if (wrong.length > 0) throw new KorroError(wrong);
  const reference = await buildReference(run.now, project, options);
  await run.now.facts.save();
  const out = options.out ?? (fromRoot(run.cwd, join(run.root, apiFolderOf(project))) || '.');
  return { ...reference, out, changed: await writeFolder(run, out, 'api', reference.files) };
}
