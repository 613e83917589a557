// Runs a config that is code. Node loads a file once, and only from disk. So where that would give other text than the
// one asked for, as for an earlier commit or after an edit in watch mode, copies beside the files are run instead.
import { existsSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { once } from '../shared/once.ts';
import { extensionOf, fromRoot } from '../shared/paths.ts';
import { readOutside } from '../snapshot/disk.ts';
import { IMPORT, type Module } from './imports.ts';

const isTypeScript = (path: string): boolean => /^\.[cm]?ts$/.test(extensionOf(path));

/** Whether loading the file gives this text, even if this process has loaded it before. */
function isLoadable(file: string, text: string): boolean {
  const startedAt = Date.now() - process.uptime() * 1000;
  return !isTypeScript(file) && readOutside(file) === text && statSync(file).ctimeMs < startedAt;
}

/** A module as Node can run it, and the ending that says how. */
async function compile(path: string, text: string): Promise<{ code: string; ending: string }> {
  if (!isTypeScript(path)) return { code: text, ending: extensionOf(path) };
  const { default: ts } = await import('typescript');
  const isCommonJs = path.endsWith('.cts') || (/^module\.exports\b/m.test(text) && !/^export\b/m.test(text));
  const module = isCommonJs ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
  const { outputText } = ts.transpileModule(text, { compilerOptions: { module, target: ts.ScriptTarget.ES2022 } });
  return { code: outputText, ending: isCommonJs ? '.cjs' : '.mjs' };
}

/** A copy lies beside its file, so that it finds the same packages. An earlier commit's folder may be gone, though. */
function folderForCopy(file: string): string {
  if (existsSync(file)) return dirname(realpathSync(file));
  return existsSync(dirname(file)) ? dirname(file) : folderForCopy(dirname(file));
}

/** A hook starts Node without the loader that lets an ES module import a package under Yarn Plug'n'Play. */
const registerYarnLoader = once((): void => {
  if (!process.versions.pnp || process.env.NODE_OPTIONS?.includes('.pnp.loader')) return;
  const loader = join(dirname(createRequire(import.meta.url).resolve('pnpapi')), '.pnp.loader.mjs');
  if (existsSync(loader)) register(pathToFileURL(loader));
});

/** The default export of the first of the modules. */
export async function runModules(root: string, modules: ReadonlyMap<string, Module>): Promise<unknown> {
  const { defaultLoaders } = await import('cosmiconfig');
  registerYarnLoader();
  const load = (file: string): unknown => defaultLoaders['.js'](file, '');
  const paths = [...modules.keys()];
  if (paths.every((path) => isLoadable(join(root, path), modules.get(path)!.text))) return load(join(root, paths[0]!));

  const copies = new Map<string, { file: string; code: string }>();
  for (const [path, { text }] of modules) {
    const { code, ending } = await compile(path, text);
    const name = `.korro-${Math.random().toString(36).slice(2)}${ending}`;
    copies.set(path, { file: join(folderForCopy(join(root, path)), name), code });
  }
  try {
    for (const [path, { file, code }] of copies) {
      const linked = code.replace(IMPORT, (whole, keyword: string, name: string) => {
        const target = copies.get(modules.get(path)!.imports.get(name) ?? '');
        return target ? `${keyword}./${fromRoot(dirname(file), target.file)}` : whole;
      });
      writeFileSync(file, linked, { flag: 'wx' });
    }
    return await load(copies.get(paths[0]!)!.file);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const named = [...copies].reduce((text, [path, { file }]) => text.replaceAll(file, join(root, path)), message);
    throw new Error(named, { cause: error });
  } finally {
    for (const { file } of copies.values()) rmSync(file, { force: true });
  }
}
