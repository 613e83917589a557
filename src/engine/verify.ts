import type { Work } from '../incremental/work.ts';
import { docFilesOf, pathsIn } from '../queries/file-sets.ts';
import { warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import type { Verification } from '../verify/index.ts';
import type { VerifyOptions } from './options.ts';
import { openRun } from './run.ts';
import type { Selection } from './select.ts';

/** Checks the hand-written fences of the selected docs. Nothing is written but the cache. */
export async function verify(options: VerifyOptions): Promise<Verification> {
  const { views, selection, diagnostics } = await openRun(options);
  const { verifyFences } = await import('../verify/index.ts');
  const verification = await verifyFences(views, selection.docs(), options.types ?? false);
  views.now.facts.save();
  return { ...verification, diagnostics: [...diagnostics, ...verification.diagnostics] };
}

/**
 * The hook's warnings for the docs whose config has `verify.hook`. They never stop a commit, so neither does a failure to
 * find them.
 */
export async function verifyCommit(work: Work, selection: Selection): Promise<Diagnostic[]> {
  const { projects } = work.views.now;
  const watched = projects.all.filter(({ config }) => config.verify?.hook);
  if (watched.length === 0) return [];
  try {
    const docs = await work.readIfAffected({
      name: 'verify.hook',
      async read(view) {
        const paths = watched.flatMap((project) =>
          pathsIn(view, docFilesOf(project)).filter(
            (path) => selection.hasDoc(path) && projects.ownerOf(path) === project,
          ),
        );
        return (await import('../verify/index.ts')).verifyImports(view, paths.sort());
      },
    });
    return docs ? await (await import('../verify/index.ts')).commitWarnings(work.views, docs) : [];
  } catch (error) {
    const cause = `the fences could not be verified: ${error instanceof Error ? error.message : String(error)}`;
    const remedy = 'run korro verify --debug, and report what that prints';
    return [warningAt('', { code: 'internal-error', cause, remedy })];
  }
}
