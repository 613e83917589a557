// Reads imports by their shape alone, because many fences are fragments that no parser accepts.
import { lineFinder } from '../../shared/lines.ts';
import { blank } from '../snippet.ts';
import type { Import } from '../verdict.ts';

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

const SPECIFIER = String.raw`(?<quote>['"])(?<module>[^'"\n]+)\k<quote>`;
const STATEMENT = new RegExp(
  String.raw`(?<=^[ \t]*|; ?)(?:import\s*|(?:import|export)\b(?<clause>[\w$, \t*]{0,200}(?:\n?\{[^{}]*\})?)\s*from\s*)${SPECIFIER}`,
  'dgm',
);
const CALL = new RegExp(
  String.raw`(?:\{(?<pattern>[^{}]*)\}\s*=\s*(?<awaited>await\s+)?)?(?<![\w$.])(?<callee>require|import)\(\s*${SPECIFIER}\s*\)(?:\.(?<member>[\w$]+))?`,
  'dg',
);

/** Blanks comments and templates. A doc comment stays if it has a type such as `import('a').B`. */
export const withoutScriptComments = (code: string): string =>
  code.replace(STRING_OR_COMMENT, (text) => (/^['"]|^\/\*\*[^]*\{import\(/.test(text) ? text : blank(text)));

/** The offsets of the string literals of a code whose comments are blanked. */
function stringTest(code: string): (offset: number) => boolean {
  const isInside = new Uint8Array(code.length);
  for (const { index, 0: text } of code.matchAll(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g))
    isInside.fill(1, index, index + text.length);
  return (offset) => isInside[offset] === 1;
}

/** The names in a list such as `a, type B, c as d` or `a, b: c`, with their offsets. A placeholder is no name. */
const namesIn = (list: string, offset: number): [name: string, offset: number][] =>
  [...list.matchAll(/(?<=^|,)(\s*(?:type\s+(?!as\b))?)([A-Za-z_$][\w$]*)(?=\s*(?:,|$|:|as\s))/g)].map(
    ({ index, 1: lead, 2: name }) => [name!, offset + index + lead!.length],
  );

/** Each module that a script imports, followed by each name that it takes from it. */
export function readScriptImports(text: string): Import[] {
  const code = withoutScriptComments(text);
  const [lineOf, isInString] = [lineFinder(code), stringTest(code)];
  const imports: Import[] = [];
  const add = (match: RegExpExecArray, names: readonly [string, number][], isRequired?: true): void => {
    if (isInString(match.index)) return;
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
