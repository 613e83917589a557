export type Severity = 'error' | 'warning';

/** Something wrong, before it has a place. Each `code` has an entry in docs/diagnostics.md. */
export interface Fault {
  readonly code: string;
  /** The cause, as a lower-case phrase. */
  readonly cause: string;
  /** What to do about it, as a lower-case phrase. */
  readonly remedy: string;
}

/** A fault at a line of a file that the holder knows. */
export interface Finding extends Fault {
  readonly severity: Severity;
  /** From 1. */
  readonly line: number;
}

/** A finding in a named file. */
export interface Problem extends Finding {
  /** From the repository's root, with `/`. */
  readonly path: string;
  /** The text of that line. */
  readonly excerpt?: string;
  /** More lines to show, such as a diff or a runner's output. */
  readonly detail?: readonly string[];
}

export const isFault = (value: unknown): value is Fault =>
  typeof value === 'object' && value !== null && 'remedy' in value && 'code' in value;

export const isError = (finding: Pick<Finding, 'severity'>): boolean => finding.severity === 'error';

/** Korro cannot run at all: wrong usage, a wrong config, or git failed. The CLI shows it with no stack and exits 2. */
export class KorroError extends Error {
  readonly problems: readonly Problem[];

  constructor(reason: Fault | readonly Problem[]) {
    const problems = isFault(reason) ? [{ ...reason, severity: 'error' as const, path: '', line: 0 }] : reason;
    super(problems.map((p) => `${p.path && `${p.path}:${p.line}: `}${p.cause}; ${p.remedy}`).join('\n'));
    this.name = 'KorroError';
    this.problems = problems;
  }
}
