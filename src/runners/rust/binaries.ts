// Asks Cargo to build the test binaries, and each binary where its tests are written.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Sample } from '../../samples/source.ts';
import { append } from '../../shared/groups.ts';
import { joinPath, nameOf, pathFrom } from '../../shared/paths.ts';
import { fileOf, foldersWith, realPath } from '../folders.ts';
import { jsonLines } from '../job.ts';
import { StartError, type TestJob, type ProcessResult } from '../runner.ts';
import { lastLineOf } from '../spans.ts';

export interface TestBinary {
  /** The flag that makes `cargo test` run this binary alone. */
  readonly target: string;
  /** The shown tests in it, each with its names there: a macro such as `rstest` makes several from one function. */
  readonly names: ReadonlyMap<Sample, readonly string[]>;
  /** False if the binary would not say where its tests are. */
  readonly hasPlaces: boolean;
}

interface Build {
  readonly binaries: readonly TestBinary[];
  readonly ended: ProcessResult;
}

/** A line of `--message-format=json`. */
interface Artifact {
  readonly executable?: string | null;
  readonly profile?: { readonly test: boolean };
  readonly target: { readonly name: string; readonly kind: readonly string[] };
}

/** A line of a test binary's `--list --format=json`. */
interface ListedTest {
  readonly type: string;
  readonly name: string;
  readonly source_path?: string;
  readonly start_line: number;
  /** In characters, from 1. */
  readonly start_col: number;
}

/** Korro chooses the package and the targets, so flags that would add others are dropped from the user's command. */
const WIDENING_FLAG = /^--(workspace|all|all-targets|lib|bins|tests|examples|benches)$/;

export function cargoCommand({ command = ['cargo', 'test'], disk, folder }: TestJob): string[] {
  const manifest = disk.text(joinPath(folder, 'Cargo.toml'));
  const name = /^\[package\][^]*?^\s*name\s*=\s*["']([^"']+)/m.exec(manifest)?.[1];
  const namesPackage = command.some((word) => /^(-p|--package)/.test(word));
  const words = command.filter((word) => !WIDENING_FLAG.test(word));
  return name && !namesPackage ? [...words, `--package=${name}`] : words;
}

/** The targets that hold the tests if the package has Cargo's usual layout. */
export const likelyTargets = ({ disk, folder, tests }: TestJob): string[] =>
  tests.flatMap(({ source }) => {
    const [top, name = ''] = pathFrom(folder, source.path).replace(/\.rs$/, '').split('/');
    const flag = { tests: '--test', examples: '--example', benches: '--bench' }[top!];
    if (flag) return `${flag}=${name}`;
    if (name === 'main' || name === 'bin' || !disk.stat(joinPath(folder, 'src/lib.rs'))) return '--bins';
    return '--lib';
  });

/** Every target that could hold the tests. Examples and benchmarks are left out unless a test is among them. */
export const possibleTargets = ({ folder, tests }: TestJob): string[] => [
  '--tests',
  ...['examples', 'benches']
    .filter((top) => tests.some(({ source }) => pathFrom(folder, source.path).startsWith(`${top}/`)))
    .map((top) => `--${top}`),
];

function targetFlag({ target: { kind, name } }: Artifact): string {
  const [own] = kind.filter((word) => ['bin', 'test', 'example', 'bench'].includes(word));
  return own ? `--${own}=${name}` : '--lib';
}

/** By rustc's list of the files that it read. A binary with a harness of its own might take `--list` for "run". */
function mayHoldTests(job: TestJob, executable: string): boolean {
  const dependencyFile = `${executable.replace(/\.exe$/, '')}.d`;
  if (!existsSync(dependencyFile)) return true;
  const dependencies = readFileSync(dependencyFile, 'utf8').replaceAll('\\ ', ' ');
  return job.tests.some(({ source }) => dependencies.includes(nameOf(source.path)));
}

async function listTests(job: TestJob, artifact: Artifact): Promise<ListedTest[]> {
  // Only the JSON listing has places, and a stable test binary prints it only with this variable set.
  const env = { RUSTC_BOOTSTRAP: '1' };
  const flags = ['--list', '--format=json', '-Zunstable-options'];
  const direct = await job.exec([artifact.executable!, ...flags], env).catch((error: unknown) => {
    if (!(error instanceof StartError)) throw error;
  });
  // Cargo knows the library path and the emulator that a binary may need, but the variable can make it rebuild.
  const { stdout } =
    direct?.status === 0 ? direct : await job.exec([...cargoCommand(job), targetFlag(artifact), '--', ...flags], env);
  return jsonLines<ListedTest>(stdout);
}

/** rustc names files from the root of the workspace, which is the package's folder or one above it. */
function resolveSource({ disk, folder }: TestJob, path: string): string | undefined {
  const roots = foldersWith(disk, folder, 'Cargo.toml').map((root) => join(disk.root, root));
  const file = roots.map((root) => resolve(root, path)).find(existsSync);
  return file && realPath(file);
}

function isWrittenAt(test: Sample, { start_line: line, start_col: column }: ListedTest): boolean {
  const { source, declaration } = test;
  if (line < declaration.line || line > lastLineOf(test)) return false;
  const lines = source.text.split('\n', line);
  const beforeColumn = [...lines.pop()!].slice(0, column - 1).join('');
  const offset = [...lines, beforeColumn].join('\n').length;
  return offset >= declaration.start && offset < (declaration.body?.start ?? declaration.end);
}

async function inspect(job: TestJob, artifact: Artifact): Promise<TestBinary> {
  const listing = await listTests(job, artifact);
  const listed = listing.filter(({ type }) => type === 'test');
  const paths = new Set(listed.map(({ source_path }) => source_path));
  const files = new Map([...paths].map((path) => [path, path && resolveSource(job, path)]));
  const names = new Map<Sample, string[]>();
  for (const test of job.tests) {
    const file = fileOf(job, test);
    for (const entry of listed)
      if (files.get(entry.source_path) === file && isWrittenAt(test, entry)) append(names, test, entry.name);
  }
  return { target: targetFlag(artifact), names, hasPlaces: listing.length > 0 && !paths.has(undefined) };
}

export async function buildBinaries(job: TestJob, targets: readonly string[]): Promise<Build> {
  const flags = ['--no-run', '--message-format=json-render-diagnostics'];
  const ended = await job.exec([...cargoCommand(job), ...new Set(targets), ...flags]);
  const binaries: TestBinary[] = [];
  for (const artifact of ended.status === 0 ? jsonLines<Artifact>(ended.stdout) : []) {
    if (artifact.executable && artifact.profile?.test && mayHoldTests(job, artifact.executable))
      binaries.push(await inspect(job, artifact));
  }
  return { binaries, ended: { ...ended, output: ended.output.replace(/^\{.*\}\n/gm, '') } };
}
