import type { Views } from '../queries/view.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import type { Verification } from '../verify/index.ts';
import { locateRun } from './location.ts';
import { modeOf } from './mode.ts';
import type { VerifyOptions } from './options.ts';
import { scopeOfRun, selectDocs } from './select.ts';
import { openViews } from './views.ts';

/** Checks the hand-written fences of the selected docs. Nothing is written but the cache. */
export async function verify(options: VerifyOptions): Promise<Verification> {
  const mode = modeOf(options);
  const location = locateRun(options.cwd);
  const views = await openViews(location, mode, options);
  const selection = selectDocs(views, mode, scopeOfRun(location, mode, options.paths));
  const { verifyFences } = await import('../verify/index.ts');
  const found = await verifyFences(views, selection.docs, options.types ?? false);
  await views.now.facts.save();
  return { ...found, diagnostics: [...views.diagnostics, ...selection.diagnostics, ...found.diagnostics] };
}

/**
 * The hook's warnings for the docs whose config has `verify.hook`. Any source or manifest of the repository can change
 * them. They never stop a commit, so neither does a failure to find them.
 */
export async function verifyCommit(views: Views, docs: readonly string[]): Promise<Diagnostic[]> {
  const { projects } = views.now;
  if (!projects.all.some(({ config }) => config.verify?.hook)) return [];
  try {
    const watched = docs.filter((path) => projects.ownerOf(path)!.config.verify?.hook);
    return await (await import('../verify/index.ts')).commitWarnings(views, watched);
  } catch (error) {
    const cause = `the fences could not be verified: ${error instanceof Error ? error.message : String(error)}`;
    const remedy = 'run korro verify --debug, and report what that prints';
    return [{ severity: 'warning', code: 'internal-error', path: '', line: 0, cause, remedy }];
  }
}
