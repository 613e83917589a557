// Reads the expression of a Kotlin declaration that states no type, as far as its type depends on it.
import { skipExpression } from '../../languages/kotlin/expressions.ts';
import type { Reader } from '../../languages/kotlin/reader.ts';
import { type Range, type KotlinTokenKind } from '../../languages/kotlin/tokens.ts';
import { closeAngles, skipType } from '../../languages/kotlin/types.ts';
import { matchAt } from '../../shared/patterns.ts';
import { UNKNOWN, type Argument, type ValueExpression } from './expression.ts';
import { itemsOf, textOf } from './kotlin-text.ts';

/** Longer expressions are not read, which bounds the depth of recursion here and in inference. */
const MAX_TOKENS = 400;

const typed = (type: string): ValueExpression => ({ form: 'typed', type });
const BOOLEAN = typed('kotlin.Boolean');

/** Binary operators from the loosest to the tightest. `infix` stands for a call such as `a shl b`. */
const PRECEDENCE = [
  '|| && == != === !== < > <= >= in !in is !is',
  '?:',
  'infix',
  '.. ..<',
  '+ -',
  '* / %',
  'as as?',
].map((level) => level.split(' '));
const OPERATOR = /\|\||&&|[!=]==?|[<>]=?|\?:|\.\.<?|[-+*/%](?![-+=>])|(?:!?i[ns]|as)\b\??/y;
const NUMBER = /(?:0[xX][\da-fA-F_]+|0[bB][01_]+|\d[\d_]*(\.\d[\d_]*)?([eE][-+]?\d+)?([fF])?)([uU])?(L)?/y;

/** Only a test of a type or of null smart casts, and a function with a contract is named like one. */
const SMART_CAST = /\b(is|as|val|null)\b|Null|!!|\?|===/;

function numberType([text, fraction, exponent, float, unsigned, long]: RegExpExecArray): string {
  if (float ?? fraction ?? exponent) return float ? 'Float' : 'Double';
  const isWide = long !== undefined || Number(text.replace(/[_uU]/g, '')) >= 2 ** (unsigned ? 32 : 31);
  return `${unsigned ? 'U' : ''}${isWide ? 'Long' : 'Int'}`;
}

class ExpressionReader {
  private at: number;
  private hasFailed = false;

  /** `unsure` has the names that may be local or smart cast here, so that their declarations do not give their types. */
  constructor(
    private readonly reader: Reader,
    private readonly range: Range,
    private readonly unsure: ReadonlySet<string>,
  ) {
    this.at = range.from;
  }

  read(): ValueExpression {
    const expression = this.binary(0);
    return this.hasFailed || this.at !== this.range.to ? UNKNOWN : expression;
  }

  private inner(range: Range, ...earlier: Range[]): ValueExpression {
    const unsure = new Set(this.unsure);
    for (const { from, to } of earlier) for (let at = from; at < to; at++) unsure.add(this.reader.name(at));
    return new ExpressionReader(this.reader, range, unsure).read();
  }

  private fail(): ValueExpression {
    this.hasFailed = true;
    this.at = this.range.to;
    return UNKNOWN;
  }

  /** Matches the source text here, because the lexer splits operators and numbers into several tokens. */
  private peek(shape: RegExp): RegExpExecArray | null {
    const { text, starts } = this.reader.tokens;
    return this.at < this.range.to ? matchAt(shape, text, starts[this.at]!) : null;
  }

  private take(shape: RegExp): RegExpExecArray | null {
    const match = this.peek(shape);
    while (match && this.at < this.range.to && this.reader.tokens.starts[this.at]! < shape.lastIndex) this.at++;
    return match;
  }

  private isAt(kind: KotlinTokenKind): boolean {
    return this.at < this.range.to && this.reader.kind(this.at) === kind;
  }

  private takeBracket(): Range {
    const inside = this.reader.inside(this.at);
    this.at = this.reader.next(this.at);
    return inside;
  }

  private takeType(): string {
    const from = this.at;
    this.at = skipType(this.reader, from);
    return textOf(this.reader, { from, to: this.at });
  }

