import micromatch from 'micromatch';
import type { Glob } from '../../config/globs.ts';
import { extensionOf, isUnder, joinPath } from '../../shared/paths.ts';

/** Some of a config's globs, with the kinds of file that Korro takes from them. */
export interface RuleSet {
  readonly globs: readonly Rule[];
  /** Without them, files of any kind. */
  readonly extensions?: readonly string[];
}

export type Rule = Pick<Glob, 'base' | 'pattern' | 'excludes'>;

const SPECIAL = /[*?[\]{}()!|\\$:<>,]/g;

/** A glob for a plain path. Special characters become `?`, which all runners read alike, whereas their escapes differ. */
export const literalGlob = (path: string): string => path.replace(SPECIAL, '?');

export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const compile = (glob: string): RegExp => micromatch.makeRe(glob.replace(/^!/, ''), { dot: true, windows: false });
  const includes = globs.filter((glob) => !glob.startsWith('!')).map(compile);
  const excludes = globs.filter((glob) => glob.startsWith('!')).map(compile);
  return (path) => includes.some((glob) => glob.test(path)) && !excludes.some((glob) => glob.test(path));
}

function ending(extensions: RuleSet['extensions'] = []): string {
  const names = extensions.map((extension) => extension.slice(1));
  return names.length > 1 ? `.{${names.join(',')}}` : extensions.join('');
}

/** `isExact` is false where the globs match more than the rule does. */
function translate({ base, pattern, excludes }: Rule, { extensions }: RuleSet): { globs: string[]; isExact: boolean } {
  const under = (rest: string): string => joinPath(literalGlob(base), rest);
  const everything = under(`**/*${ending(extensions)}`);
  const isOfKind = (glob: string): boolean => extensions?.some((extension) => glob.endsWith(extension)) === true;
  const isPlain = literalGlob(base) === base;
  if (pattern === '') {
    if (isOfKind(base)) return { globs: [literalGlob(base)], isExact: isPlain };
    // A plain path may be a file or a folder, and only its extension can tell.
    const mayBeEither = !extensions && extensionOf(base) !== '';
    return { globs: mayBeEither ? [literalGlob(base), everything] : [everything], isExact: isPlain };
  }
  const patterns = /[[\]()!|\\$:<>]/.test(pattern) ? [] : micromatch.braces(pattern, { expand: true });
  if (patterns.length === 0 || patterns.some((expanded) => /[{},]|[^/]\*\*|\*\*[^/]/.test(expanded)))
    return { globs: [everything], isExact: false };
  const narrowed = patterns.map((expanded) =>
    expanded.replace(/(?<=^|\/)\*\*$/, '**/*').replace(/(?<=^|\/)\*$/, `*${ending(extensions)}`),
  );
  const keepsToKind = narrowed.every((expanded, i) => expanded !== patterns[i] || isOfKind(expanded));
  // To micromatch, `*.kt/**` matches the file `a.kt` too.
  const stems = excludes ? [] : patterns.map((expanded) => expanded.replace(/(\/\*\*)+$/, '')).filter(isOfKind);
  return { globs: [...narrowed, ...stems].map(under), isExact: isPlain && keepsToKind };
}

/** Korro reads `README.MD` and `Main.KT` too. One glob for every ending with a capital is shorter than all spellings. */
function inCapitals(globs: readonly string[], { extensions }: RuleSet): string[] {
  if (!extensions) return [];
  const anyOfKind = `*${ending(extensions)}`;
  return globs.filter((glob) => glob.endsWith(anyOfKind)).map((glob) => `${glob.slice(0, -anyOfKind.length)}*.*[A-Z]*`);
}

const shareKind = (a: RuleSet, b: RuleSet): boolean =>
  !a.extensions || a.extensions.some((extension) => b.extensions?.includes(extension) !== false);

/**
 * Globs that Nx and Turborepo both read, and that match at least the sets' files and the `named` ones. In a config the
 * last glob decides; in a runner an exclusion beats every glob of the task. So one is kept only where it can hide
 * nothing that another glob takes in: dropping an exclusion costs a cache miss at worst.
 */
export function portableGlobs(sets: readonly RuleSet[], named: readonly string[]): string[] {
  const all = sets.flatMap((set) =>
    set.globs.flatMap((rule, i) => {
      const { globs, isExact } = translate(rule, set);
      if (!rule.excludes) return [...globs, ...inCapitals(globs, set)];
      const rivals = sets.flatMap((other) =>
        other === set ? set.globs.slice(i + 1) : shareKind(set, other) ? other.globs : [],
      );
      const overlaps = ({ base, excludes }: Rule): boolean =>
        !excludes && (isUnder(base, rule.base) || isUnder(rule.base, base));
      const isSafe = isExact && !rivals.some(overlaps) && !named.some(globMatcher(globs));
      return isSafe ? globs.map((glob) => `!${glob}`) : [];
    }),
  );
  return [...new Set(all)];
}
