export type Severity = 'error' | 'warning';

/** Something wrong, before it has a place. Each `code` has an entry in docs/diagnostics.md. */
export interface UnplacedDiagnostic {
  readonly code: string;
  /** The cause, as a lower-case phrase. */
  readonly cause: string;
  /** What to do about it, as a lower-case phrase. */
  readonly remedy: string;
}

/** A fault at a line of a file that the holder knows. */
export interface Finding extends UnplacedDiagnostic {
  readonly severity: Severity;
  /** From 1. */
  readonly line: number;
}

/** A finding in a named file. */
export interface Diagnostic extends Finding {
  /** From the repository's root, with `/`. */
  readonly path: string;
  /** The text of that line. */
  readonly excerpt?: string;
  /** More lines to show, such as a diff or a runner's output. */
  readonly detail?: readonly string[];
}

export const isDiagnostic = (value: unknown): value is UnplacedDiagnostic =>
  typeof value === 'object' && value !== null && 'remedy' in value && 'code' in value;

export const isError = (finding: Pick<Finding, 'severity'>): boolean => finding.severity === 'error';

/** Korro cannot run at all: wrong usage, a wrong config, or git failed. The CLI shows it with no stack and exits 2. */
export class KorroError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(reason: UnplacedDiagnostic | readonly Diagnostic[]) {
    const diagnostics = isDiagnostic(reason) ? [{ ...reason, severity: 'error' as const, path: '', line: 0 }] : reason;
    super(diagnostics.map((p) => `${p.path && `${p.path}:${p.line}: `}${p.cause}; ${p.remedy}`).join('\n'));
    this.name = 'KorroError';
    this.diagnostics = diagnostics;
  }

  /** The same list, under the name by which programs that use the library may know it. */
  get problems(): readonly Diagnostic[] {
    return this.diagnostics;
  }
}
