import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Node, OxcError, ParseResult } from 'oxc-parser';
import type { Span, ParseError } from '../language.ts';
import { JSX, TYPESCRIPT, type Lexicon } from '../lexer/lexicons.ts';
import { parseWithOxc } from './oxc.ts';

/** No tree is deep enough to overflow a stack unless this much text goes by without a statement's end. */
const SAFE_STRETCH = 6000;

export const TOO_DEEP: ParseError = { offset: 0, cause: 'expressions nest too deep', tooDeep: true };

export const langOf = (extension: string): 'tsx' | 'ts' | 'jsx' =>
  extension === '.tsx' ? 'tsx' : extension.endsWith('ts') ? 'ts' : 'jsx';

export const lexiconOf = (extension: string): Lexicon => (langOf(extension) === 'ts' ? TYPESCRIPT : JSX);

export const syntaxErrorOf = ({ labels, message }: OxcError): ParseError => ({
  offset: labels[0]?.start ?? 0,
  cause: `there is a syntax error (${message})`,
});

/** Whether parsing a text would crash the process, as thousands of chained operators do. A child process tries it first. */
export function killsParser(text: string, lang: string): boolean {
  const isShort = (part: string): boolean => part.length <= SAFE_STRETCH;
  if (isShort(text) || text.split(/[;})]\n(?![ \t]*[-+*.?:|&e])|,\n/).every(isShort)) return false;
  const oxc = createRequire(import.meta.url).resolve('oxc-parser');
  const probe = "require(process.argv[1]).parseSync('a', fs.readFileSync(0, 'utf8'), { lang: process.argv[2] })";
  const { signal, status } = spawnSync(process.execPath, ['-e', probe, oxc, lang], {
    input: text,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  return signal !== null || (status ?? 0) > 1;
}

/**
 * oxc mends small errors by itself, and gives an empty program for the rest. Most of the time goes to reading its tree,
 * which is a quarter smaller as `js`: without type annotations, but with TypeScript's own declarations.
 */
export function parseScript(text: string, extension: string): ParseResult | ParseError {
  const lang = langOf(extension);
  if (killsParser(text, lang)) return TOO_DEEP;
  const result = parseWithOxc(`source${extension}`, text, {
    lang,
    astType: 'js',
    sourceType: 'unambiguous',
    preserveParens: false,
  });
  const error = result.program.body.length === 0 ? result.errors.at(-1) : undefined;
  return error ? syntaxErrorOf(error) : result;
}

/** An expression without the type casts around it. */
export function unwrapped(node: Node): Node {
  const isCast =
    node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression' || node.type === 'TSNonNullExpression';
  return isCast ? unwrapped(node.expression) : node;
}

export const inside = ({ start, end }: Span): Span => ({ start: start + 1, end: end - 1 });

/** The body of a node that is a function. */
export function functionBody(node: Node | null | undefined): Node | undefined {
  const value = node && unwrapped(node);
  const isFunction =
    value?.type === 'ArrowFunctionExpression' ||
    value?.type === 'FunctionExpression' ||
    value?.type === 'FunctionDeclaration';
  return (isFunction && value.body) || undefined;
}

export const bodySpan = (body: Node): Span =>
  body.type === 'BlockStatement' ? inside(body) : { start: body.start, end: body.end };
