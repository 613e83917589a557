// What a Python module binds at its top level. The list may have too many names, and says so if it may have too few.
import { saysGenerated } from '../verdict.ts';
import { readPythonImports, statementsOf, type Statement } from './statements.ts';

export interface ModuleFacts {
  readonly names: readonly string[];
  /** Those of the names that an import binds. */
  readonly imported: readonly string[];
  /** The names in `__all__`, if it is one plain list. */
  readonly all?: readonly string[];
  /** The modules of `from … import *`, as written. */
  readonly stars: readonly string[];
  /** The modules that it imports, as written. */
  readonly modules: readonly string[];
  /** Why there may be more names, as a phrase that follows the file's path. */
  readonly doubt?: string;
  /** True if it may make submodules that have no file. */
  readonly makesModules: boolean;
}

const NAME = /[\p{L}_][\p{L}\d_]*/gu;
const DEFINITION = /^(?:async\s+def|def|class)\s+([\p{L}\d_]+)/u;

/** The statements that run in the module's own scope, under `if` and `try` too. */
function topLevel(statements: readonly Statement[]): Statement[] {
  let scopeIndent = Infinity;
  return statements.filter(({ code, indent }) => {
    if (indent > scopeIndent) return false;
    scopeIndent = DEFINITION.test(code) ? indent : Infinity;
    return true;
  });
}

function namesBoundBy(code: string): string[] {
  const defined = DEFINITION.exec(code)?.[1];
  if (defined !== undefined) return [defined];
  const withoutCalls = code.replace(/(?<=[\w\]])\((?:[^()]|\([^()]*\))*\)/g, '');
  const targets = [
    /^[^]*(?<![=!<>])=(?!=)/.exec(withoutCalls)?.[0],
    /^[\p{L}\d_]+(?=\s*:)/u.exec(code)?.[0],
    /^for\b([^]*?)\bin\b/.exec(code)?.[1],
    ...(code.match(/(?<=\bas\s+)[\p{L}\d_]+|[\p{L}\d_]+(?=\s*:=)/gu) ?? []),
  ];
  return targets.join(' ').match(NAME) ?? [];
}

const codeOf = (statements: readonly Statement[]): string => statements.map(({ code }) => code).join('\n');

export function readModuleFacts(text: string): ModuleFacts {
  const statements = statementsOf(text);
  const top = topLevel(statements);
  const [code, topCode] = [codeOf(statements), codeOf(top)];
  const aboutAll = top
    .filter(({ code }) => /\b__all__\b/.test(code))
    .map(({ code, offset }) => ({ code, written: text.slice(offset, offset + code.length).replace(/#.*/g, '') }));
  const listed = aboutAll.flatMap(({ written }) => written.match(/(?<=['"])[\p{L}\d_]+(?=['"])/gu) ?? []);
  const isPlainList = aboutAll.length === 1 && /^__all__[^=+]*=\s*[[(][\s,]*[\])]\s*$/.test(aboutAll[0]!.code);
  const globals = (code.match(/^global .*/gm) ?? []).flatMap((statement) => statement.match(NAME) ?? []);
  const imports = readPythonImports(topCode);
  const imported = imports.flatMap(({ alias = '*' }) => (alias === '*' ? [] : alias));
  const bound = [...imported, ...top.flatMap(({ code }) => namesBoundBy(code)), ...globals];
  const makesModules =
    /\bsys\.(modules\[[^\]\n]*\]\s*=(?!=)|modules\.(update|setdefault)|meta_path)|\b__path__\s*[+=.]/.test(code);
  const writesNames =
    /\bglobals\(\)|\bsys\.modules\[__name__\]/.test(code) ||
    /(?<![\w.])((locals|vars)\(\)|(exec|setattr)\()|^[\w.]+\([^)]*\b__name__\b|\bglobal_enum\b/m.test(
      topCode.replace(/^(warnings|log\w*)\..*/gm, ''),
    );
  const doubts = {
    'has a __getattr__': bound.includes('__getattr__'),
    'makes names as it runs': makesModules || writesNames,
    'is generated': saysGenerated(text),
  };
  return {
    names: [...new Set(bound)],
    imported,
    all: isPlainList ? listed : undefined,
    stars: imports.filter(({ name }) => name === '*').map(({ module }) => module),
    modules: [...new Set(readPythonImports(code).map(({ module }) => module))],
    doubt: Object.entries(doubts).find(([, holds]) => holds)?.[0],
    makesModules,
  };
}
