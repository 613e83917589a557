import type { Project } from '../config/project.ts';
import { defaultsFor } from '../samples/defaults.ts';
import { keyOf, tailOf } from '../samples/names.ts';
import { mayBePath, scopeOf, directiveTarget, type NameTarget, type Target } from '../samples/target.ts';
import { readingOf, type DocFacts } from './facts.ts';
import { lastWordOf, wordsOf, type WordFilter } from './word-filter.ts';

/** A doc's edges in the graph: what it looks up, whether or not that is found. */
export interface Dependencies {
  /** One for each block, in order. */
  readonly targets: readonly Target[];
  /** The last part of each name that it tries, with and without each suffix. */
  readonly tails: readonly string[];
  readonly globs: readonly NameTarget[];
  /** What its `API` directives name. Which files these depend on shows only when they are rendered. */
  readonly symbols: readonly NameTarget[];
  /** Files that it shows. */
  readonly files: readonly string[];
  /** Files in which it looks names up. */
  readonly scopes: readonly string[];
  /** The last part of each name for which it shows a recorded output. */
  readonly outputs: readonly string[];
  /** A block links to a line, so it changes when its sample merely moves. */
  readonly linked: boolean;
  /** A block depends on what its sample's file imports. */
  readonly readsImports: boolean;
  /** The targets of the blocks that show imports. For a script, these also depend on manifests and re-exports. */
  readonly importing: readonly Target[];
}

/** Whether a name is looked for among the project's samples, and not only in files that the doc names. */
const searchesProject = ({ name, scopes, pinned }: NameTarget): boolean =>
  !pinned && (scopes.length === 0 || tailOf(name) !== name || scopes.some((scope) => scope.name !== undefined));

export function dependenciesOf(doc: string, { imports, directives: asks }: DocFacts, project: Project): Dependencies {
  const origin = { doc, project: project.folder };
  const allScopes = imports.map((value) => scopeOf(value, origin));

  const found = {
    targets: [] as Target[],
    tails: [] as string[],
    globs: [] as NameTarget[],
    symbols: [] as NameTarget[],
    files: [] as string[],
    scopes: [] as string[],
    outputs: [] as string[],
    linked: false,
    readsImports: false,
    importing: [] as Target[],
  };
  let above: typeof allScopes = [];
  for (const { 0: kind, 1: value, 2: importCount, 3: literal, 4: link, 5: own = 0 } of asks) {
    const isNewScope = above.length !== importCount;
    if (isNewScope) above = allScopes.slice(0, importCount);
    const target = directiveTarget({ kind, value, literal: literal === 1 }, above, origin);
    found.targets.push(target);
    const defaults = project.config.options && defaultsFor(kind, project.config);
    const reading = defaults ? Math.max(own, readingOf(defaults)) : own;
    found.linked ||= link === 1 || defaults?.link === true;
    found.readsImports ||= reading > 0;
    if (reading === 2 && target.type !== 'symbol') found.importing.push(target);
    if (isNewScope) for (const { path } of above) if (path !== undefined) found.scopes.push(path);
    if (target.type === 'file') {
      found.files.push(target.path);
      continue;
    }
    if (target.type === 'symbol') found.symbols.push(target);
    if (target.pinned) found.scopes.push(target.scopes[0]!.path!);
    if (kind === 'FUN' && project.outputs.length > 0) found.outputs.push(tailOf(target.name));
    if (!searchesProject(target)) continue;
    if (target.type === 'glob') found.globs.push(target);
    else found.tails.push(tailOf(target.name), ...project.suffixes.map((suffix) => tailOf(target.name + suffix)));
  }
  return found;
}

/**
 * Returns the test of whether a doc could depend on files that hold just these words. It is sure only of plain names,
 * and is many times as quick as `dependenciesOf`.
 */
export function mayDependTest(words: ReadonlySet<string>, { suffixes }: Project): (doc: DocFacts) => boolean {
  const stems = new Set(words);
  for (const suffix of suffixes)
    for (const word of words) if (word.endsWith(suffix)) stems.add(word.slice(0, -suffix.length));
  // After a suffix such as " (async)", a name no longer ends in its own last word.
  const hasOddSuffix = words.size > 0 && suffixes.some((suffix) => lastWordOf(suffix) !== suffix);
  const isThere = (word: string): boolean => words.size > 0 && (word === '' || stems.has(word));
  return ({ imports, directives }) =>
    hasOddSuffix ||
    imports.some(mayBePath) ||
    directives.some(
      ({ 0: kind, 1: value }) =>
        (kind !== 'FUN' && kind !== 'DECL') || value.includes('#') || isThere(lastWordOf(value)),
    );
}

/** Adds the words that a file must hold for a doc to depend on it. */
export function addWords(wanted: WordFilter, { tails, globs }: Dependencies): void {
  for (const tail of tails) wanted.addName(tail);
  for (const { name, scopes } of globs) {
    for (const scope of scopes) if (scope.name !== undefined) wanted.addScope(keyOf(`${scope.name}::`));
    if (scopes.length > 0 && tailOf(name) === name) continue;
    wanted.fragments.add(wordsOf(name).reduce((longest, word) => (word.length > longest.length ? word : longest), ''));
  }
}

/**
 * A word of each name that a doc looks up. A source or a recorded output that lacks them all cannot affect it.
 * `undefined` if any of them can, as with a glob.
 */
export function wordsLookedUp({ tails, outputs, globs }: Dependencies): string[] | undefined {
  const words = new Set([...tails, ...outputs].map((tail) => lastWordOf(tail) || (wordsOf(tail).at(-1) ?? '')));
  return globs.length > 0 || words.has('') ? undefined : [...words];
}
