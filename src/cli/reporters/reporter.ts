import type { Outcome } from '../../engine/report.ts';
import { isError } from '../../shared/diagnostic.ts';
import type { Result } from '../command.ts';

export type FullResult = Result & Outcome;

export type Reporter = (result: FullResult, quiet: boolean) => void | Promise<void>;

/** The edits that were planned and not made: what `check` is about. */
export function staleEdits({ edits, applied, diagnostics, isHook }: FullResult): Outcome['edits'] {
  const failed = new Set(diagnostics.filter(isError).map(({ path }) => path));
  return isHook ? [] : edits.filter(({ path }) => !applied.has(path) && !failed.has(path));
}
