import { countWhile } from '../shared/lines.ts';
import type { Lexicon } from './lexer/lexicons.ts';

/** Offsets in a source text, in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type DeclarationKind = 'function' | 'test' | 'class' | 'interface' | 'object' | 'property' | 'type';

/** Something that a directive can name. The span has annotations and modifiers, but no doc comment. */
export interface SourceDeclaration extends Span {
  /** `test` is a test named by a string; a function that is a test has `isTest`. */
  readonly kind: DeclarationKind;
  /** Without backticks, quotes or escapes. */
  readonly name: string;
  /** The enclosing types, modules or suites in this file, outermost first. */
  readonly parents: readonly string[];
  /** What lies between the braces, or the expression that stands for them. */
  readonly body?: Span;
  /** A doc comment that stands inside the span, as Python's does. */
  readonly docString?: Span;
  /** The keyword that it shares with others in one statement, such as Go's `type ( A int; B int )`. */
  readonly keyword?: string;
  /** A test runner would run it. */
  readonly isTest?: true;
  /** A syntax error that makes the span uncertain, so that no sample may be cut from it. */
  readonly broken?: ParseError;
}

export interface ParseError {
  readonly offset: number;
  /** A lower-case phrase, such as `a string never ends`. */
  readonly cause: string;
  /** The text is nested deeper than `MAX_NESTING`, and was not parsed. */
  readonly tooDeep?: true;
}

/** What one source file declares. Plain JSON, since it is cached. */
export interface Outline {
  /** The package or namespace that the text itself names, with dots; empty if it names none. */
  readonly namespace: string;
  /** By position, outer before inner. Nothing local to a function body, but tests are found inside suites. */
  readonly declarations: readonly SourceDeclaration[];
  /** Every comment with its delimiters and without its line ending, by position. */
  readonly comments: readonly Span[];
  readonly parseErrors: readonly ParseError[];
}

/** The part of a language that is loaded only when a file needs it. Texts have `\n` line endings and no mark. */
export interface Parser {
  /** Never throws, whatever the text. `extension` is lower-case, with its dot. */
  outline(text: string, extension: string): Outline;
}

export interface Language {
  /** The usual name on a code fence. */
  readonly fence: string;
  readonly extensions: readonly string[];
  readonly lexicon: Lexicon;
  /** What stands between the parts of a qualified name. */
  readonly separator: '.' | '::';
  /** A qualified name is unique without its file, so recorded outputs go by that name alone. */
  readonly globalNames: boolean;
  /** For a language whose modules are its files: the module at this path, with dots. */
  readonly moduleOf?: (path: string) => string;
  /** Roughly how fast it parses. Absent where it is so fast that another thread does not repay its start and its warm-up. */
  readonly charactersPerMs?: number;
  readonly load: () => Promise<Parser>;
}

/** Those of some spans, sorted by position, that start within `outer`. */
export const startingIn = <T extends Span>(spans: readonly T[], outer: Span): T[] =>
  spans.slice(
    countWhile(spans, ({ start }) => start < outer.start),
    countWhile(spans, ({ start }) => start < outer.end),
  );
