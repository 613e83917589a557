import manifest from '../../package.json' with { type: 'json' };
import { isError, KorroError } from '../shared/diagnostic.ts';
import { beforeWasm } from '../languages/wasm.ts';
import { onProgress } from '../shared/progress.ts';
import { parseArguments, reporterIn } from './arguments.ts';
import type { Result } from './command.ts';
import { progressLine } from './progress.ts';
import { staleEdits, type FullResult, type Reporter } from './reporters/reporter.ts';
import { print } from './terminal.ts';

const REPORTERS: Readonly<Record<string, () => Promise<Reporter>>> = {
  pretty: async () => (await import('./reporters/pretty.ts')).pretty,
  json: async () => (await import('./reporters/json.ts')).json,
  github: async () => (await import('./reporters/github.ts')).github,
};

const filled = (result: Result): FullResult => ({
  paths: [],
  edits: [],
  diagnostics: [],
  applied: new Set(),
  ...result,
});

function failure(error: unknown): Result {
  if (error instanceof KorroError) return { diagnostics: error.diagnostics, exitStatus: 2 };
  const cause =
    error instanceof Error ? ((process.env.KORRO_DEBUG ? error.stack : undefined) ?? error.message) : String(error);
  return failure(
    new KorroError({
      code: 'internal-error',
      cause,
      remedy: 'run again with KORRO_DEBUG=1, and report what that prints',
    }),
  );
}

async function execute(args: readonly string[], report: (result: Result) => Promise<void>): Promise<Result | string> {
  const parsed = await parseArguments(args);
  const isOn = (flag: string): boolean => parsed.flags.has(flag);
  const valueOf = (flag: string): string | undefined => parsed.flags.get(flag)?.toString();
  if (isOn('help')) return (await import('./help.ts')).helpFor(parsed);
  if (isOn('version')) return `${manifest.version}\n`;
  const options = {
    cwd: valueOf('cwd'),
    config: valueOf('config'),
    paths: parsed.operands,
    concurrency: isOn('concurrency') ? Number(valueOf('concurrency')) : undefined,
    cache: !isOn('no-cache'),
  };
  return parsed.command.run({ options, isOn, valueOf, report });
}

export interface Ending {
  readonly status: number;
  /** It went through the whole pipeline, which makes it a good run to fill the code cache from. */
  readonly hadDocs: boolean;
}

/** Runs a command line. */
export async function main(args: readonly string[]): Promise<Ending> {
  const name = reporterIn(args) ?? 'pretty';
  const load = REPORTERS[Object.hasOwn(REPORTERS, name) ? name : 'pretty']!;
  const quiet = args.includes('--quiet');
  const progress = progressLine();
  if (!quiet) onProgress(progress.show);
  // Optimising a grammar takes longer than a run, and the process would wait for it to end.
  beforeWasm(() => process.getBuiltinModule('node:v8').setFlagsFromString('--liftoff-only'));
  const report = async (result: Result): Promise<void> => {
    progress.clear();
    await (
      await load()
    )(filled(result), quiet);
  };
  const result = await execute(args, report).catch(failure);
  if (typeof result === 'string') {
    print(1, result);
    return { status: 0, hadDocs: false };
  }
  await report(result);
  const full = filled(result);
  const status = full.exitStatus ?? (full.diagnostics.some(isError) || staleEdits(full).length > 0 ? 1 : 0);
  return { status, hadDocs: full.paths.length > 0 || full.data?.api !== undefined };
}
