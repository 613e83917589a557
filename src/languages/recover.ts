import { bracketsIn, CLOSERS } from '../shared/brackets.ts';
import type { SourceDeclaration, Outline, Span, ParseError } from './language.ts';
import type { Lexicon } from './lexer/lexicons.ts';
import { tooDeep } from './nesting.ts';

/** Outlines a text that has no syntax error, or says where the first one is. */
export type StrictParse = (text: string) => Omit<Outline, 'parseErrors'> | ParseError;

interface Line extends Span {
  readonly indent: number;
  readonly code: string;
}

/** The text that stands around a piece, so that it parses as it would in its place. */
interface Frame {
  readonly before: string;
  readonly after: string;
}

const COMMENT = /^(\/\/|\/\*|\*|#(?!\[))/;
const CONTINUES = /^([{})\].]|(else|elif|except|finally|catch|where|throws)\b)/;
const ANNOTATES = /^(@|#?\[.*\]$)/;
const MAY_SPAN_LINES = /`|"""|'''|\/\*|[@#]"/;
const MOST_JOINED = 100;

/** What would close the brackets that a text leaves open; `undefined` if it closes one that it did not open. */
function closersOf(text: string): string | undefined {
  const open: string[] = [];
  for (const offset of bracketsIn(text)) {
    const bracket = text[offset]!;
    if (CLOSERS[bracket]) open.push(CLOSERS[bracket]);
    else if (open.pop() !== bracket) return undefined;
  }
  return open.reverse().join('');
}

function linesOf(text: string): Line[] {
  return [...text.matchAll(/^([ \t]*)(\S.*)/gm)].map(({ 0: all, 1: indent = '', 2: code = '', index }) => ({
    start: index,
    end: index + all.length,
    indent: indent.length,
    code: code.trimEnd(),
  }));
}

/** Splits lines into the statements that their indentation suggests. */
function piecesOf(lines: readonly Line[]): Line[][] {
  const level = lines.find(({ code }) => !COMMENT.test(code))?.indent ?? 0;
  const pieces: Line[][] = [[]];
  const comments: Line[] = [];
  let isAnnotated = false;
  // Comments between statements stand alone, so that a broken neighbour does not take a marker with it.
  const endStatement = (): void => {
    const own = comments.findIndex(({ indent }) => indent <= level);
    const between = own < 0 ? [] : comments.splice(own);
    pieces.at(-1)!.push(...comments.splice(0));
    pieces.push(between, []);
  };
  for (const line of lines) {
    if (COMMENT.test(line.code)) {
      comments.push(line);
      continue;
    }
    const opens = line.indent <= level && !CONTINUES.test(line.code);
    if (opens && !isAnnotated) endStatement();
    pieces.at(-1)!.push(...comments.splice(0), line);
    if (opens) isAnnotated = ANNOTATES.test(line.code) && !/[{;]$/.test(line.code);
  }
  endStatement();
  return pieces.filter((piece) => piece.length > 0);
}

const spanOf = (lines: readonly Line[]): Span => ({ start: lines[0]?.start ?? 0, end: lines.at(-1)?.end ?? 0 });

/** Reads a text with a syntax error piece by piece, so that only the pieces that hold the error are lost. */
class Recovery {
  namespace = '';
  readonly declarations: SourceDeclaration[] = [];
  readonly comments: Span[] = [];
  readonly lost: Span[] = [];
  private budget: number;

  constructor(
    private readonly text: string,
    private readonly parse: StrictParse,
  ) {
    this.budget = text.length * 10 + 2 ** 20;
  }

  read(lines: readonly Line[], frame: Frame): void {
    const pieces = piecesOf(lines);
    for (let i = 0; i < pieces.length; i++) {
      const span = spanOf(pieces[i]!);
      // The lines of a string or a comment may be indented in any way.
      const reach = MAY_SPAN_LINES.test(this.slice(span)) ? MOST_JOINED : 1;
      const joined = pieces
        .slice(i, i + reach)
        .findIndex((last) => this.take({ start: span.start, end: spanOf(last).end }, frame));
      if (joined >= 0) i += joined;
      else if (!this.open(pieces[i]!, frame)) this.lost.push(span);
    }
  }

  private slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Keeps what starts within a span, if that parses in its frame. */
  private take(span: Span, { before, after }: Frame): boolean {
    const text = `${before}${this.slice(span)}\n${after}`;
    this.budget -= text.length + 200;
    const outline = this.budget < 0 ? undefined : this.parse(text);
    if (!outline || 'cause' in outline) return false;
    const shift = span.start - before.length;
    const moved = <T extends Span>(part: T): T => ({ ...part, start: part.start + shift, end: part.end + shift });
    const isWithin = ({ start }: Span): boolean => start >= span.start && start < span.end;
    this.namespace ||= outline.namespace;
    for (const comment of outline.comments.map(moved).filter(isWithin)) this.comments.push(comment);
    for (const declaration of outline.declarations.map(moved).filter(isWithin)) {
      const { body, docString } = declaration;
      this.declarations.push({ ...declaration, body: body && moved(body), docString: docString && moved(docString) });
    }
    return true;
  }

  /** Takes the head of a broken piece, then its indented lines as pieces of their own. */
  private open(piece: readonly Line[], frame: Frame): boolean {
    const level = piece[0]!.indent;
    const opening = piece.findIndex(({ code }) => /[{:]$/.test(code) && !COMMENT.test(code));
    const closing = piece.findLastIndex(({ indent, code }) => indent > level || COMMENT.test(code)) + 1;
    if (opening < 0 || closing <= opening + 1) return false;
    const [head, foot, whole] = [spanOf(piece.slice(0, opening + 1)), spanOf(piece.slice(closing)), spanOf(piece)];
    const [declared, lost] = [this.declarations.length, this.lost.length];
    const after = [this.slice(foot), closersOf(this.slice(head)) ?? '']
      .map((closers) => `${closers}\n${frame.after}`)
      .find((after) => this.take(head, { before: frame.before, after }));
    if (after === undefined) return false;
    const owners = this.declarations.splice(declared);
    this.read(piece.slice(opening + 1, closing), { before: `${frame.before}${this.slice(head)}\n`, after });
    // What a parser cannot read need not move the end: its grammar may only be older than the code.
    const isHarmless = (span: Span): boolean =>
      closersOf(this.slice(span)) === '' && !/Sample|`|"""|'''|\/\*/.test(this.slice(span));
    const isCertain =
      this.lost.length > lost && this.lost.slice(lost).every(isHarmless) && closersOf(this.slice(whole)) === '';
    const broken = { offset: this.lost[lost]?.start ?? whole.end, cause: 'there is a syntax error in it' };
    const body = { start: head.end, end: closing < piece.length ? foot.start : whole.end };
    const extent = { end: whole.end, body, ...(!isCertain && { broken }) };
    for (const owner of owners)
      this.declarations.push(owner.end <= head.end && !owner.body ? owner : { ...owner, ...extent });
    return true;
  }
}

/** The outline of any text, from a parser that gives up at the first syntax error or cannot be trusted past it. */
export function outlineWith(parse: StrictParse, text: string, lexicon: Lexicon): Outline {
  const whole = tooDeep(text, lexicon) ?? parse(text);
  if (!('cause' in whole)) return { ...whole, parseErrors: [] };
  if (whole.tooDeep) return { namespace: '', declarations: [], comments: [], parseErrors: [whole] };
  const recovery = new Recovery(text, parse);
  recovery.read(linesOf(text), { before: '', after: '' });
  const byPosition = (a: Span, b: Span): number => a.start - b.start || b.end - a.end;
  return {
    namespace: recovery.namespace,
    declarations: recovery.declarations.sort(byPosition),
    comments: recovery.comments.sort(byPosition),
    parseErrors: [whole],
  };
}
