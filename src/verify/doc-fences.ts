// What the hand-written fences of one doc import. It depends on the doc alone, so it is cached.
import type { Fact } from '../queries/files.ts';
import { readFences } from './fences.ts';
import { readJvmHeader } from './jvm/imports.ts';
import { readPythonImports } from './python/statements.ts';
import { readScriptImports } from './script/imports.ts';
import { snippetOf, type Snippet, type SnippetLanguage } from './snippet.ts';
import type { Import } from './verdict.ts';

export interface FenceFacts {
  readonly language: SnippetLanguage;
  /** The doc's line of the first line of code. */
  readonly line: number;
  /** With the doc's line numbers. */
  readonly imports: readonly Import[];
}

export interface DocFences {
  readonly fences: readonly FenceFacts[];
  /** How many fences ask not to be checked. */
  readonly skipped: number;
  /** The Kotlin and Java packages that its fences declare. */
  readonly packages: readonly string[];
  readonly badSwitches: readonly number[];
}

const READERS: Readonly<Record<SnippetLanguage, (code: string) => readonly Import[]>> = {
  script: readScriptImports,
  python: readPythonImports,
  kotlin: (code) => readJvmHeader(code, false).imports,
  java: (code) => readJvmHeader(code, true).imports,
};

/** The TypeScript errors for a module or a name that is not there. */
const IMPORT_ERRORS = [1192, 2305, 2307, 2459, 2460, 2613, 2614, 2724];

function fenceFactsOf({ language, line, code, excused, expectedErrors }: Snippet): FenceFacts {
  const imports = (expectedErrors.some((error) => IMPORT_ERRORS.includes(error)) ? [] : READERS[language](code))
    .map((one) => ({ ...one, line: one.line + line - 1, statementLine: one.statementLine + line - 1 }))
    .filter((one) => !excused.has(one.line) && !excused.has(one.statementLine));
  return { language, line, imports };
}

function readDocFences(text: string, path: string): DocFences {
  const { fences, badSwitches } = readFences(text, path);
  const all = fences.map(snippetOf);
  const snippets = all.filter((one) => typeof one === 'object');
  return {
    fences: snippets.map(fenceFactsOf),
    skipped: all.filter((one) => one === 'skipped').length,
    packages: snippets.flatMap(
      ({ language, code }) =>
        (/kotlin|java/.test(language) && readJvmHeader(code, language === 'java').namespace) || [],
    ),
    badSwitches,
  };
}

export const DOC_FENCES: Fact<DocFences> = { name: 'verify-docs', read: ({ text, path }) => readDocFences(text, path) };
