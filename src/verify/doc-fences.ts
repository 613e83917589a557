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
  /** The lines of `VERIFY` directives that say neither `on` nor `off`. */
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
  const inDoc = (lineInCode: number): number => lineInCode + line - 1;
  const imports = (expectedErrors.some((error) => IMPORT_ERRORS.includes(error)) ? [] : READERS[language](code))
    .map((imported) => ({ ...imported, line: inDoc(imported.line), statementLine: inDoc(imported.statementLine) }))
    .filter(({ line, statementLine }) => !excused.has(line) && !excused.has(statementLine));
  return { language, line, imports };
}

export const DOC_FENCES: Fact<DocFences> = {
  name: 'verify-docs',
  read({ text, path }) {
    const { fences, badSwitches } = readFences(text, path);
    const all = fences.map(snippetOf);
    const snippets = all.filter((snippet) => typeof snippet === 'object');
    const onJvm = snippets.filter(({ language }) => language === 'kotlin' || language === 'java');
    return {
      fences: snippets.map(fenceFactsOf),
      skipped: all.filter((snippet) => snippet === 'skipped').length,
      packages: onJvm.flatMap(({ language, code }) => readJvmHeader(code, language === 'java').namespace || []),
      badSwitches,
    };
  },
};
