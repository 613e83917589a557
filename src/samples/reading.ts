// The options `asserts` and `imports`, which rewrite a test's code for readers. This file loads only if a doc uses one.
import type { Language, Span } from '../languages/language.ts';
import type { BlockOptions } from '../markdown/doc.ts';
import { assertionsIn } from './asserts/find.ts';
import { hidden } from './asserts/hide.ts';
import { replaceIn } from './asserts/replace.ts';
import { asResult } from './asserts/results.ts';
import type { Imported } from './imports/imported.ts';
import { importsAt, isPrivate, neededBy } from './imports/needed.ts';
import { printImports } from './imports/print.ts';
import type { Publication } from './imports/public-names.ts';
import type { Warn } from './markers/omissions.ts';
import { parseTree, type SyntaxTree } from './syntax/tree.ts';

/** What is known of the file that a sample is cut from. */
export interface SampleOrigin {
  readonly imports: readonly Imported[];
  /** For a script, where its imports of the repository's own files lead. */
  readonly publications: ReadonlyMap<Imported, Publication>;
  readonly path: string;
  readonly language: Language;
  /** Where the sample stands in the file. */
  readonly place: Span;
}

function withAssertions(tree: SyntaxTree, mode: 'results' | 'hide', imports: readonly Imported[]): string {
  const assertions = assertionsIn(tree, imports);
  if (assertions.length === 0) return tree.text;
  const edits =
    mode === 'hide' ? hidden(tree, assertions) : assertions.flatMap((assertion) => asResult(tree, assertion));
  return replaceIn(tree.text, edits).trimEnd();
}

function withImports(tree: SyntaxTree, imports: readonly Imported[], origin: SampleOrigin, warn?: Warn): string {
  const needed = neededBy(tree, imports).map((imported) => {
    const whyNot = 'only the code beside it can import by that path';
    const publication =
      origin.publications.get(imported) ?? (isPrivate(tree.dialect, imported) ? { whyNot } : undefined);
    if (!publication || !('whyNot' in publication)) return { ...imported, ...publication };
    warn?.({
      code: 'import-private',
      cause: `users cannot import ${imported.local || 'the names'} from ${imported.from} as ${origin.path} does, since ${publication.whyNot}`,
      remedy: 'export it and import it as users do, hide the line that uses it, or set imports=false',
    });
    return imported;
  });
  const gap = /^(?:import|from|use) /.test(tree.text) ? '\n' : '\n\n';
  return needed.length > 0 ? `${printImports(tree.dialect, needed)}${gap}${tree.text}`.trimEnd() : tree.text;
}

/** Rewrites the assertions first, so that an import which only an assertion needed is not shown. */
export function asDocWrites(code: string, origin: SampleOrigin, options: BlockOptions, warn?: Warn): string {
  const imports = importsAt(origin.imports, origin.place);
  const { asserts = 'keep' } = options;
  const text = asserts === 'keep' ? code : withAssertions(parseTree(code, origin.language), asserts, imports);
  return options.imports ? withImports(parseTree(text, origin.language), imports, origin, warn) : text;
}