  private binary(level: number): ValueExpression {
    if (level === PRECEDENCE.length) return this.prefixed();
    let left = this.binary(level + 1);
    for (;;) {
      const symbol = this.peek(OPERATOR)?.[0];
      const name = this.isAt('word') && !symbol ? this.reader.word(this.at) : undefined;
      if (!PRECEDENCE[level]!.includes(symbol ?? (name ? 'infix' : ''))) return left;
      if (!this.take(OPERATOR)) this.at++;
      const right = /(is|as\??)$/.test(symbol ?? '') ? typed(this.takeType()) : this.binary(level + 1);
      if (level === 0) left = BOOLEAN;
      else if (name) left = { form: 'access', name, receiver: left, arguments: [{ value: right }] };
      else if (symbol === 'as') left = right;
      else left = { form: 'operator', operator: symbol!, operands: symbol === 'as?' ? [right] : [left, right] };
    }
  }

  private prefixed(): ValueExpression {
    const operator = this.take(/!|[-+](?![-+])/y)?.[0];
    if (operator) return { form: 'operator', operator, operands: [this.prefixed()] };
    let expression = this.primary();
    for (;;) {
      const dot = this.take(/\?\.|\.(?!\.)/y)?.[0];
      if (dot) expression = this.access(expression, dot === '?.' || undefined);
      else if (this.take(/!!/y)) expression = { form: 'operator', operator: '!!', operands: [expression] };
      else if (this.isAt('['))
        expression = { form: 'access', name: 'get', receiver: expression, arguments: this.arguments() };
      else return expression;
    }
  }

  private primary(): ValueExpression {
    const number = this.take(NUMBER);
    if (number) return typed(`kotlin.${numberType(number)}`);
    if (this.isAt('(')) return this.inner(this.takeBracket());
    if (this.isAt('string') || this.isAt('literal'))
      return typed(this.reader.kind(this.at++) === 'string' ? 'kotlin.String' : 'kotlin.Char');
    const word = this.take(/(?:true|false|null|this|throw|if|when|try|object)(?![\p{L}\p{N}_@])/uy)?.[0];
    if (word === undefined) return this.access();
    if (word === 'if') return this.ifBranches();
    if (word === 'when') return this.whenBranches();
    if (word === 'try') return this.tryBranches();
    if (word === 'object') return this.objectType();
    if (word === 'this') return this.unsure.has(word) ? UNKNOWN : { form: 'this' };
    if (word !== 'throw') return word === 'null' ? typed('kotlin.Nothing?') : BOOLEAN;
    this.at = this.range.to;
    return typed('kotlin.Nothing');
  }

  private access(receiver?: ValueExpression, isSafe?: true): ValueExpression {
    const { reader } = this;
    if (!this.isAt('word') && !this.isAt('quoted')) return this.fail();
    const name = reader.name(this.at++);
    const end = this.isAt('<') ? closeAngles(reader, this.at) : -1;
    const isGeneric = end > 0 && end < this.range.to && ['(', '{'].includes(reader.kind(end));
    const typeArguments = isGeneric
      ? itemsOf(reader, { from: this.at + 1, to: end - 1 }).map((argument) => textOf(reader, argument))
      : undefined;
    if (isGeneric) this.at = end;
    const listed = this.isAt('(') ? this.arguments() : undefined;
    const lambda = this.isAt('{') ? this.takeBracket() : undefined;
    // Only the lambda of `lazy` decides a type here, and leaving the others out keeps the cached facts small.
    const lambdaResult = lambda && (name === 'lazy' ? this.lastStatement(lambda) : UNKNOWN);
    const given = lambda ? [...(listed ?? []), { value: UNKNOWN }] : listed;
    if (!receiver && this.unsure.has(name) && (!given || this.unsure.has('fun'))) return UNKNOWN;
    if (receiver && !given && this.unsure.has(name)) return UNKNOWN;
    return { form: 'access', name, receiver, isSafe, typeArguments, arguments: given, lambdaResult };
  }

  private arguments(): Argument[] {
    const { reader } = this;
    return itemsOf(reader, this.takeBracket()).map(({ from, to }) =>
      reader.kind(from + 1) === '=' && reader.kind(from + 2) !== '='
        ? { name: reader.name(from), value: this.inner({ from: from + 2, to }) }
        : { value: this.inner({ from, to }) },
    );
  }

