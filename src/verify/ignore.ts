import { listOf } from '../config/config.ts';
import { compileGlobs, matchesGlobs } from '../config/globs.ts';
import type { Project } from '../config/project.ts';
import { remember } from '../shared/groups.ts';

/** Docs that show an older API on purpose, by a word in the name of the file or of a folder. */
const ABOUT_THE_PAST = new RegExp(
  [
    /(^|[/_. -])(change[-_]?logs?|changesets?|changes|release[-_ ]?notes|whats?[-_]?new|blogs?|versioned[-_]docs)(?![a-z])/,
    /(^|[/_. -])(migrat(e|ing|ions?)|upgrad(e|es|ing))(?![a-z])/,
    /(^|\/)(history|news|releases?)(\.\w+$|\/)|(^|\/)(_?posts|rfcs?|archived?|version-[\d.x]+|v?\d+\.[\d.x]+)\/|(^|\/)docs\/v\d+\//,
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
);

/** Returns the test for the docs that `verify.ignore`, or its default, leaves out. */
export function ignoreTest(): (path: string, project: Project) => boolean {
  const compiled = new Map<Project, ReturnType<typeof compileGlobs>>();
  return (path, project) => {
    const { folder, config } = project;
    const ignore = config.verify?.ignore;
    if (ignore === undefined) return ABOUT_THE_PAST.test(path.startsWith(folder) ? path.slice(folder.length) : path);
    return matchesGlobs(
      remember(compiled, project, () => compileGlobs(folder, listOf(ignore))),
      path,
    );
  };
}
