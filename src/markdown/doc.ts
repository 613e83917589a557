import type { DirectiveOptions } from '../config/config.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';

export type BlockKind = 'FUN' | 'FUNS' | 'DECL' | 'FILE' | 'API';

/** A directive takes the same options that the config can give defaults for. */
export type BlockOptions = DirectiveOptions;

/** Where a directive's value stands in the doc, with its quotes and without its options. */
export interface ValuePlace {
  readonly valueStart: number;
  readonly valueEnd: number;
}

export interface DocImport extends ValuePlace {
  /** Without quotes. */
  readonly value: string;
  readonly line: number;
}

export interface Directive {
  readonly kind: BlockKind;
  /** Without quotes and options. */
  readonly value: string;
  /** The value was in double quotes, so `#` in it is plain text. */
  readonly literal: boolean;
  readonly options: BlockOptions;
  /** From 1. */
  readonly line: number;
}

/** A directive that is well formed and has its `END`. */
export interface Block extends Directive, ValuePlace {
  /** How many of the doc's imports stand above it. */
  readonly importCount: number;
  /** The offset just after the directive's line ending. */
  readonly start: number;
  /** The offset at which the line of the `END` starts. */
  readonly end: number;
  readonly endLine: number;
  /** The indent or quote marks that the directive and its `END` share. */
  readonly prefix: string;
  /** The directive's line ending. */
  readonly eol: string;
}

/** What one doc says. */
export interface Doc {
  readonly imports: readonly DocImport[];
  readonly blocks: readonly Block[];
  /** What is wrong with how the doc is written. A directive with an error has no block; the other blocks stand. */
  readonly diagnostics: readonly Diagnostic[];
}
