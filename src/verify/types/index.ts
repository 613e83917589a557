// The type level. Installed packages are never read, so its answer depends on the repository's own files alone.
import { cachedResult, textOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { tooDeep } from '../../languages/nesting.ts';
import { KorroError, type Diagnostic } from '../../shared/diagnostic.ts';
import { groupBy } from '../../shared/groups.ts';
import { folderOf, joinPath } from '../../shared/paths.ts';
import { SCRIPT_ENDING } from '../../packages/scripts.ts';
import { readFences } from '../fences.ts';
import type { OwnPackages } from '../script/own-packages.ts';
import { snippetOf, type Snippet } from '../snippet.ts';
import { AUGMENTATION, augmentedInterfaces } from './augmented.ts';
import type { Example, TypeFault } from './program.ts';
import { readSources, specifiersIn } from './sources.ts';

/** A fence, or one file of a twoslash fence that has several. */
interface PlacedExample extends Example {
  readonly doc: string;
  readonly line: number;
  readonly snippet: Snippet;
}

const FILE_MARK = /^(?=\/\/ *@filename:)/m;
const METHOD = /^[ \t]+(?:async )?([\w$]+)\(.*\{$/gm;
const HAS_JSX = /<\/|\/>/;

/** TypeScript gives `require` a type only in the form `import a = require('a')`. */
const withTypedRequires = (code: string): string =>
  code.replace(
    /^(?:const|let|var) +(\{[^{}]*\}|[\w$]+) *= *(require\([^()\n]*\))/gm,
    (_, target: string, call: string, at: number) => `import module${at} = ${call}; const ${target} = module${at}`,
  );

const stemOf = (path: string): string => path.replace(SCRIPT_ENDING, '').replace(/\/index$/, '');

async function examplesOf(
  packages: OwnPackages,
  doc: string,
  snippet: Snippet,
  docMethods: readonly string[],
): Promise<PlacedExample[]> {
  const folder = `${doc}/${snippet.line}`;
  let line = snippet.line;
  const parts = snippet.code.split(FILE_MARK).map((code) => {
    const name = /^\/\/ *@filename: *(\S+)/.exec(code)?.[1] ?? 'index.ts';
    const part = {
      name: joinPath(folder, name),
      line,
      path: `${folder}-${line}${HAS_JSX.test(code) ? '.tsx' : '.ts'}`,
      code,
    };
    line += code.split('\n').length - 1;
    return part;
  });
  const examples = parts.map(async ({ name, line, path, code }) => {
    const imports: [string, string][] = [];
    const others: string[] = [];
    const owners = new Set<string>();
    for (const specifier of specifiersIn(code)) {
      const sibling = parts.find((one) => stemOf(one.name) === stemOf(joinPath(folderOf(name), specifier)));
      const { owner, sources, doubt } = await packages.find(specifier);
      const target = specifier.startsWith('.') ? sibling?.path : doubt ? undefined : sources[0];
      if (target !== undefined) imports.push([specifier, target]);
      else others.push(specifier);
      if (owner) owners.add(/[\w]+/.exec(owner.name!)![0]);
    }
    // A plugin is named after the library that it extends.
    const hasPlugin = others.some((one) => !one.startsWith('.') && [...owners].some((word) => one.includes(word)));
    // A row of dots stands for code that is left out. An augmentation is cut off, as it would reach every example.
    const text = withTypedRequires(code)
      .replace(/^[ \t]*(\.\.\.|…),?[ \t]*$/gm, '')
      .replace(AUGMENTATION, '$&?');
    const isExtended = hasPlugin || code.search(AUGMENTATION) >= 0;
    return { doc, line, snippet, path, text, imports: Object.fromEntries(imports), isExtended, docMethods };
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

/** The faults of each doc, in the fences that start at its `scriptLines`. */
export async function findTypeFaults(
  view: View,
  packages: OwnPackages,
  docs: readonly { readonly path: string; readonly scriptLines: readonly number[] }[],
): Promise<Map<string, Diagnostic[]>> {
  const examples: PlacedExample[] = [];
  for (const { path, scriptLines } of docs.filter((doc) => doc.scriptLines.length > 0)) {
    const text = await textOf(view, path);
    if (typeof text !== 'string') continue;
    const methods = [...text.matchAll(METHOD)].map(([, name]) => name!);
    for (const snippet of readFences(text, path).fences.map(snippetOf))
      if (typeof snippet === 'object' && scriptLines.includes(snippet.line) && !tooDeep(snippet.code, '.tsx'))
        examples.push(...(await examplesOf(packages, path, snippet, methods)));
  }
  if (examples.length === 0) return new Map();
  const byPath = new Map(examples.map((example) => [example.path, example]));
  const entries = examples.flatMap(({ imports }) => Object.values(imports)).filter((path) => !byPath.has(path));
  const sources = await readSources(view, packages, entries);
  const augmented = await augmentedInterfaces(view);

  const faults = await cachedResult<TypeFault[]>(
    view,
    'verify-types',
    JSON.stringify([examples, sources, augmented]),
    () =>
      import('./program.ts')
        .then(({ checkExamples }) => checkExamples(examples, sources, augmented))
        .catch(explainOverflow),
  );

  const diagnostics = faults.flatMap(({ path, line, errorCode, diagnostic }): Diagnostic[] => {
    const { doc, snippet, line: start } = byPath.get(path)!;
    const isExpected = snippet.excused.has(start + line) || snippet.expectedErrors.includes(errorCode);
    return isExpected ? [] : [{ ...diagnostic, severity: 'error', path: doc, line: start + line }];
  });
  return groupBy(diagnostics, ({ path }) => path);
}
