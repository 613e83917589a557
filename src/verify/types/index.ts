// The type level. Installed packages are never read, so its answer depends on the repository's own files alone.
import { cachedResult, textOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { JSX } from '../../languages/lexer/lexicons.ts';
import { tooDeep } from '../../languages/nesting.ts';
import { KorroError, type Diagnostic } from '../../shared/diagnostic.ts';
import { folderOf, joinPath } from '../../shared/paths.ts';
import { stemOf } from '../../packages/scripts.ts';
import { readFences } from '../fences.ts';
import type { OwnPackages } from '../script/own-packages.ts';
import { snippetOf, type Snippet } from '../snippet.ts';
import { AUGMENTATION, augmentedInterfaces } from './augmented.ts';
import type { Example } from './program.ts';
import { readSources, specifiersIn } from './sources.ts';

const FILE_MARK = /^(?=\/\/ *@filename:)/m;
const METHOD = /^[ \t]+(?:async )?([\w$]+)\(.*\{$/gm;
const HAS_JSX = /<\/|\/>/;

/** TypeScript gives `require` a type only in the form `import a = require('a')`. */
const withTypedRequires = (code: string): string =>
  code.replace(
    /^(?:const|let|var) +(\{[^{}]*\}|[\w$]+) *= *(require\([^()\n]*\))/gm,
    (_, target: string, call: string, at: number) => `import module${at} = ${call}; const ${target} = module${at}`,
  );

/** The files of a fence, each with the name by which the others import it. Most fences are one file. */
function filesOf(doc: string, snippet: Snippet): { name: string; line: number; code: string; path: string }[] {
  const folder = `${doc}/${snippet.line}`;
  let nextLine = snippet.line;
  return snippet.code.split(FILE_MARK).map((code) => {
    const line = nextLine;
    nextLine += code.split('\n').length - 1;
    const name = joinPath(folder, /^\/\/ *@filename: *(\S+)/.exec(code)?.[1] ?? 'index.ts');
    return { name, line, code, path: `${folder}-${line}${HAS_JSX.test(code) ? '.tsx' : '.ts'}` };
  });
}

function examplesOf(packages: OwnPackages, doc: string, snippet: Snippet, docMethods: string[]): Promise<Example[]> {
  const expected = { lines: [...snippet.excused], codes: snippet.expectedErrors };
  const parts = filesOf(doc, snippet);
  const examples = parts.map(async ({ name, line, path, code }) => {
    const imports: [string, string][] = [];
    const others: string[] = [];
    const owners = new Set<string>();
    for (const specifier of specifiersIn(code)) {
      const sibling = parts.find((part) => stemOf(part.name) === stemOf(joinPath(folderOf(name), specifier)));
      const { owner, sources, doubt } = await packages.find(specifier);
      const target = specifier.startsWith('.') ? sibling?.path : doubt ? undefined : sources[0];
      if (target !== undefined) imports.push([specifier, target]);
      else others.push(specifier);
      if (owner) owners.add(/[\w]+/.exec(owner.name!)![0]);
    }
    // A plugin is named after the library that it extends.
    const hasPlugin = others.some((from) => !from.startsWith('.') && [...owners].some((word) => from.includes(word)));
    // A row of dots stands for code that is left out. An augmentation is cut off, as it would reach every example.
    const text = withTypedRequires(code)
      .replace(/^[ \t]*(\.\.\.|…),?[ \t]*$/gm, '')
      .replace(AUGMENTATION, '$&?');
    const isExtended = hasPlugin || code.search(AUGMENTATION) >= 0;
    return { doc, line, expected, path, text, imports: Object.fromEntries(imports), isExtended, docMethods };
  });
  return Promise.all(examples);
}

function explainOverflow(error: unknown): never {
  if (!(error instanceof RangeError)) throw error;
  throw new KorroError({
    code: 'limit-exceeded',
    cause: 'a fence, or a source that it imports, nests too deep for the TypeScript compiler',
    remedy: 'find the doc by verifying fewer paths, and put VERIFY off above the fence',
  });
}

/** The faults in the fences that start at each doc's `scriptLines`. */
export async function findTypeFaults(
  view: View,
  packages: OwnPackages,
  docs: readonly { readonly path: string; readonly scriptLines: readonly number[] }[],
): Promise<Diagnostic[]> {
  const examples: Example[] = [];
  for (const { path, scriptLines } of docs.filter((doc) => doc.scriptLines.length > 0)) {
    const text = await textOf(view, path);
    if (typeof text !== 'string') continue;
    const methods = [...text.matchAll(METHOD)].map(([, name]) => name!);
    for (const snippet of readFences(text, path).fences.map(snippetOf))
      if (typeof snippet === 'object' && scriptLines.includes(snippet.line) && !tooDeep(snippet.code, JSX))
        examples.push(...(await examplesOf(packages, path, snippet, methods)));
  }
  if (examples.length === 0) return [];
  const ownPaths = new Set(examples.map(({ path }) => path));
  const entries = examples.flatMap(({ imports }) => Object.values(imports)).filter((path) => !ownPaths.has(path));
  const sources = await readSources(view, packages, entries);
  const augmented = await augmentedInterfaces(view);
  return cachedResult(view, 'verify-types', JSON.stringify([examples, sources, augmented]), () =>
    import('./program.ts')
      .then(({ checkExamples }) => checkExamples(examples, sources, augmented))
      .catch(explainOverflow),
  );
}
