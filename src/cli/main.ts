import manifest from '../../package.json' with { type: 'json' };
import { outcomeOf } from '../engine/report.ts';
import { debugChannel, wasmChannel } from '../shared/channels.ts';
import { debug } from '../shared/debug.ts';
import { isError, KorroError } from '../shared/diagnostic.ts';
import { parseArguments, reporterIn } from './arguments.ts';
import type { Result } from './command.ts';
import { showProgress } from './progress.ts';
import { staleEdits, type Reporter } from './reporters/reporter.ts';
import { withoutControls, print } from './terminal.ts';

const REPORTERS: Readonly<Record<string, () => Promise<Reporter>>> = {
  pretty: async () => (await import('./reporters/pretty.ts')).pretty,
  json: async () => (await import('./reporters/json.ts')).json,
  github: async () => (await import('./reporters/github.ts')).github,
};

function failure(error: unknown): Result {
  if (error instanceof KorroError) return { diagnostics: error.diagnostics, exitStatus: 2 };
  const stack = error instanceof Error && debugChannel.hasSubscribers ? error.stack : undefined;
  const cause = stack ?? (error instanceof Error ? error.message : String(error));
  const remedy = 'run again with KORRO_DEBUG=1, and report what that prints';
  return failure(new KorroError({ code: 'internal-error', cause, remedy }));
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

export interface Exit {
  readonly status: number;
  /** The run went through the whole pipeline, so V8 has compiled the functions that are worth keeping in the code cache. */
  readonly hadDocs: boolean;
}

/** Runs a command line. */
export async function main(args: readonly string[]): Promise<Exit> {
  const name = reporterIn(args) ?? 'pretty';
  const load = REPORTERS[Object.hasOwn(REPORTERS, name) ? name : 'pretty']!;
  const quiet = args.includes('--quiet');
  const clearProgress = quiet ? undefined : showProgress();
  const isDebug = args.includes('--debug') || !['', '0', undefined].includes(process.env.KORRO_DEBUG);
  if (isDebug) {
    debugChannel.subscribe((line) => print(2, `korro debug: ${withoutControls(String(line))}\n`));
    const versions = `Korro ${manifest.version}, Node ${process.version}, ${process.platform}`;
    debug(() => `${versions}, run as: korro ${args.join(' ')}`);
  }
  // Optimising a grammar takes longer than a run, and the process would wait for it to end.
  wasmChannel.subscribe(() => process.getBuiltinModule('node:v8').setFlagsFromString('--liftoff-only'));
  const report = async (result: Result): Promise<void> => {
    clearProgress?.();
    const reporter = await load();
    await reporter(outcomeOf(result), quiet);
  };
  const result = await execute(args, report).catch(failure);
  if (typeof result === 'string') {
    print(1, result);
    return { status: 0, hadDocs: false };
  }
  await report(result);
  const full = outcomeOf(result);
  const status = full.exitStatus ?? (full.diagnostics.some(isError) || staleEdits(full).length > 0 ? 1 : 0);
  return { status, hadDocs: full.paths.length > 0 || full.data?.api !== undefined };
}
