import { continuesLine, skipExpression } from './expressions.ts';
import { indentAt } from './layout.ts';
import { lex } from './lexer.ts';
import { lineEnd, stringContent } from './literals.ts';
import { Reader } from './reader.ts';
import {
  ARROW,
  CLOSE_BRACE,
  COLONS,
  COMMA,
  DOT,
  EQUALS,
  GREATER,
  isCloser,
  isOpener,
  LESS,
  LITERAL,
  OPEN_BRACE,
  OPEN_PAREN,
  SEMICOLON,
  STRING,
  WORD,
} from './tokens.ts';
import type { Range } from './tokens.ts';
import { closeAngles } from './types.ts';

/** An assertion's call. Its arguments go by the names of its parameters, with a trailing lambda as `block`. */
interface Call extends Range {
  readonly name: string;
  readonly type: string;
  readonly values: ReadonlyMap<string, Range>;
}

/** What replaces a call: code, and comments that stand above it and after it. */
interface Rewrite {
  readonly above?: string;
  readonly code: string;
  readonly after: string;
}

/** What one pair of brackets holds. */
interface Level {
  /** Statements, as opposed to arguments or the branches of a `when`. */
  readonly isBlock: boolean;
  /** The first token of its latest line. */
  line: number;
}

const PARAMETERS: ReadonlyMap<string, readonly string[]> = new Map([
  ['assertPrints', ['expression', 'expectedOutput']],
  ['assertTrue', ['actual', 'message']],
  ['assertFalse', ['actual', 'message']],
  ['assertFails', ['message', 'block']],
  ['assertFailsWith', ['message', 'block']],
]);

/** Turns assertions into prints and comments. One that would not leave valid Kotlin behind stays as it is. */
export function rewriteAsserts(code: string): string {
  const tokens = lex(code);
  if (tokens.parseErrors.length > 0) return code;
  // A sample may be cut from the middle of a block. A bracket that it leaves open holds the rest of it.
  for (let at = 0; at < tokens.count; at++) {
    if (!isOpener(tokens.kinds[at]!) || tokens.afters[at] !== 0) continue;
    tokens.afters[at] = tokens.count;
    tokens.unclosed.add(at);
  }
  const reader = new Reader(tokens);
  const levels: Level[] = [{ isBlock: true, line: 0 }];
  let whenBrace = -1;
  let result = '';
  let copied = 0;
  let margin = '';
  for (let at = 0; at < tokens.count; at++) {
    if (reader.opensLine(at)) {
      const lineStart = code.lastIndexOf('\n', tokens.starts[at]) + 1;
      margin = code.slice(lineStart, indentAt(code, lineStart).end);
    }
    const level = levels.at(-1)!;
    const call = callAt(reader, at);
    const rewrite = call && rewriteOf(reader, call, level.isBlock && isStatement(reader, call, level.line), margin);
    if (call && rewrite) {
      const { start, end } = reader.span(call.from, call.to);
      result += code.slice(copied, start) + render(reader, call, rewrite, margin);
      copied = end;
    }
    const kind = reader.kind(at);
    if (reader.opensLine(at)) level.line = at;
    if (reader.word(at) === 'when') whenBrace = reader.kind(at + 1) === OPEN_PAREN ? reader.next(at + 1) : at + 1;
    if (call) at = call.to - 1;
    else if (isOpener(kind)) levels.push({ isBlock: kind === OPEN_BRACE && at !== whenBrace, line: at + 1 });
    else if (isCloser(kind) && levels.length > 1) levels.pop();
  }
  return result + code.slice(copied);
}

function callAt(reader: Reader, from: number): Call | undefined {
  const qualified = reader.word(from) === 'kotlin' && reader.source(from, from + 4) === 'kotlin.test.';
  let at = qualified ? from + 4 : from;
  const name = reader.word(at++);
  const parameters = PARAMETERS.get(name);
  const before = reader.kind(from - 1);
  if (!parameters || before === DOT || before === COLONS || reader.word(from - 1) === 'fun') return undefined;

  let type = '';
  if (reader.kind(at) === LESS) {
    const end = reader.skipQualifiedName(at + 1);
    if (reader.kind(end) !== GREATER) return undefined;
    type = reader.source(at + 1, end);
    at = end + 1;
  }
  const given: [string | undefined, Range][] = [];
  if (reader.kind(at) === OPEN_PAREN && !reader.opensLine(at)) {
    if (reader.tokens.unclosed.has(at)) return undefined;
    const { from: first, to } = reader.inside(at);
    for (let i = first; i < to; i++) {
      const named = reader.kind(i) === WORD && reader.kind(i + 1) === EQUALS && reader.kind(i + 2) !== EQUALS;
      const value = named ? i + 2 : i;
      const label = named ? reader.word(i) : undefined;
      i = skipArgument(reader, value, to);
      if (i <= value) return undefined;
      given.push([label, { from: value, to: i }]);
    }
    at = reader.next(at);
  }
  if (reader.kind(at) === OPEN_BRACE && !reader.opensLine(at)) {
    if (reader.tokens.unclosed.has(at)) return undefined;
    given.push(['block', { from: at, to: reader.next(at) }]);
    at = reader.next(at);
  }

  const last = given.at(-1);
  const hasBlock = last !== undefined && (last[0] === 'block' || isLambda(reader, last[1]));
  if (hasBlock && name !== 'assertPrints') last[0] ??= 'block';
  const order = hasBlock && name !== 'assertPrints' ? ['message'] : parameters;
  const first = given[0]?.[1];
  if (name === 'assertFailsWith' && first && reader.word(first.to - 1) === 'class') {
    type = reader.source(first.from, first.to - 2);
    given.shift();
  }
  const values = new Map(given.map(([label, value], index) => [label ?? order[index] ?? '', value]));
  if ([...values.keys()].some((key) => key !== 'block' && !parameters.includes(key))) return undefined;
  return values.size > 0 ? { name, from, to: at, type, values } : undefined;
}

