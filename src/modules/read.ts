// What one script imports and exports. It is a pure function of the file's text and last extension.
import type { Comment, Node, ParseResult } from 'oxc-parser';
import type { ParseError } from '../languages/language.ts';
import { tooDeep } from '../languages/nesting.ts';
import { parseWithOxc } from '../languages/typescript/oxc.ts';
import { killsParser, langOf, lexiconOf, syntaxErrorOf, TOO_DEEP } from '../languages/typescript/parse.ts';
import { fencesIn, rewriteAround } from '../markdown/fences.ts';
import { countWhile } from '../shared/lines.ts';
import { extensionOf } from '../shared/paths.ts';
import { SYNTAX_ERROR, type ModuleBinding, type ModuleRecord } from './binding.ts';
import { assignedExports, requiredBy } from './commonjs.ts';
import { bindingsOf, moduleBlocksIn, type WrittenBinding, type WrittenBindings } from './statements.ts';

export interface ParsedModule extends WrittenBindings, Pick<ModuleRecord, 'isCommonJs' | 'doubt'> {
  readonly statements: readonly Node[];
  readonly comments: readonly Comment[];
  /** True if only a declaration file may be written so. */
  readonly isAmbient?: boolean;
  /** The inside of `declare module`, where a file that is no module itself describes a package with that block. */
  readonly described?: readonly Node[];
  readonly error?: ParseError;
}

function parse(text: string, extension: string): Pick<ParsedModule, 'statements' | 'comments' | 'isAmbient' | 'error'> {
  const deep = tooDeep(text, lexiconOf(extension)) ?? (killsParser(text, langOf(extension)) ? TOO_DEEP : undefined);
  if (deep) return { statements: [], comments: [], error: deep };
  const parseAs = (lang: 'ts' | 'tsx' | 'jsx' | 'dts', sourceType: 'module' | 'commonjs' = 'module'): ParseResult =>
    parseWithOxc('source', text, { lang, sourceType, preserveParens: false });
  const first = parseAs(langOf(extension));
  const mayBeAmbient = extension.endsWith('ts');
  // CommonJS allows what a module does not, such as `return` at the top level. And facts are cached by the last
  // extension alone, so a .d.ts file has to be recognised by its text.
  const again = (): ParseResult => (mayBeAmbient ? parseAs('dts') : parseAs('jsx', 'commonjs'));
  const second = first.errors.length > 0 && extension !== '.tsx' ? again() : undefined;
  const { program, comments, errors } = second?.errors.length === 0 ? second : first;
  return {
    statements: program.body,
    comments,
    isAmbient: mayBeAmbient && second?.errors.length === 0,
    error: errors[0] && syntaxErrorOf(errors[0]),
  };
}

export const definesTypes = (comment: string): boolean => /(^|\s)@(typedef|callback)\b/.test(comment);

/** The doc comments between the statements that declare types with `@typedef` or `@callback`. */
export const typeCommentsIn = ({ statements, comments }: Pick<ParsedModule, 'statements' | 'comments'>): Comment[] =>
  comments.filter(
    ({ value, start }) =>
      value.startsWith('*') &&
      definesTypes(value) &&
      (statements[countWhile(statements, (node) => node.start < start) - 1]?.end ?? 0) <= start,
  );

/** JavaScript exports each such type. `@typedef {import('./a.js').B} B` is how it re-exports one. */
function typesExportedBy({ value }: Comment): WrittenBindings {
  const text = value.replace(/\n[ \t]*\* ?/g, '\n');
  let tags = rewriteAround(text, fencesIn(text, 'comment'), { fence: () => '' });
  const aliases = [...tags.matchAll(/@typedef\s*\{\s*import\(['"]([^'"]+)['"]\)\.([\w$]+)\s*\}\s*([\w$]+)/g)];
  // Types go from the inside out, since one may have braces of its own.
  for (let before; before !== tags;) [before, tags] = [tags, tags.replace(/\{[^{}]*\}/g, ' ')];
  const names = [...tags.matchAll(/(?<=[\s*])@(?:typedef|callback)\s+([\w$.]+)/g)].map(([, name]) => name!);
  return {
    imports: aliases.map(([, from, path, name]) => ({ name: name!, path: path!, from })),
    exports: names.map((name) => ({ name, path: name })),
  };
}

const isModuleSyntax = ({ type }: Node): boolean => /^(TS)?(Import|Export)/.test(type);
const fitsDeclarationFile = (node: Node): boolean =>
  isModuleSyntax(node) || /^TS(Interface|TypeAlias|Namespace)/.test(node.type) || ('declare' in node && !!node.declare);

export function parseModule(text: string, extension: string): ParsedModule {
  const parsed = parse(text, extension);
  const { statements, error } = parsed;
  const isJavaScript = extension.includes('j');
  const isModule = statements.some(isModuleSyntax);
  const [block, otherBlock] = isModule ? [] : moduleBlocksIn(statements);
  const described = otherBlock ? undefined : block?.inside;
  const mayBeAmbient = !isJavaScript && isModule && statements.every(fitsDeclarationFile);
  const stated = bindingsOf(described ?? statements, mayBeAmbient || described !== undefined);
  const imports = [...stated.imports, ...statements.flatMap(requiredBy)];
  // Beside `export` statements, `exports` is an ordinary name.
  const assigned =
    stated.exports.length === 0 && text.includes('exports') ? assignedExports(statements, imports) : undefined;
  const types = isJavaScript ? typeCommentsIn(parsed).map(typesExportedBy) : [];
  const exports: WrittenBinding[] = [
    ...(described ? stated.exports.map((binding) => ({ ...binding, isAmbient: undefined })) : stated.exports),
    ...(assigned?.exports ?? []),
    ...types.flatMap((type) => type.exports),
  ];
  // `module.exports = require(…)` passes on that module's names, and adds nothing to them.
  const isOneValue = ({ isWholeModule, place }: WrittenBinding): boolean =>
    !!isWholeModule && !exports.some((star) => star.name === '*' && star.place!.start >= place!.start);
  const doubts = {
    [SYNTAX_ERROR]: error,
    'exports one value, whose members only a compiler knows': exports.some(isOneValue),
    'computes its exports': assigned?.isComputed,
    'has no exports that Korro can read': exports.length === 0,
  };
  return {
    ...parsed,
    described,
    imports: [...imports, ...types.flatMap((type) => type.imports)],
    exports,
    isCommonJs: assigned && (assigned.exports.length > 0 || assigned.isComputed),
    doubt: Object.entries(doubts).find(([, holds]) => holds)?.[0],
  };
}

export const withoutSyntax = (binding: WrittenBinding): ModuleBinding =>
  ({ ...binding, place: undefined, value: undefined }) as ModuleBinding;

/** What following a script's exports takes. It holds no position, so an edit inside a function leaves it the same. */
export function readModule(text: string, path: string): ModuleRecord {
  const { imports, exports, isCommonJs, doubt } = parseModule(text, extensionOf(path));
  const used = new Set([...exports, ...imports].flatMap(({ from, path }) => (from === undefined ? path : [])));
  return {
    imports: imports.filter(({ name }) => used.has(name)),
    exports: exports.map(withoutSyntax),
    isCommonJs,
    doubt,
  };
}
