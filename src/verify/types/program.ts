// One TypeScript program for all examples and the sources that they import. It emits and runs nothing.
import { dirname } from 'node:path';
import ts from 'typescript';
import { errorAt, type Diagnostic } from '../../shared/diagnostic.ts';
import { startProgress } from '../../shared/progress.ts';
import { faultOf } from './faults.ts';
import { OwnTypes } from './own-types.ts';
import type { ProgramFile } from './sources.ts';

/** A fence, or one file of a twoslash fence that has several. Plain JSON, as the faults are cached by it. */
export interface Example extends ProgramFile {
  readonly doc: string;
  /** The doc's line of the first line of `text`. */
  readonly line: number;
  /** The doc's lines, and the compiler's codes, for which the fence expects an error. */
  readonly expected: { readonly lines: readonly number[]; readonly codes: readonly number[] };
  /** True if it may add members to the repository's types, by itself or by a plugin. */
  readonly isExtended: boolean;
  /** The methods that any fence of its doc defines. */
  readonly docMethods: readonly string[];
}

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  experimentalDecorators: true,
  skipLibCheck: true,
  noEmit: true,
  types: [],
};

const ROOT = '/repository/';

function createProgram(files: readonly ProgramFile[]): ts.Program {
  const byName = new Map(files.map((file) => [ROOT + file.path, file]));
  const defaultLibrary = ts.getDefaultLibFilePath(OPTIONS).replaceAll('\\', '/');
  const readFile = (name: string): string | undefined =>
    byName.get(name)?.text ?? (dirname(name) === dirname(defaultLibrary) ? ts.sys.readFile(name) : undefined);
  const host: ts.CompilerHost = {
    readFile,
    fileExists: (name) => readFile(name) !== undefined,
    getSourceFile(name, options) {
      const text = readFile(name);
      return text === undefined ? undefined : ts.createSourceFile(name, text, options);
    },
    resolveModuleNameLiterals: (literals, from) =>
      literals.map(({ text }) => {
        const imports = byName.get(from)?.imports ?? {};
        const path = Object.hasOwn(imports, text) ? imports[text]! : undefined;
        const extension = /(\.d)?\.\w+$/.exec(path ?? '')?.[0];
        return { resolvedModule: extension ? { resolvedFileName: ROOT + path, extension } : undefined };
      }),
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getDefaultLibFileName: () => defaultLibrary,
    getCurrentDirectory: () => ROOT,
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => undefined,
  };
  return ts.createProgram([...byName.keys()], OPTIONS, host);
}

/** Where the first statement with a syntax error starts. From there on, the compiler only guesses at the code. */
function soundUntil(program: ts.Program, file: ts.SourceFile): number {
  const [error] = program.getSyntacticDiagnostics(file);
  return error ? (file.statements.findLast(({ pos }) => pos < error.start)?.pos ?? 0) : Infinity;
}

export function checkExamples(examples: Example[], sources: ProgramFile[], augmented: string[]): Diagnostic[] {
  const step = startProgress('Checking types', examples.length);
  step(0);
  const program = createProgram([...sources, ...examples]);
  const types = new OwnTypes(program, new Set(sources.map(({ path }) => ROOT + path)), new Set(augmented));
  return examples.flatMap(({ path, doc, line: start, expected, isExtended, docMethods }) => {
    const file = program.getSourceFile(ROOT + path)!;
    const end = soundUntil(program, file);
    const errors = program.getSemanticDiagnostics(file).filter(({ start = Infinity }) => start < end);
    step();
    return errors.flatMap((error): Diagnostic[] => {
      const line = start + file.getLineAndCharacterOfPosition(error.start!).line;
      if (expected.lines.includes(line) || expected.codes.includes(error.code)) return [];
      const isDefinedByDoc =
        error.code === 2339 && docMethods.includes(file.text.slice(error.start, error.start! + error.length!));
      const diagnostic = faultOf(types, error, isExtended || isDefinedByDoc);
      return diagnostic ? [errorAt(doc, { ...diagnostic, line })] : [];
    });
  });
}
