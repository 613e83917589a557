import { isError, type Diagnostic } from '../shared/diagnostic.ts';
import type { Plan } from '../docs/plan.ts';

/** What became of one doc. Its path is from the repository's root, with `/`. */
export interface DocResult {
  readonly path: string;
  readonly status: 'updated' | 'current' | 'stale' | 'failed';
}

/** An error or a warning. `path` is empty where it concerns no file, and `line` is 0 where it concerns no line. */
export interface ReportedDiagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

/** A directive that follows its code. `from` and `to` are as in the doc, such as `FUN adds`. */
export interface ReportedRewrite {
  readonly path: string;
  readonly line: number;
  readonly from: string;
  readonly to: string;
}

/** What the library returns and `--reporter json` prints. */
export interface Report {
  /** Only the docs that were reprocessed. */
  readonly docs: readonly DocResult[];
  readonly diagnostics: readonly ReportedDiagnostic[];
  /** Present if any directive was rewritten or, in a check, would be. */
  readonly rewrites?: readonly ReportedRewrite[];
}

/** A plan, and what was done with it. */
export interface Outcome extends Plan {
  /** The paths whose edits were made. */
  readonly applied: ReadonlySet<string>;
}

/** What is left out is empty. */
export function outcomeOf<Parts extends Partial<Outcome>>(parts: Parts): Parts & Outcome {
  return { paths: [], edits: [], diagnostics: [], applied: new Set(), ...parts };
}

export const messageOf = ({ cause, remedy, detail = [] }: Diagnostic): string =>
  [`${cause}; ${remedy}`, ...detail].join('\n');

export const rewritesOf = (edits: Plan['edits']): ReportedRewrite[] =>
  edits.flatMap(({ path, rewrites = [] }) =>
    rewrites.map(({ kind, place, from, to }) => ({
      path,
      line: place.line,
      from: `${kind} ${from}`,
      to: `${kind} ${to}`,
    })),
  );

export function reportOf({ paths, edits, diagnostics, applied }: Outcome): Report {
  const failed = new Set(diagnostics.filter(isError).map((diagnostic) => diagnostic.path));
  const edited = new Set(edits.map((edit) => edit.path));
  const statusOf = (path: string): DocResult['status'] =>
    applied.has(path) ? 'updated' : failed.has(path) ? 'failed' : edited.has(path) ? 'stale' : 'current';
  const rewrites = rewritesOf(edits);
  return {
    docs: paths.map((path) => ({ path, status: statusOf(path) })),
    diagnostics: diagnostics.map((diagnostic) => {
      const { severity, code, path, line } = diagnostic;
      return { severity, code, path, line, message: messageOf(diagnostic) };
    }),
    ...(rewrites.length > 0 && { rewrites }),
  };
}
