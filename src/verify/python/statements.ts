// Splits Python into statements and reads its imports. It needs no valid program, so fences and sources share it.
import { PYTHON } from '../../languages/lexer/lexicons.ts';
import { lineFinder } from '../../shared/lines.ts';
import { blankLiterals } from '../blank.ts';
import type { Import } from '../verdict.ts';

export interface Statement {
  /** With its strings and comments blanked, and without its indent. */
  readonly code: string;
  readonly offset: number;
  readonly indent: number;
}

/** The logical lines of a module. */
export function statementsOf(text: string): Statement[] {
  const code = blankLiterals(text, PYTHON);
  const statements: Statement[] = [];
  let [start, depth] = [0, 0];
  for (const { index, 0: mark } of code.matchAll(/\\\n|[([{}\])\n]|$/g)) {
    if (mark.length === 1 && mark !== '\n') depth = Math.max(0, depth + ('([{'.includes(mark) ? 1 : -1));
    else if (mark === '' || (mark === '\n' && depth === 0)) {
      const indent = code.slice(start, index).search(/\S/);
      if (indent >= 0) statements.push({ code: code.slice(start + indent, index), offset: start + indent, indent });
      start = index + 1;
    }
  }
  return statements;
}

const IMPORT =
  /(?=from|import)(?<=^[ \t]*|[;:] ?)(?:from[ \t]+(?<module>[\p{L}\d_.]+)[ \t]+)?import\b(?<list>[ \t]*\([^()]*\)|(?:[^\n;\\]|\\\n)+)/dgmu;
const ITEM =
  /(?<=^|[,(])([\s\\]*)([\p{L}_][\p{L}\d_]*(?:\.[\p{L}\d_]+)*|\*)(?:\s+as\s+([\p{L}\d_]+))?(?=[\s\\]*(?:[,)]|$))/gu;

export interface PythonImport extends Import {
  /** The name that it binds. */
  readonly alias?: string;
}

/** Each module that is imported, followed by each name that is taken from it. */
export function readPythonImports(text: string): PythonImport[] {
  const code = blankLiterals(text, PYTHON);
  const lineOf = lineFinder(code);
  return [...code.matchAll(IMPORT)].flatMap(({ index, groups, indices }): PythonImport[] => {
    const { module, list } = groups!;
    const statementLine = lineOf(index);
    const items = [...list!.matchAll(ITEM)].map(({ index: at, 1: lead, 2: name, 3: alias }) => ({
      statementLine,
      line: lineOf(indices!.groups!.list![0] + at + lead!.length),
      alias: alias ?? name!.split('.')[0],
      ...(module === undefined ? { module: name! } : { module, name }),
    }));
    return module === undefined ? items : [{ module, line: statementLine, statementLine }, ...items];
  });
}
