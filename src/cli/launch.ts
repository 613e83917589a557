// The `korro` command. It runs the bundle beside it through V8's code cache, which halves the hook's start-up.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import { BUILD } from '../shared/build.ts';
import type { main } from './main.ts';
import { delayOptimiser } from './optimiser.ts';
import { runtimeFault } from './runtime.ts';

const fault = runtimeFault();
if (fault) {
  process.stderr.write(fault);
  process.exit(2);
}

const folder = dirname(__filename);
const bundle = join(folder, 'cli.cjs');
const args = process.argv.slice(2);
// V8 checks only the length of the source, so the name has to tell builds apart. Each kind of run has its own.
const kind = args.includes('--staged') ? 'hook' : args.includes('api') ? 'api' : 'cli';
const cacheFile = join(folder, `${kind}-${BUILD}-${process.version}-${process.arch}.cache`);

const CHECKSUM_BYTES = 4;

/**
 * The file holds V8's bytes, one byte that says whether the run that wrote them had docs to render, and a checksum of
 * both. V8 does not check its bytes, and crashes on damaged ones. Returns all but the checksum.
 */
function readCache(): Buffer | undefined {
  try {
    const bytes = readFileSync(cacheFile);
    const content = bytes.subarray(0, -CHECKSUM_BYTES);
    return crc32(content) === bytes.readUInt32LE(content.length) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** After a run, when the functions that it needed have been compiled. A folder that is read-only just stays slower. */
function writeCache(script: Script, hadDocs: boolean): void {
  const draft = `${cacheFile}.${process.pid}`;
  try {
    writeFileSync(draft, '');
  } catch {
    return;
  }
  try {
    const content = Buffer.concat([script.createCachedData(), Buffer.of(Number(hadDocs))]);
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(content));
    writeFileSync(draft, Buffer.concat([content, checksum]));
    renameSync(draft, cacheFile);
  } catch {
    rmSync(draft, { force: true });
  }
}

/** Yarn Plug'n'Play unpacks Korro, but not its dependencies. A hook starts Node without the resolver that finds those. */
function loadYarnResolver(): void {
  const project = /^(.*)[\\/]\.yarn[\\/]unplugged[\\/]/.exec(folder)?.[1];
  if (project === undefined || process.versions.pnp || !existsSync(join(project, '.pnp.cjs'))) return;
  (createRequire(bundle)(join(project, '.pnp.cjs')) as { setup: () => void }).setup();
}

loadYarnResolver();
// The hook is too short to gain by this. It comes first, since a code cache holds for one set of V8's flags.
if (kind !== 'hook') delayOptimiser();
const cache = readCache();
// The build leaves only ASCII in the bundle, and Latin-1 is the quickest to decode.
const script = new Script(`(function (module, require, __filename) {${readFileSync(bundle, 'latin1')}\n})`, {
  filename: bundle,
  cachedData: cache?.subarray(0, -1),
});
const loaded = { exports: {} as { main: typeof main } };
(script.runInThisContext() as (...scope: unknown[]) => void)(loaded, createRequire(bundle), bundle);

const isUsable = cache !== undefined && !script.cachedDataRejected;
// A cache that is made after one of V8's flags has changed would be rejected by the next run.
const flagsTag = (): number => process.getBuiltinModule('node:v8').cachedDataVersionTag();
const tagToCache = isUsable && cache.at(-1) === 1 ? undefined : flagsTag();

void loaded.exports.main(args).then(({ status, hadDocs }) => {
  if (tagToCache !== undefined && (hadDocs || !isUsable) && tagToCache === flagsTag()) writeCache(script, hadDocs);
  process.exitCode = status;
});