  /** The value of a block. The statements before the last may declare or smart cast any name that they mention. */
  private lastStatement({ from, to }: Range, ...earlier: Range[]): ValueExpression {
    const { reader } = this;
    if (/\breturn\b/.test(reader.source(from, to))) return UNKNOWN;
    for (let at = from; at < to;) {
      const end = Math.max(skipExpression(reader, reader.declares(at) ? at + 1 : at, to).end, reader.next(at));
      if (end >= to) return reader.declares(at) ? UNKNOWN : this.inner({ from: at, to }, { from, to: at }, ...earlier);
      at = reader.kind(end) === ';' ? end + 1 : end;
    }
    return UNKNOWN;
  }

  private branch(range: Range, ...conditions: Range[]): ValueExpression {
    const { reader } = this;
    const mayCast = ({ from, to }: Range): boolean => SMART_CAST.test(reader.source(from - 1, to));
    const earlier = conditions.some(mayCast) ? conditions : [];
    return reader.kind(range.from) === '{' && reader.next(range.from) === range.to
      ? this.lastStatement(reader.inside(range.from), ...earlier)
      : this.inner(range, ...earlier);
  }

  private ifBranches(): ValueExpression {
    const { reader, range } = this;
    if (!this.isAt('(')) return this.fail();
    const condition = this.takeBracket();
    let middle = this.at;
    while (middle < range.to && !/^(else|if)$/.test(reader.word(middle))) middle = reader.next(middle);
    if (middle >= range.to || reader.word(middle) === 'if') return this.fail();
    const thenResult = this.branch({ from: this.at, to: middle }, condition);
    const elseResult = this.branch({ from: middle + 1, to: range.to }, condition);
    this.at = range.to;
    return { form: 'branches', results: [thenResult, elseResult] };
  }

  private whenBranches(): ValueExpression {
    const { reader } = this;
    const conditions = this.isAt('(') ? [this.takeBracket()] : [];
    if (!this.isAt('{')) return this.fail();
    const { from, to } = this.takeBracket();
    const results: ValueExpression[] = [];
    for (let at = from; at < to;) {
      const start = at;
      while (at < to && reader.kind(at) !== '->') at = reader.next(at);
      conditions.push({ from: start, to: at });
      let end = reader.kind(at + 1) === '{' ? reader.next(at + 1) : skipExpression(reader, at + 1, to).end;
      // `else ->` on the next line reads as the continuation of an `if`.
      for (let inner = at + 1; inner < end; inner = reader.next(inner))
        if (reader.word(inner) === 'else' && reader.kind(inner + 1) === '->') end = inner;
      if (end <= at + 1) return UNKNOWN;
      const result = { from: at + 1, to: reader.kind(end - 1) === ';' ? end - 1 : end };
      results.push(this.branch(result, ...conditions));
      at = reader.kind(end) === ';' ? end + 1 : end;
    }
    return { form: 'branches', results };
  }

  private tryBranches(): ValueExpression {
    if (!this.isAt('{')) return this.fail();
    const results = [this.lastStatement(this.takeBracket())];
    while (this.take(/catch\b/y) && this.isAt('(')) {
      const caught = this.takeBracket();
      results.push(this.isAt('{') ? this.lastStatement(this.takeBracket(), caught) : this.fail());
    }
    if (this.take(/finally\b/y) && this.isAt('{')) this.takeBracket();
    return { form: 'branches', results };
  }

  /** Callers see an object expression as its only supertype. */
  private objectType(): ValueExpression {
    if (!this.take(/:/y)) return this.fail();
    const type = this.takeType();
    if (this.isAt('(')) this.takeBracket();
    if (!this.isAt('{') || this.reader.next(this.at) !== this.range.to) return this.fail();
    this.takeBracket();
    return typed(type);
  }
}

/** Reads the expression that follows `=` or `by`. */
export function readExpression(reader: Reader, range: Range): ValueExpression | undefined {
  // The body of an object or a lambda can be long without adding to the depth.
  let size = 0;
  const isFlat = /^(object|apply|also|buildString)$/;
  for (let at = range.from; at < range.to; size++)
    at =
      reader.kind(at) === '{' && (isFlat.test(reader.word(at - 1)) || reader.word(range.from) === 'object')
        ? reader.next(at)
        : at + 1;
  const expression = size > MAX_TOKENS ? UNKNOWN : new ExpressionReader(reader, range, new Set()).read();
  if (expression === UNKNOWN) return undefined;
  return reader.kind(range.from - 1) === '=' ? expression : { form: 'delegate', delegate: expression };
}
