import { MAX_NESTING } from '../../shared/limits.ts';
import type { Indentation } from './layout.ts';
import { opensDeclaration } from './reader.ts';
import { closerOf, isCloser, isOpener, tooDeep, type Tokens } from './tokens.ts';

/** How many open brackets a closing one may pass over to reach its partner. */
const REACH = 32;

interface Opener {
  readonly token: number;
  readonly line: number;
  /** The indent of the declaration that it belongs to, which is less than its own line's if the header is wrapped. */
  readonly indent: number;
}

/** The brackets that are open at some point of a walk over the tokens. */
class Nest {
  readonly openers: Opener[] = [];
  line = 0;
  /** By depth, the indent of the latest line that opened a declaration. */
  private readonly margins: number[] = [Infinity];

  constructor(readonly layout: Indentation) {}

  declarationAt(token: number): void {
    this.margins[this.openers.length] = this.layout.indents[token]!;
  }

  /** The bracket that was just closed held a declaration. */
  heldDeclaration(): boolean {
    return this.margins[this.openers.length + 1] !== Infinity;
  }

  open(token: number): void {
    const indent = Math.min(this.layout.indents[token]!, this.margins[this.openers.length]!);
    this.openers.push({ token, line: this.line, indent });
    this.margins[this.openers.length] = Infinity;
  }
}

/** Pairs the brackets of a text in which they do not balance, and adds a parse error for each one that is left over. */
export function mendBrackets(tokens: Tokens, layout: Indentation): void {
  tokens.afters.fill(0, 0, tokens.count);
  pairSound(tokens, layout);
  pairRest(tokens, layout);
  tokens.parseErrors.sort((a, b) => a.offset - b.offset);
}

/** Whether the layout agrees that this token closes that bracket. */
function fits({ kinds, breaks, count }: Tokens, { layout, line }: Nest, opener: Opener, closer: number): boolean {
  if (closerOf(kinds[opener.token]!) !== kinds[closer]) return false;
  if (opener.line === line) return true;
  const indent = layout.indents[closer]!;
  // Under a wrapped header, what the block holds may stand level with the line that opens it.
  const first = opener.token + 1;
  const isLevel = first < closer && breaks[first] && layout.indents[first]! <= indent;
  if (indent !== opener.indent && (indent !== layout.indents[opener.token] || isLevel)) {
    return kinds[closer] !== '}' && !breaks[closer] && indent > opener.indent;
  }
  // The block goes on under this bracket and then closes again, so this one is spare.
  const next = closer + 1;
  if (next === count || !breaks[next] || layout.indents[next]! <= indent || isCloser(kinds[next]!)) return true;
  const again = layout.lineAtMost(next, indent);
  return kinds[again] !== kinds[closer] || layout.indents[again] !== indent;
}

/** Pairs brackets on which counting and layout agree. What lies between them stands, however it is indented. */
function pairSound(tokens: Tokens, layout: Indentation): void {
  const { count, kinds, breaks, afters } = tokens;
  const nest = new Nest(layout);
  const counted = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const kind = kinds[i]!;
    if (breaks[i]) {
      nest.line++;
      if (opensDeclaration(tokens, i)) nest.declarationAt(i);
    }
    if (isOpener(kind)) nest.open(i);
    else if (isCloser(kind)) {
      const opener = nest.openers.pop();
      if (!opener || closerOf(kinds[opener.token]!) !== kind) {
        nest.openers.length = 0;
        continue;
      }
      const first = opener.token + 1;
      counted[opener.token] = i + 1;
      // A block whose declarations are not indented might as well have taken the brace of the block around it.
      const flush = first < i && breaks[first] && layout.indents[first]! <= opener.indent && nest.openers.length > 0;
      if (!(flush && nest.heldDeclaration()) && fits(tokens, nest, opener, i)) afters[opener.token] = i + 1;
    }
  }
  for (let i = 0, soundUntil = 0; i < count; i++) {
    if (i < soundUntil) afters[i] = counted[i]!;
    else soundUntil = afters[i]!;
  }
}

/** Pairs the other brackets by layout alone. */
function pairRest(tokens: Tokens, layout: Indentation): void {
  const { text, count, kinds, starts, breaks, afters, parseErrors } = tokens;
  const nest = new Nest(layout);
  const { openers } = nest;
  const abandon = (before: number): void => {
    const { token } = openers.pop()!;
    afters[token] = before;
    tokens.unclosed.add(token);
    parseErrors.push({ offset: starts[token]!, cause: `a "${text[starts[token]!]}" is never closed` });
  };
  const endsBlock = (token: number, opener: Opener, declares: boolean): boolean => {
    const indent = layout.indents[token]!;
    // Stray text at the left margin is common in a half-typed file, so it is not taken as the end of a class.
    return indent <= opener.indent && (declares || (indent > 0 && kinds[token] !== '{'));
  };

  for (let i = 0; i < count; i++) {
    const kind = kinds[i]!;
    if (breaks[i]) {
      nest.line++;
      const declares = opensDeclaration(tokens, i);
      while (!isCloser(kind) && openers.length > 0 && endsBlock(i, openers.at(-1)!, declares)) abandon(i);
      if (declares) nest.declarationAt(i);
    }
    if (isOpener(kind)) {
      if (afters[i]) i = afters[i]! - 1;
      else if (openers.length < MAX_NESTING) nest.open(i);
      else return void parseErrors.splice(0, parseErrors.length, tooDeep(starts[i]!));
    } else if (isCloser(kind)) {
      const lowest = Math.max(0, openers.length - REACH);
      let depth = openers.length - 1;
      while (depth >= lowest && !fits(tokens, nest, openers[depth]!, i)) {
        // A parenthesis in the middle of a line is not reason enough to give up on a block.
        const inBlock = kind !== '}' && !breaks[i] && openers[depth]!.line !== nest.line;
        depth = inBlock ? -1 : depth - 1;
      }
      if (depth < lowest) {
        kinds[i] = 'bad';
        parseErrors.push({ offset: starts[i]!, cause: `a "${text[starts[i]!]}" closes nothing` });
        continue;
      }
      while (openers.length > depth + 1) abandon(i);
      afters[openers.pop()!.token] = i + 1;
    }
  }
  while (openers.length > 0) abandon(count);
}
