import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { nearest } from '../shared/suggest.ts';

/** One thing that a fence imports. */
export interface Import {
  /** Counted from 1, in the text that was read. */
  readonly line: number;
  /** The line on which the statement starts. */
  readonly statementLine: number;
  /** The specifier or the dotted module. For Kotlin and Java, the whole path. */
  readonly module: string;
  /** Absent where only the module is asked for, and `*` for a wildcard. */
  readonly name?: string;
  /** True for `require`, which may return the default export in place of the module. */
  readonly isRequired?: boolean;
}

/** Whether a dotted name is `outer`, or lies inside it. */
export const isWithin = (name: string, outer: string): boolean => `${name}.`.startsWith(`${outer}.`);

export type Verdict =
  /** It is from somebody else's package. */
  | { readonly kind: 'foreign' }
  | { readonly kind: 'found' }
  /** `reason` is a phrase that follows "because". */
  | { readonly kind: 'unknown'; readonly reason: string }
  | { readonly kind: 'missing'; readonly diagnostic: UnplacedDiagnostic };

export const FOREIGN: Verdict = { kind: 'foreign' };
export const FOUND: Verdict = { kind: 'found' };
export const unknown = (reason: string): Verdict => ({ kind: 'unknown', reason });

export const REMOVED = 'update the example to the current API';

/** Names the places that have a name now, or else what is spelled like it. */
export function remedyFor(name: string, homes: readonly string[], candidates: Iterable<string>): string {
  if (homes.length > 0) return `import it from ${homes.slice(0, 3).join(' or ')}`;
  const [alike] = nearest(name, candidates, 1);
  return alike === undefined ? REMOVED : `did you mean ${alike}?`;
}

const missing = (diagnostic: UnplacedDiagnostic): Verdict => ({ kind: 'missing', diagnostic });
export const missingName = (cause: string, remedy: string): Verdict =>
  missing({ code: 'missing-export', cause, remedy });
export const missingModule = (cause: string, remedy: string): Verdict =>
  missing({ code: 'missing-module', cause, remedy });

/** Whether a file's first lines say that a program wrote it. Such a file may be a stand-in, or out of date. */
export const saysGenerated = (text: string): boolean =>
  /^[ \t]*(\/\/|\/?\*|#).*(@generated|\bauto-?generated\b|\bgenerated (by|automatically|file)\b|\bdo not edit\b)/im.test(
    text.slice(0, 400),
  );
