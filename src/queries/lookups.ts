// Foresees a doc's first queries from its directives. This is the only prediction: rendering reads just what it names,
// in batches, and a doc that was never rendered is known by it.
import type { Project } from '../config/project.ts';
import type { Block } from '../markdown/doc.ts';
import { defaultsFor } from '../samples/defaults.ts';
import { keyOf, tailOf } from '../samples/names.ts';
import { directiveTarget, scopeOf, type NameTarget, type Target } from '../samples/target.ts';
import { WordFilter, wordsOf } from './word-filter.ts';

/** What the directives of a doc, or the tags of a comment, ask for. */
export interface Directives {
  readonly imports: readonly { readonly value: string }[];
  readonly blocks: readonly Pick<Block, 'kind' | 'value' | 'literal' | 'importCount' | 'options'>[];
}

/** What a doc looks up, whether or not that is found. */
export interface Lookups {
  /** One for each block, in order. */
  readonly targets: readonly Target[];
  /** The last part of each name that it tries, with and without each suffix. */
  readonly tails: readonly string[];
  readonly globs: readonly NameTarget[];
  /** What its `API` directives name. */
  readonly symbols: readonly NameTarget[];
  /** Files that it shows. */
  readonly files: readonly string[];
  /** Files in which it looks names up. */
  readonly scopes: readonly string[];
  /** The last part of each name for which it shows a recorded output. */
  readonly outputs: readonly string[];
  /** A block links to a line, so it changes when its sample merely moves. */
  readonly linksToLines: boolean;
  /** A block rewrites its code, which goes by what the sample's file imports. */
  readonly rewritesCode: boolean;
  /** The targets of the blocks that show imports. For a script, these also depend on manifests and re-exports. */
  readonly importing: readonly Target[];
}

/** Whether a name is looked for among the project's samples, and not only in files that the doc names. */
const searchesProject = ({ name, scopes, pinned }: NameTarget): boolean =>
  !pinned && (scopes.length === 0 || tailOf(name) !== name || scopes.some((scope) => scope.name !== undefined));

export function lookupsOf(doc: string, { imports, blocks }: Directives, project: Project): Lookups {
  const origin = { doc, project: project.folder };
  const allScopes = imports.map(({ value }) => scopeOf(value, origin));
  const lookups = {
    targets: [] as Target[],
    tails: [] as string[],
    globs: [] as NameTarget[],
    symbols: [] as NameTarget[],
    files: [] as string[],
    scopes: [] as string[],
    outputs: [] as string[],
    linksToLines: false,
    rewritesCode: false,
    importing: [] as Target[],
  };
  let above: typeof allScopes = [];
  for (const block of blocks) {
    if (above.length !== block.importCount) {
      above = allScopes.slice(0, block.importCount);
      for (const { path } of above) if (path !== undefined) lookups.scopes.push(path);
    }
    const target = directiveTarget(block, above, origin);
    const options = project.config.options
      ? { ...defaultsFor(block.kind, project.config), ...block.options }
      : block.options;
    lookups.targets.push(target);
    lookups.linksToLines ||= options.link === true;
    lookups.rewritesCode ||= options.imports === true || (options.asserts ?? 'keep') !== 'keep';
    if (options.imports && target.type !== 'symbol') lookups.importing.push(target);
    if (target.type === 'file') {
      lookups.files.push(target.path);
      continue;
    }
    if (target.type === 'symbol') lookups.symbols.push(target);
    if (target.pinned) lookups.scopes.push(target.scopes[0]!.path!);
    if (block.kind === 'FUN' && project.outputs.length > 0) lookups.outputs.push(tailOf(target.name));
    if (target.type === 'symbol' || !searchesProject(target)) continue;
    if (target.type === 'glob') lookups.globs.push(target);
    else lookups.tails.push(tailOf(target.name), ...project.suffixes.map((suffix) => tailOf(target.name + suffix)));
  }
  return lookups;
}

/** The words that a file must hold for one of these lookups to find anything in it. */
export function wordsWantedBy(docs: readonly Lookups[]): WordFilter {
  const wanted = new WordFilter();
  for (const tail of docs.flatMap((doc) => doc.tails)) wanted.addName(tail);
  for (const { name, scopes } of docs.flatMap((doc) => doc.globs)) {
    for (const scope of scopes) if (scope.name !== undefined) wanted.addScope(keyOf(`${scope.name}::`));
    if (scopes.length > 0 && tailOf(name) === name) continue;
    wanted.fragments.add(wordsOf(name).reduce((longest, word) => (word.length > longest.length ? word : longest), ''));
  }
  return wanted;
}
