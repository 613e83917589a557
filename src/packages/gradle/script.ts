import { CLOSERS } from '../../shared/brackets.ts';
import { MAX_NESTING } from '../../shared/limits.ts';
import { tokensOf, type GradleToken } from './tokens.ts';

/** One name in a chain such as `a.b(c) { d }`, with its arguments and its block. */
export interface ChainStep {
  readonly name: string;
  readonly args: readonly GradleExpression[];
  readonly block?: readonly GradleStatement[];
}

export type GradleExpression =
  | { readonly kind: 'string'; readonly parts: readonly string[] }
  | { readonly kind: 'chain'; readonly steps: readonly ChainStep[] }
  | { readonly kind: 'list' | 'sum'; readonly items: readonly GradleExpression[] }
  | { readonly kind: 'named'; readonly name: string; readonly value: GradleExpression }
  | { readonly kind: 'other' };

/** `a.b = c`, `a.b.set(c)`, `a.b(c)` and `a.b c` all have the keys `a` and `b`. What is none of these has no keys. */
export interface GradleStatement {
  readonly keys: readonly string[];
  readonly args: readonly GradleExpression[];
  readonly block?: readonly GradleStatement[];
  readonly start: number;
}

const OTHER: GradleExpression = { kind: 'other' };

/** Reads the declarative part of a build script, and steps over the rest. */
export class GradleScript {
  readonly tokens: readonly GradleToken[];
  private at = 0;
  private depth = 0;

  constructor(text: string, isGroovy: boolean) {
    this.tokens = tokensOf(text, isGroovy);
  }

  /** The statements of the block whose brace is this token. */
  blockAt(index: number): GradleStatement[] {
    this.at = index + 1;
    return this.members('}', () => this.statement()).flat();
  }

  expressionAt(index: number): GradleExpression {
    this.at = index;
    const value = this.expression();
    // A cast, as in `"a" as File`, changes nothing here.
    if (this.take('as')) this.term();
    return this.isAtEnd() ? value : OTHER;
  }

  /** The values of `val` and `def`. A name that is declared twice has none. */
  variables(): Map<string, GradleExpression> {
    const values = new Map<string, GradleExpression>();
    this.tokens.forEach(({ text }, i) => {
      if (!['val', 'def'].includes(text) || this.tokens[i + 2]?.text !== '=') return;
      const name = this.tokens[i + 1]!.text;
      values.set(name, values.has(name) ? OTHER : this.expressionAt(i + 3));
    });
    return values;
  }

  statementAt(index: number): GradleStatement | undefined {
    this.at = index;
    return this.statement()[0];
  }

  private take(text: string): boolean {
    const isThere = this.tokens[this.at]?.text === text;
    if (isThere) this.at++;
    return isThere;
  }

  private isAtEnd(): boolean {
    const token = this.tokens[this.at];
    return !token || token.startsLine || (token.kind === 'mark' && ';,)]}'.includes(token.text));
  }

  /** Steps over the rest of a statement or an argument. False if there was none. */
  private skipRest(): boolean {
    const from = this.at;
    for (let open = 0; this.at < this.tokens.length && (open > 0 || !this.isAtEnd()); this.at++) {
      const { text } = this.tokens[this.at]!;
      open += Object.hasOwn(CLOSERS, text) ? 1 : Object.values(CLOSERS).includes(text) ? -1 : 0;
    }
    return this.at > from;
  }

  private members<T>(closer: string, member: () => T): T[] {
    const members: T[] = [];
    if (++this.depth > MAX_NESTING / 4) this.at = this.tokens.length;
    while (this.at < this.tokens.length && !this.take(closer)) {
      const from = this.at;
      if (!this.take(',') && !this.take(';')) members.push(member());
      if (this.at === from) this.at++;
    }
    this.depth--;
    return members;
  }

  private argument(): GradleExpression {
    const [name, mark] = [this.tokens[this.at], this.tokens[this.at + 1]?.text];
    const isNamed = name && name.kind !== 'mark' && (mark === ':' || mark === '=' || mark === 'to');
    if (isNamed) this.at += 2;
    const value = this.expression();
    if (this.skipRest()) return OTHER;
    return isNamed ? { kind: 'named', name: name.parts[0] ?? name.text, value } : value;
  }

  private expression(): GradleExpression {
    const items = [this.term()];
    while (this.take('+')) items.push(this.term());
    return items.length > 1 ? { kind: 'sum', items } : items[0]!;
  }

  private term(): GradleExpression {
    this.take('new');
    const token = this.tokens[this.at];
    if (token?.kind === 'string') {
      this.at++;
      return { kind: 'string', parts: token.parts };
    }
    if (this.take('[')) return { kind: 'list', items: this.members(']', () => this.argument()) };
    const steps: ChainStep[] = [];
    while (this.tokens[this.at]?.kind === 'word' && (steps.length === 0 || this.tokens[this.at - 1]?.text === '.')) {
      const name = this.tokens[this.at++]!.text;
      const args = !this.isAtEnd() && this.take('(') ? this.members(')', () => this.argument()) : [];
      steps.push({ name, args, block: this.tokens[this.at]?.text === '{' ? this.blockAt(this.at) : undefined });
      this.take('.');
    }
    return steps.length > 0 ? { kind: 'chain', steps } : OTHER;
  }

  private statement(): GradleStatement[] {
    const { start, text } = this.tokens[this.at]!;
    const head = this.term();
    const steps = head.kind === 'chain' ? head.steps : [];
    const args = [...(steps.at(-1)?.args ?? [])];
    if (['val', 'var', 'def'].includes(text)) {
      this.skipRest();
      return [];
    }
    if (this.take('=') || this.take('+=') || (args.length === 0 && !this.isAtEnd())) {
      do args.push(this.argument());
      while (this.take(','));
    }
    const isPlain = !this.skipRest() && steps.slice(0, -1).every((step) => step.args.length === 0 && !step.block);
    const keys = steps.map((step) => step.name).filter((name) => name !== 'set' && name !== 'it');
    return [{ keys: isPlain ? keys : [], args, block: steps.at(-1)?.block, start }];
  }
}

/** Rewrites nested blocks as dotted keys: `a { b = c }` becomes `a.b = c`. */
export const flattenBlocks = (
  statements: readonly GradleStatement[],
  above: readonly string[] = [],
): GradleStatement[] =>
  statements.flatMap((statement) => {
    const keys = statement.keys.length > 0 ? [...above, ...statement.keys] : [];
    const isGroup = statement.block && statement.args.length === 0 && keys.length > 0;
    return isGroup ? flattenBlocks(statement.block!, keys) : [{ ...statement, keys }];
  });
