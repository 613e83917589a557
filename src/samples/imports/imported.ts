import type { Span } from '../../languages/language.ts';

/** One name that an import statement brings into a file. Plain data. */
export interface Imported {
  /** The module, package or path that it comes from, as written but without quotes. */
  readonly from: string;
  /** Its name there. `*` is the whole module, or a wildcard if there is no `local`. */
  readonly name: string;
  /** What the code calls it. Empty for a wildcard. */
  readonly local: string;
  /** The kind of statement, where a language has several: `static`, `type`, `require`. */
  readonly form?: string;
  /** In a script, the keyword, the quote and the semicolon that the statement is written with. */
  readonly style?: { readonly keyword: string; readonly quote: string; readonly semicolon: string };
  /** Code uses it without naming it, as Rust does a trait. */
  readonly isImplicit?: boolean;
  /** The block or function in which it holds, if not in the whole file. */
  readonly scope?: Span;
}

/** Equal for two imports that bind the same thing to the same name. */
export const keyOfImport = ({ from, name, local }: Imported): string => `${from} ${name} ${local}`;
