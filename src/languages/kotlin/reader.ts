import type { Span } from '../language.ts';
import { isName, isOpener, type Range, type Tokens, type KotlinTokenKind } from './tokens.ts';

const MODIFIERS: ReadonlySet<string> = new Set(
  (
    'public private protected internal abstract final open sealed override lateinit const enum annotation data inner ' +
    'value companion inline noinline crossinline tailrec operator infix external suspend vararg expect actual'
  ).split(' '),
);

const KEYWORDS: ReadonlySet<string> = new Set(['fun', 'val', 'var', 'class', 'interface', 'object', 'typealias']);

/** Guesses from one token whether a declaration starts, for use before the brackets are paired. */
export function opensDeclaration({ text, kinds, starts, ends }: Tokens, at: number): boolean {
  if (kinds[at] !== 'word') return kinds[at] === '@';
  const word = text.slice(starts[at], ends[at]);
  return KEYWORDS.has(word) || (MODIFIERS.has(word) && kinds[at + 1] === 'word');
}

/** Reads a list of tokens by index. Each `skip` gives the index after its subject, or the same one if none is there. */
export class Reader {
  /** The latest run of modifiers that led to no declaration, so that a long run is not read again at each line. */
  private barren: Range = { from: 0, to: 0 };

  /** The latest long run that looked like type arguments and was not, kept for the same reason. */
  comparisons: Range = { from: 0, to: 0 };

  constructor(readonly tokens: Tokens) {}

  kind(at: number): KotlinTokenKind {
    return this.tokens.kinds[at] ?? 'end';
  }

  /** The text of a bare word; empty for any other token. */
  word(at: number): string {
    const { text, kinds, starts, ends } = this.tokens;
    return kinds[at] === 'word' ? text.slice(starts[at], ends[at]) : '';
  }

  name(at: number): string {
    const { text, kinds, starts, ends } = this.tokens;
    return kinds[at] === 'quoted' ? text.slice(starts[at]! + 1, ends[at]! - 1) : this.word(at);
  }

  span(from: number, to: number): Span {
    return { start: this.tokens.starts[from]!, end: this.tokens.ends[to - 1]! };
  }

  source(from: number, to: number): string {
    return to > from ? this.tokens.text.slice(this.tokens.starts[from], this.tokens.ends[to - 1]) : '';
  }

  opensLine(at: number): boolean {
    return this.tokens.breaks[at] === 1;
  }

  /** Nothing stands between this token and the one before it. */
  touches(at: number): boolean {
    return this.tokens.starts[at] === this.tokens.ends[at - 1];
  }

  /** Steps over one token, or over a bracket and all that it holds. */
  next(at: number): number {
    return isOpener(this.kind(at)) ? this.tokens.afters[at]! : at + 1;
  }

  /** The tokens inside the bracket that opens here. */
  inside(at: number): Range {
    return { from: at + 1, to: this.tokens.afters[at]! - (this.tokens.unclosed.has(at) ? 0 : 1) };
  }

  /** The text inside the bracket that opens here. */
  between(at: number): Span {
    const { starts, ends, afters, unclosed } = this.tokens;
    return { start: ends[at]!, end: (unclosed.has(at) ? ends : starts)[afters[at]! - 1]! };
  }

  /** A name, and not the start of the next declaration. */
  hasName(at: number): boolean {
    return isName(this.kind(at)) && !KEYWORDS.has(this.word(at)) && !this.interrupts(at);
  }

  skipQualifiedName(from: number): number {
    if (!this.hasName(from)) return from;
    let at = from + 1;
    while (this.kind(at) === '.' && this.hasName(at + 1)) at += 2;
    return at;
  }

  /** Where the name of the annotation at this `@` starts, or its `[`, after any use-site target. */
  annotationName(at: number): number {
    return this.kind(at + 1) === 'word' && this.kind(at + 2) === ':' && !this.opensLine(at + 3) ? at + 3 : at + 1;
  }

  /** In a type, `@A (B) -> C` has no arguments, so there the parenthesis has to touch the name. */
  skipAnnotation(from: number, inType = false): number {
    if (this.kind(from) !== '@' || !this.touches(from + 1)) return from;
    let at = this.annotationName(from);
    if (this.kind(at) === '[') return this.next(at);
    if (!isName(this.kind(at))) return from;
    at++;
    while (this.kind(at) === '.' && isName(this.kind(at + 1)) && !this.opensLine(at + 1)) at += 2;
    if (this.kind(at) === '<' && this.touches(at)) at = this.skipPlainTypeArguments(at);
    const called = this.kind(at) === '(' && (inType ? this.touches(at) : !this.opensLine(at));
    return called ? this.next(at) : at;
  }

  private skipPlainTypeArguments(from: number): number {
    for (let at = from, depth = 0; !this.opensLine(at); at++) {
      const kind = this.kind(at);
      if (kind === '<') depth++;
      else if (kind === '>' && --depth === 0) return at + 1;
      else if (!isName(kind) && !['>', ',', '.', '?', '*'].includes(kind)) break;
    }
    return from;
  }

  /** Annotations, modifiers and context parameters. A modifier's word that ends its line is a name, unless `loose`. */
  skipModifiers(from: number, loose = true): number {
    for (let at = from; ;) {
      let after = this.skipAnnotation(at);
      if (after === at) {
        const word = this.word(at);
        const following = this.kind(at + 1);
        if (word === 'context' && following === '(') after = this.next(at + 1);
        else if (MODIFIERS.has(word) && (following === 'word' || following === '@')) {
          if (loose || !this.opensLine(at + 1)) after = at + 1;
        }
      }
      if (after === at) return at;
      at = after;
    }
  }

  /** Whether a declaration starts here, as opposed to an anonymous function or object. */
  declares(from: number): boolean {
    if (from >= this.barren.from && from < this.barren.to) return false;
    const at = this.skipModifiers(from, false);
    const word = this.word(at);
    let declares = KEYWORDS.has(word);
    if (word === 'object') declares = isName(this.kind(at + 1)) || (at > from && this.word(at - 1) === 'companion');
    else if (word === 'fun') declares = this.hasFunctionName(at + 1);
    if (!declares && at > from) this.barren = { from, to: at };
    return declares;
  }

  private hasFunctionName(from: number): boolean {
    for (let at = from; at < this.tokens.count; at = this.next(at)) {
      if (this.kind(at) === '(') {
        const after = this.kind(this.next(at));
        if (after !== '.' && after !== '?' && this.kind(from) !== '<') return isName(this.kind(at - 1)) && at > from;
      }
      if (this.opensLine(at) || this.word(at) === 'fun') break;
    }
    return true;
  }

  /** A declaration opens a line here, which ends whatever was left half typed above it. */
  interrupts(at: number): boolean {
    return this.tokens.breaks[at] === 1 && this.declares(at);
  }
}
