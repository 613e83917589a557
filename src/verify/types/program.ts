// One TypeScript program for all examples and the sources that they import. It emits and runs nothing.
import { dirname } from 'node:path';
import ts from 'typescript';
import type { UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { startProgress } from '../../shared/progress.ts';
import { faultOf } from './faults.ts';
import { OwnTypes } from './own-types.ts';
import type { ProgramFile } from './sources.ts';

export interface Example extends ProgramFile {
  /** True if it may add members to the repository's types, by itself or by a plugin. */
  readonly isExtended: boolean;
  /** The methods that any fence of its doc defines. */
  readonly docMethods: readonly string[];
}

export interface TypeFault {
  /** The example's. */
  readonly path: string;
  /** Counted from 0. */
  readonly line: number;
  readonly errorCode: number;
  readonly diagnostic: UnplacedDiagnostic;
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

export function checkExamples(
  examples: readonly Example[],
  sources: readonly ProgramFile[],
  augmented: readonly string[],
): TypeFault[] {
  const step = startProgress('Checking types', examples.length);
  step(0);
  const program = createProgram([...sources, ...examples]);
  const types = new OwnTypes(program, new Set(sources.map(({ path }) => ROOT + path)), new Set(augmented));
  return examples.flatMap(({ path, isExtended, docMethods }) => {
    const file = program.getSourceFile(ROOT + path)!;
    const end = soundUntil(program, file);
    const errors = program.getSemanticDiagnostics(file).filter(({ start = Infinity }) => start < end);
    step();
    return errors.flatMap((error) => {
      const isDefinedByDoc =
        error.code === 2339 && docMethods.includes(file.text.slice(error.start, error.start! + error.length!));
      const diagnostic = faultOf(types, file, error, isExtended || isDefinedByDoc);
      const { line } = file.getLineAndCharacterOfPosition(error.start!);
      return diagnostic ? { path, line, errorCode: error.code, diagnostic } : [];
    });
  });
}
