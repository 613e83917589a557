// What the JavaScript runners share: how a test's runner is detected, and where its program is installed.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Sample } from '../../samples/source.ts';
import { attempt } from '../../shared/attempt.ts';
import { folderOf, joinPath, leavesRoot } from '../../shared/paths.ts';
import type { Disk } from '../../snapshot/disk.ts';
import { foldersWith } from '../folders.ts';
import type { TestJob } from '../runner.ts';

/** The signs that a test is written for a runner. */
export interface Signs {
  /** The modules that its test functions are imported from. */
  readonly modules: readonly string[];
  /** For a runner whose test functions may be globals: the package that a package.json would name. */
  readonly dependency?: string;
  /** Matches a script in package.json that starts the runner. */
  readonly script?: RegExp;
}

const IMPORT = /(?:\bfrom|\brequire\()\s*['"]([^'"\n]+)['"]/g;
const RELATIVE_IMPORT_OF_TEST = /\bimport\b[^;'"]*\b(?:test|it)\b[^;'"]*\bfrom\s*['"](\.[^'"\n]*)['"]/g;
const MODULE_ENDINGS = ['', '.ts', '.js', '.mts', '.mjs', '.tsx', '/index.ts', '/index.js'];
const MAX_IMPORT_DEPTH = 3;

/** Whether a file imports one of the modules, or takes `test` from a file of fixtures that does. */
function imports(disk: Disk, path: string, text: string, modules: readonly string[], depth = 0): boolean {
  if ([...text.matchAll(IMPORT)].some(([, module]) => modules.includes(module!))) return true;
  if (depth === MAX_IMPORT_DEPTH) return false;
  return [...text.matchAll(RELATIVE_IMPORT_OF_TEST)].some(([, specifier]) => {
    const stem = joinPath(folderOf(path), specifier!).replace(/\.m?js$/, '');
    const files = leavesRoot(stem) ? [] : MODULE_ENDINGS.map((ending) => stem + ending);
    return files.some((file) => imports(disk, file, disk.text(file), modules, depth + 1));
  });
}

/** The `test` script of the package.json in a folder; empty if there is none. */
export function testScriptIn(disk: Disk, folder: string): string {
  const manifest = disk.text(joinPath(folder, 'package.json'));
  return attempt(() => String(JSON.parse(manifest).scripts?.test ?? '')) ?? '';
}

/** An import settles it. Failing that, the nearest package.json wins, and within one, the runner of its `test` script. */
export function scoreOf({ modules, dependency, script }: Signs, { source }: Sample, disk: Disk): number {
  if (imports(disk, source.path, source.text, modules)) return Infinity;
  for (const folder of foldersWith(disk, source.path, 'package.json')) {
    if (script?.test(testScriptIn(disk, folder))) return folder.length + 1.5;
    if (dependency && disk.text(joinPath(folder, 'package.json')).includes(`"${dependency}"`)) return folder.length + 1;
  }
  return 0;
}

const resolveInstalled = ({ disk, folder }: TestJob, module: string): string | undefined =>
  attempt(() => createRequire(join(disk.root, folder, 'package.json')).resolve(module));

/** The words that start the project's own copy of a program, or else the one on PATH. Nothing is ever downloaded. */
export function installedProgram(job: TestJob, program: string, packageName = program): string[] {
  const manifest = resolveInstalled(job, `${packageName}/package.json`);
  if (!manifest) return [program];
  const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin: string | Record<string, string> };
  return [process.execPath, join(dirname(manifest), typeof bin === 'string' ? bin : (bin[program] ?? ''))];
}

/** The flags that load tsx, if a test needs compiling and the project has it. */
export function tsxFlags(job: TestJob): string[] {
  const needsCompiling = job.tests.some(({ source }) => source.language.fence !== 'js');
  return needsCompiling && resolveInstalled(job, 'tsx') ? ['--import', 'tsx'] : [];
}
