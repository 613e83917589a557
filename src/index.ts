import type { Config } from './config/config.ts';
import type { CheckOptions, CleanOptions, UpdateOptions, VerifyOptions } from './engine/options.ts';
import * as pipeline from './engine/pipeline.ts';
import { outcomeOf, reportOf, type Report } from './engine/report.ts';
import { verify as verifyFences } from './engine/verify.ts';
import type { FenceCounts } from './verify/index.ts';

export type { Config } from './config/config.ts';
export type { CheckOptions, CleanOptions, UpdateOptions, VerifyOptions } from './engine/options.ts';
export type { DocResult, Report, ReportedDiagnostic as Diagnostic } from './engine/report.ts';

/**
 * Brings the blocks of docs in step with their samples, as `korro` does.
 *
 * @throws If Korro cannot run: for wrong options, a wrong config, or a failure of git.
 */
export async function update(options: UpdateOptions = {}): Promise<Report> {
  return reportOf(await pipeline.update(options));
}

/**
 * Finds stale docs and writes nothing, as `korro check` does.
 *
 * @throws For the same reasons as {@link update}.
 */
export async function check(options: CheckOptions = {}): Promise<Report> {
  return reportOf(await pipeline.check(options));
}

/**
 * Empties every block, as `korro clean` does.
 *
 * @throws For the same reasons as {@link update}.
 */
export async function clean(options: CleanOptions = {}): Promise<Report> {
  return reportOf(await pipeline.clean(options));
}

/**
 * Finds the hand-written fences that no longer fit the code, as `korro verify` does.
 *
 * @throws For the same reasons as {@link update}.
 */
export async function verify(options: VerifyOptions = {}): Promise<Report & { readonly fences: FenceCounts }> {
  const { paths, diagnostics, fences } = await verifyFences(options);
  return { ...reportOf(outcomeOf({ paths, diagnostics })), fences };
}

/** Gives a config that is code its type. */
export function defineConfig(config: Config): Config {
  return config;
}
