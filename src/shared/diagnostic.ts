export type Severity = 'error' | 'warning';

/**
 * A diagnostic that has no file, line or severity yet. Low-level code returns one in place of its result, and the
 * caller, which knows the directive or the setting that asked, adds the rest.
 */
export interface UnplacedDiagnostic {
  /** Each code has an entry in docs/diagnostics.md. */
  readonly code: string;
  /** What is wrong, as a lower-case phrase. */
  readonly cause: string;
  /** What to do about it, as a lower-case phrase. */
  readonly remedy: string;
}

/** An error or a warning for the user. */
export interface Diagnostic extends UnplacedDiagnostic {
  readonly severity: Severity;
  /** From the repository's root, with `/`; empty if the diagnostic concerns no file. */
  readonly path: string;
  /** Counted from 1; 0 if the diagnostic concerns no line. */
  readonly line: number;
  /** The text of that line. */
  readonly excerpt?: string;
  /** More lines to show, such as a diff or a runner's output. */
  readonly detail?: readonly string[];
}

/** What `errorAt` and `warningAt` place in a file. Without a line, it concerns the file as a whole. */
type Fault = UnplacedDiagnostic & Partial<Pick<Diagnostic, 'line' | 'excerpt' | 'detail'>>;

export const errorAt = (path: string, fault: Fault): Diagnostic => ({ line: 0, ...fault, severity: 'error', path });
export const warningAt = (path: string, fault: Fault): Diagnostic => ({ ...errorAt(path, fault), severity: 'warning' });

/** Tells a function's failure from its result. */
export const isDiagnostic = (value: unknown): value is UnplacedDiagnostic =>
  typeof value === 'object' && value !== null && 'remedy' in value && 'code' in value;

export const isError = (diagnostic: Pick<Diagnostic, 'severity'>): boolean => diagnostic.severity === 'error';

/** Korro cannot run at all: wrong usage, a wrong config, or git failed. The CLI shows it with no stack and exits 2. */
export class KorroError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(reason: UnplacedDiagnostic | readonly Diagnostic[]) {
    const diagnostics = isDiagnostic(reason) ? [errorAt('', reason)] : reason;
    super(
      diagnostics
        .map(({ path, line, cause, remedy }) => `${path && `${path}:${line}: `}${cause}; ${remedy}`)
        .join('\n'),
    );
    this.name = 'KorroError';
    this.diagnostics = diagnostics;
  }

  /** The same list, under the name by which programs that use the library may know it. */
  get problems(): readonly Diagnostic[] {
    return this.diagnostics;
  }
}

export const usageError = (cause: string, remedy: string): KorroError =>
  new KorroError({ code: 'usage', cause, remedy });
