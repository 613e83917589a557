// One small lexer for all languages. Parsers find declarations; this reads the inside of one, with nothing to load.
import { blockCommentEnd } from '../../shared/comments.ts';
import { MAX_NESTING } from '../../shared/limits.ts';
import { lineEnd } from '../../shared/lines.ts';
import { matchAt } from '../../shared/patterns.ts';
import type { Span } from '../language.ts';
import type { Lexicon, StringForm } from './lexicons.ts';

export interface CodeToken extends Span {
  /** `open` and `close` are brackets, or the first and last character of a JSX element. `mark` is other punctuation. */
  readonly kind: 'word' | 'mark' | 'open' | 'close' | 'string' | 'comment';
}

/** Failed attempts may read the text this many times over, which keeps the whole linear. */
const REREADS = 16;
const FAILED = -1;

const REGEX_LITERAL = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,2000}\]){1,2000}\/\w*/y;
const BEFORE_VALUE = /^(?:return|typeof|case|in|of|void|throw|yield|await|else|do|default)$/;
const JSX_TAG = /<(?:[\w$][\w$.:-]*(?:<[^<>]*>)?(?=[\s/>{])(?!\s+extends\s)|(?=>))/y;
const JSX_COMMENT = /\{[ \t]*\/\*(?:[^*]|\*(?!\/)){0,2000}\*\/[ \t]*\}/y;
const JSX_IN_TAG = /\/?>|\{|"[^"]*"|'[^']*'|\/\/.*|\/\*[^]*?\*\/|[^\s\w$:=-]/g;
const JSX_IN_TEXT = /<\/[^<>]*>|[<>{}]/g;

const patternOf = ({ lineComment, blockComments, quotedWord, stringOpener }: Lexicon): RegExp =>
  new RegExp(
    `(${lineComment})|(${blockComments ? '/\\*' : '(?!)'})|(${quotedWord ?? '(?!)'})|(${stringOpener})|([\\w$\\u0080-\\uffff]+)|\\S`,
    'g',
  );

class Lexer {
  readonly tokens: CodeToken[] = [];
  private readonly pattern: RegExp;
  private budget: number;

  constructor(
    private readonly text: string,
    private readonly lexicon: Lexicon,
  ) {
    this.pattern = patternOf(lexicon);
    this.budget = REREADS * text.length + 10_000;
  }

  /** Reads code to the end of the text or, at a `depth` above 0, past the brace that closes an interpolation. */
  code(from: number, depth: number, hasComments = true): number {
    const { text } = this;
    let [at, braces] = [from, 0];
    let previous: CodeToken | undefined;
    for (let match; (match = matchAt(this.pattern, text, at));) {
      const { 0: lexeme, 1: line, 2: block, 3: quoted, 4: quote, 5: word, index: start } = match;
      at = start + lexeme.length;
      if ((line || block) && hasComments) {
        at = line ? lineEnd(text, at) : blockCommentEnd(text, at, this.lexicon.blockComments === 'nested');
        this.add('comment', start, at);
        continue;
      }
      if (lexeme === '}' && braces-- === 0 && depth > 0) return at;
      if (lexeme === '{') braces++;
      const first = this.tokens.length;
      const end = quote
        ? this.string(start, at, this.lexicon.stringForm(quote), depth)
        : this.value(match, previous, depth);
      if (end !== FAILED) [at, previous] = [end, { ...this.tokens[first]!, kind: 'string' }];
      else previous = this.add(word || quoted ? 'word' : kindOfMark(lexeme), start, at);
    }
    return depth > 0 ? FAILED : text.length;
  }

  private add(kind: CodeToken['kind'], start: number, end: number): CodeToken {
    const token = { kind, start, end };
    this.tokens.push(token);
    return token;
  }

  /** Drops the tokens of an attempt that read this many characters in vain. */
  private fail(first: number, read: number): number {
    this.tokens.length = first;
    this.budget -= read;
    return FAILED;
  }

  private string(start: number, from: number, form: StringForm, depth: number): number {
    const { text, tokens } = this;
    const { closer, escape, spansLines, interpolation } = form;
    if (this.budget < 0 || depth > MAX_NESTING) return FAILED;
    const first = tokens.push({ kind: 'string', start, end: from }) - 1;
    const isBraced = interpolation === '{';
    for (let at = from; ;) {
      if (at >= text.length || (text[at] === '\n' && !spansLines)) return this.fail(first, at - start);
      if (escape === 'backslash' && text[at] === '\\') at += isBraced && text[at + 1] === '{' ? 1 : 2;
      else if (escape === 'doubled' && text.startsWith(closer + closer, at)) at += 2;
      else if (text.startsWith(closer, at)) {
        at += closer.length;
        // A raw string may end in quotes of its own.
        while (!escape && closer === '"""' && text[at] === '"') at++;
        tokens[first] = { kind: 'string', start, end: at };
        return at;
      } else if (isBraced && text.startsWith('{{', at)) at += 2;
      else if (interpolation && text.startsWith(interpolation, at)) {
        // After a bare brace may come a format such as `:#x`, which is no comment.
        at = this.code(at + interpolation.length, depth + 1, interpolation.startsWith('$'));
        if (at === FAILED) return this.fail(first, text.length - start);
      } else at++;
    }
  }

  /** Reads a regular expression or a JSX element, which can start only where a value can. */
  private value({ 0: lexeme, index: start }: RegExpExecArray, previous: CodeToken | undefined, depth: number): number {
    const { text, lexicon } = this;
    if (!(lexeme === '/' ? lexicon.hasRegexLiterals : lexeme === '<' && lexicon.hasJsx)) return FAILED;
    const before = previous && text.slice(previous.start, previous.end);
    const isAfterValue =
      previous?.kind === 'string' ||
      (previous?.kind === 'word' && !BEFORE_VALUE.test(before!)) ||
      before === ')' ||
      before === ']' ||
      (previous?.kind === 'mark' && /^(?:\+\+|--|[\w)\]]!|.<)$/.test(text.slice(previous.start - 1, previous.end)));
    if (isAfterValue || this.budget < 0) return FAILED;
    const first = this.tokens.length;
    if (lexeme === '/') {
      const literal = matchAt(REGEX_LITERAL, text, start)?.[0];
      return literal ? this.add('string', start, start + literal.length).end : this.fail(first, 2000);
    }
    const end = this.element(start, depth);
    return end === FAILED ? this.fail(first, Math.max(this.tokens.at(-1)?.end ?? 0, start) - start + 100) : end;
  }

  private element(start: number, depth: number): number {
    const { text } = this;
    const tag = depth > MAX_NESTING ? undefined : matchAt(JSX_TAG, text, start)?.[0];
    if (tag === undefined) return FAILED;
    this.add('open', start, start + 1);
    const name = /^<([\w$]*)/.exec(tag)![1]!;
    if (name) this.add('word', start + 1, start + 1 + name.length);
    let pattern = JSX_IN_TAG;
    for (let at = start + tag.length, match; at !== FAILED && (match = matchAt(pattern, text, at));) {
      const { 0: lexeme, index } = match;
      at = index + lexeme.length;
      if (lexeme === '/>' || lexeme.startsWith('</')) return this.add('close', at - 1, at).end;
      if (lexeme === '>' && pattern === JSX_IN_TAG) pattern = JSX_IN_TEXT;
      else if (lexeme === '{') at = this.container(index, depth + 1);
      else if (lexeme === '<') at = this.element(index, depth + 1);
      else if (lexeme.length > 1) this.add(lexeme[0] === '/' ? 'comment' : 'string', index, at);
      else return FAILED;
    }
    return FAILED;
  }

  /** Reads JSX's braces. Around nothing but a comment, they are part of that comment. */
  private container(start: number, depth: number): number {
    const comment = matchAt(JSX_COMMENT, this.text, start)?.[0];
    if (comment) return this.add('comment', start, start + comment.length).end;
    this.add('open', start, start + 1);
    const end = this.code(start + 1, depth);
    return end === FAILED ? end : this.add('close', end - 1, end).end;
  }
}

const kindOfMark = (mark: string): CodeToken['kind'] =>
  '([{'.includes(mark) ? 'open' : ')]}'.includes(mark) ? 'close' : 'mark';

/**
 * The tokens of a text with `\n` endings, by their starts. A string is one token, and the tokens of the code inside it
 * follow. It never throws: a quote that opens nothing is a `mark`.
 */
export function lex(text: string, lexicon: Lexicon): CodeToken[] {
  const lexer = new Lexer(text, lexicon);
  lexer.code(0, 0);
  return lexer.tokens;
}