/** Up to the next comma that is not among type arguments. */
function skipArgument(reader: Reader, from: number, to: number): number {
  let at = from;
  for (let plainUntil = 0; at < to && reader.kind(at) !== COMMA;) {
    const end = reader.kind(at) === LESS && at >= plainUntil ? closeAngles(reader, at) : 0;
    if (end < 0) plainUntil = ~end;
    const isTypes = end > 0 && reader.kind(end) !== WORD && reader.kind(end) !== LITERAL;
    if (end > 0 && !isTypes) plainUntil = end;
    at = Math.max(at + 1, isTypes ? end : reader.next(at));
  }
  return Math.min(at, to);
}

const isLambda = (reader: Reader, { from, to }: Range): boolean =>
  reader.kind(from) === OPEN_BRACE && reader.next(from) === to;

/** Whether the code around a call would still be valid if the call were removed. */
function isStatement(reader: Reader, { from, to }: Range, lineAbove: number): boolean {
  const before = reader.kind(from - 1);
  const after = reader.kind(to);
  const ends = after === SEMICOLON || after === CLOSE_BRACE || (reader.opensLine(to) && !continuesLine(reader, to));
  if (!ends) return false;
  if (from === 0 || before === OPEN_BRACE || before === SEMICOLON) return true;
  if (before === ARROW) return true;
  if (!reader.opensLine(from)) return false;
  // The line above may be waiting for this one, as `if (x)` or `val e =` is.
  for (let at = lineAbove; at < from;) {
    const { end, whole } = skipExpression(reader, at, from);
    if (end >= from) return whole || reader.kind(from - 1) === CLOSE_BRACE;
    at = Math.max(end, at + 1);
  }
  return true;
}

function rewriteOf(reader: Reader, call: Call, isAlone: boolean, margin: string): Rewrite | undefined {
  const { name, type, values } = call;
  const source = (range: Range): string => reader.source(range.from, range.to);
  const isString = (range: Range): boolean => range.to === range.from + 1 && reader.kind(range.from) === STRING;
  const wording = (range: Range): string => (isString(range) ? stringContent(source(range)) : source(range));
  const message = values.get('message');
  const block = values.get('block');

  if (name === 'assertPrints') {
    const value = values.get('expression');
    const output = values.get('expectedOutput');
    return value && output && isString(output)
      ? { code: `println(${source(value)})`, after: wording(output) }
      : undefined;
  }
  if (block && !isLambda(reader, block)) return undefined;
  const body = block && reader.inside(block.from);

  if (name === 'assertTrue' || name === 'assertFalse') {
    const isOne = body && body.to > body.from && skipExpression(reader, body.from, body.to).end === body.to;
    const actual = isOne ? body : (block ?? values.get('actual'));
    if (!actual) return undefined;
    const prefix = actual === block ? 'run ' : '';
    const code = `println("${prefix}${labelOf(reader, actual)} is \${${prefix}${source(actual)}}")`;
    return { code, after: String(name === 'assertTrue'), ...(message && { above: wording(message) }) };
  }

  if (!block || !isAlone || (name === 'assertFailsWith' && !type)) return undefined;
  const { start, end } = reader.between(block.from);
  const lines = dedent(reader.tokens.text.slice(start, end), margin);
  const verdict = type ? `will fail with ${type}` : `${message ? `${wording(message)} ` : ''}will fail`;
  return { code: '', after: `${lines} // ${verdict}` };
}

/** An expression as the text of a one-line string. */
function labelOf(reader: Reader, { from, to }: Range): string {
  let label = '';
  for (let at = from; at < to; at++) {
    const gap = at === from ? '' : reader.tokens.text.slice(reader.tokens.ends[at - 1], reader.tokens.starts[at]);
    label += (gap.includes('\n') ? ' ' : gap) + reader.source(at, at + 1);
  }
  return label.replaceAll('\\', '\\\\').replaceAll('"', '\\"').replaceAll('$', '\\$').replaceAll('\n', '\\n');
}

function dedent(body: string, margin: string): string {
  const [first = '', ...rest] = body.trimEnd().split('\n');
  const filled = rest.filter((line) => line.trim() !== '');
  const least = filled.reduce((width, line) => Math.min(width, indentAt(line, 0).end), Infinity);
  const lines = rest.map((line) => line.slice(first.trim() ? Math.min(least, margin.length) : least));
  return [first.trim(), ...lines].join('\n').trim();
}

function render(reader: Reader, { from, to }: Call, { above, code, after }: Rewrite, margin: string): string {
  const { text, ends, starts, count } = reader.tokens;
  const asLines = (comment: string): string => `// ${comment.replaceAll('\n', `\n${margin}// `)}`;
  const asBlock = (comment: string): string => `/* ${comment.replaceAll('*/', '* /').replaceAll('/*', '/ *')} */`;
  // A line comment would swallow code, or the start of a block comment, that follows on its line.
  const gap = text.slice(ends[to - 1], starts[to]);
  const rest = gap.slice(0, lineEnd(gap, 0)).trim();
  const isLast = (to === count || gap.includes('\n')) && (rest === '' || rest.startsWith('//'));
  const head =
    above === undefined ? '' : reader.opensLine(from) ? `${asLines(above)}\n${margin}` : `${asBlock(above)} `;
  return head + (code && `${code} `) + (isLast ? asLines(after) : asBlock(after));
}
