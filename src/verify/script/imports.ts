// Reads imports by their shape alone, because many fences are fragments that no parser accepts.
import { JSX } from '../../languages/lexer/lexicons.ts';
import { lineFinder } from '../../shared/lines.ts';
import { blankLiterals } from '../blank.ts';
import type { Import } from '../verdict.ts';

const SPECIFIER = String.raw`(?<quote>['"])(?<module>[^'"\n]+)\k<quote>`;
const STATEMENT = new RegExp(
  String.raw`(?=import|export)(?<=^[ \t]*|; ?)(?:import\s*|(?:import|export)\b(?<clause>[\w$, \t*]{0,200}(?:\n?\{[^{}]*\})?)\s*from\s*)${SPECIFIER}`,
  'dgm',
);
const CALL = new RegExp(
  String.raw`(?:\{(?<pattern>[^{}]*)\}\s*=\s*(?<awaited>await\s+)?)?(?<![\w$.])(?<callee>require|import)\(\s*${SPECIFIER}\s*\)(?:\.(?<member>[\w$]+))?`,
  'dg',
);

/** Blanks all strings and comments but specifiers, and doc comments with a type such as `import('a').B`. */
const withoutScriptLiterals = (text: string): string =>
  blankLiterals(text, JSX, (literal, at) =>
    /^['"]/.test(literal)
      ? /\b(from|import|import\(|require\()\s*$/.test(text.slice(Math.max(0, at - 40), at))
      : literal.startsWith('/**') && literal.includes('{import('),
  );

/** The names in a list such as `a, type B, c as d` or `a, b: c`, with their offsets. A placeholder is no name. */
const namesIn = (list: string, offset: number): [name: string, offset: number][] =>
  [...list.matchAll(/(?<=^|,)(\s*(?:type\s+(?!as\b))?)([A-Za-z_$][\w$]*)(?=\s*(?:,|$|:|as\s))/g)].map(
    ({ index, 1: lead, 2: name }) => [name!, offset + index + lead!.length],
  );

/** Each module that a script imports, followed by each name that it takes from it. */
export function readScriptImports(text: string): Import[] {
  const code = withoutScriptLiterals(text);
  const lineOf = lineFinder(code);
  const imports: Import[] = [];
  const add = (match: RegExpExecArray, names: readonly [string, number][], isRequired?: true): void => {
    const common = { module: match.groups!.module!, statementLine: lineOf(match.index), isRequired };
    imports.push({ ...common, line: lineOf(match.indices!.groups!.module![0]) });
    for (const [name, offset] of names) imports.push({ ...common, name, line: lineOf(offset) });
  };
  for (const match of code.matchAll(STATEMENT)) {
    const { clause = '' } = match.groups!;
    const brace = clause.indexOf('{');
    const names = brace < 0 ? [] : namesIn(clause.slice(brace + 1, -1), match.indices!.groups!.clause![0] + brace + 1);
    const hasDefault = match[0].startsWith('import') && /^\s*(type\s+)?(?!type\b)[\w$]+\s*(,|$)/.test(clause);
    add(match, hasDefault ? [['default', match.index], ...names] : names);
  }
  for (const match of code.matchAll(CALL)) {
    const { pattern, awaited, callee, member } = match.groups!;
    const isRequired = callee === 'require' || undefined;
    const names: [string, number][] = [];
    if (member === undefined) {
      if (pattern && (isRequired || awaited)) names.push(...namesIn(pattern, match.index + 1));
    } else if (isRequired || !/^(then|catch|finally)$/.test(member))
      names.push([member, match.indices!.groups!.member![0]]);
    add(match, names, isRequired);
  }
  return imports.sort((a, b) => a.line - b.line);
}
