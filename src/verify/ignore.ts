import { listOf } from '../config/config.ts';
import { compileGlobs, matchesGlobs, type Glob } from '../config/globs.ts';
import type { Project } from '../config/project.ts';
import type { View } from '../queries/view.ts';
import { remember } from '../shared/groups.ts';
import { pathFrom } from '../shared/paths.ts';

/** Docs that show an older API on purpose, by a word in the name of the file or of a folder. */
const ABOUT_THE_PAST = [
  /(^|[/_. -])(change[-_]?logs?|changesets?|changes|release[-_ ]?notes|whats?[-_]?new|blogs?|versioned[-_]docs)(?![a-z])/i,
  /(^|[/_. -])(migrat(e|ing|ions?)|upgrad(e|es|ing))(?![a-z])/i,
  /(^|\/)(history|news|releases?)(\.\w+$|\/)|(^|\/)(_?posts|rfcs?|archived?|version-[\d.x]+|v?\d+\.[\d.x]+)\/|(^|\/)docs\/v\d+\//i,
];

/** The docs, less those that `verify.ignore` or its default leaves out. */
export function withoutIgnored({ projects }: View, paths: readonly string[]): string[] {
  const compiled = new Map<Project, Glob[]>();
  return paths.filter((path) => {
    const owner = projects.ownerOf(path);
    if (!owner) return false;
    const ignore = owner.config.verify?.ignore;
    if (ignore === undefined) return !ABOUT_THE_PAST.some((pattern) => pattern.test(pathFrom(owner.folder, path)));
    const globs = remember(compiled, owner, () => compileGlobs(owner.folder, listOf(ignore)));
    return !matchesGlobs(globs, path);
  });
}
