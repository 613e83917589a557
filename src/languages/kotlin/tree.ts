import { countWhile } from '../../shared/lines.ts';
import type { Span, ParseError } from '../language.ts';
import type { Reader } from './reader.ts';
import { type Range } from './tokens.ts';

export type KotlinNodeKind =
  | 'function'
  | 'class'
  | 'interface'
  | 'object'
  | 'property'
  | 'type'
  | 'constructor'
  | 'entry'
  | 'init'
  | 'getter'
  | 'setter'
  | 'field';

/** A declaration, with the token ranges of its header's parts. Its own range starts with its modifiers. */
export interface KotlinNode {
  kind: KotlinNodeKind;
  /** Empty for a constructor, an `init` block, an accessor, and a declaration whose name is still to be typed. */
  name: string;
  from: number;
  to: number;
  /** The token after the annotations, modifiers and context parameters. */
  keyword: number;
  /** With the angle brackets. */
  typeParameters?: Range;
  /** Without the dot. */
  receiver?: Range;
  /** Inside the parentheses; for an enum entry, its arguments. */
  parameters?: Range;
  /** A return type, a property's type, or what an alias stands for. */
  type?: Range;
  /** Each with its arguments or delegate. */
  supertypes?: Range[];
  /** What follows `where`. */
  constraints?: Range;
  /** The brace that opens its block. */
  brace?: number;
  /** What follows `=` or `by`. */
  expression?: Range;
  /** A type's primary constructor, entries and members; a property's accessors and backing field. */
  members: KotlinNode[];
  broken?: ParseError;
}

export interface KotlinImport {
  /** With dots; ends in `*` for a wildcard. */
  readonly path: string;
  readonly alias?: string;
}

/** All that is known of a file's declarations. `reader` gives access to the tokens that the ranges name. */
export interface KotlinTree {
  readonly reader: Reader;
  readonly fileAnnotations: readonly Range[];
  readonly namespace: string;
  readonly imports: readonly KotlinImport[];
  readonly members: readonly KotlinNode[];
  readonly parseErrors: readonly ParseError[];
}

/** A declaration's KDoc: the last one that stands before it or among its modifiers. */
export function docOf({ tokens }: Reader, node: KotlinNode): Span | undefined {
  const { text, comments, starts, ends } = tokens;
  const earliest = ends[node.from - 1] ?? 0;
  for (let i = countWhile(comments, ({ start }) => start <= starts[node.keyword]!) - 1; i >= 0; i--) {
    const comment = comments[i]!;
    if (comment.start < earliest) break;
    if (text.startsWith('/**', comment.start) && comment.end - comment.start > '/**/'.length) return comment;
  }
  return undefined;
}
