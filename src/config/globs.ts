import micromatch from 'micromatch';
import type { Listing } from '../git/listing.ts';
import { cached } from '../shared/groups.ts';
import { extensionOf, isUnder, joinPath, outermostOf } from '../shared/paths.ts';

export interface Glob {
  /** As the user wrote it. */
  readonly source: string;
  readonly excludes: boolean;
  /** The folder, or file, that every match is under. It is a plain path, from the repository's root. */
  readonly base: string;
  /** What must follow the base; empty if the glob is a plain path. */
  readonly pattern: string;
  matches(path: string): boolean;
}

const SPECIAL = /[*?[\]{}()\\]/;

/** The packages of a workspace mostly have the same patterns, and each is slow to compile. */
const expressionFor = cached((pattern: string) => micromatch.makeRe(pattern, { dot: true, windows: false }));

function compile(folder: string, source: string, glob: string): Glob {
  const parts = glob.split('/').filter((part) => part !== '' && part !== '.');
  const wild = parts.findIndex((part) => SPECIAL.test(part));
  const base = joinPath(folder, ...(wild < 0 ? parts : parts.slice(0, wild)));
  const pattern = wild < 0 ? '' : parts.slice(wild).join('/');
  // A folder that the pattern spells out rules most paths out sooner than the expression would.
  const needed = /[{([\\]/.test(pattern) ? '' : (/\/[\w-]+(?=\/)/.exec(pattern)?.[0].slice(1) ?? '');
  let expression: RegExp | undefined;
  const matches = (path: string): boolean => {
    if (!isUnder(path, base)) return false;
    if (pattern === '') return true;
    expression ??= expressionFor(pattern);
    const rest = base === '' ? path : path.slice(base.length + 1);
    if (!rest.includes(needed)) return false;
    if (expression.test(rest)) return true;
    const extension = extensionOf(rest);
    return !rest.endsWith(extension) && expression.test(rest.slice(0, -extension.length) + extension);
  };
  return { source, excludes: source.startsWith('!'), base, pattern, matches };
}

/** Globs as people type them: with `./`, with backslashes for slashes, or just a folder's name. */
export function compileGlobs(folder: string, sources: readonly string[]): Glob[] {
  const onlyExcludes = sources.length > 0 && sources.every((source) => source.startsWith('!'));
  return (onlyExcludes ? ['.', ...sources] : sources).flatMap((source) => {
    const glob = source.replace(/^!/, '').replace(/\\(?![[\](){}])/g, '/');
    const leavesInBraces = /\{[^}]*\.\.\//.test(glob);
    return (leavesInBraces ? micromatch.braces(glob, { expand: true }) : [glob]).map((expanded) =>
      compile(folder, source, expanded),
    );
  });
}

/** The last glob that matches decides. */
export const matchesGlobs = (globs: readonly Glob[], path: string): boolean =>
  globs.findLast((glob) => glob.matches(path))?.excludes === false;

/** The paths of a listing that the globs could match, sorted. None is tried against them. */
export function withinReach(globs: readonly Glob[], listing: Listing): readonly string[] {
  const outermost = outermostOf(globs.filter((glob) => !glob.excludes).map((glob) => glob.base));
  const reach = (base: string): readonly string[] => {
    const under = listing.pathsUnder(base);
    return under.length === 0 && listing.has(base) ? [base] : under;
  };
  return outermost.length === 1 ? reach(outermost[0]!) : outermost.flatMap(reach).sort();
}
