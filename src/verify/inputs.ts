// What a task that runs `korro verify` must hash. A doc may come to import any package, so all of them count.
import type { View } from '../queries/view.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { once } from '../shared/once.ts';
import { folderOf } from '../shared/paths.ts';
import { docFactsOf } from './doc-facts.ts';
import { withoutIgnored } from './ignore.ts';
import { findPythonModules } from './python/modules.ts';
import { OwnPackages } from './script/own-packages.ts';
import type { SnippetLanguage } from './snippet.ts';

/** The extensions of the sources, and of the schemas that a build makes modules or classes from. */
export const VERIFIED_EXTENSIONS: readonly string[] =
  'ts tsx mts cts js jsx mjs cjs py pyi pyx kt java groovy scala proto thrift aidl g4'
    .split(' ')
    .map((one) => `.${one}`);

export const MANIFEST_GLOBS: readonly string[] = ['package.json', '?sconfig*.json', 'pyproject.toml', 'setup.cfg'].map(
  (name) => `**/${name}`,
);

/** The configs that the packages' entries depend on now. A tsconfig may extend a file of any name. */
export async function consultedConfigs(view: View): Promise<string[]> {
  const packages = new OwnPackages(view);
  await packages.all();
  return [...packages.consulted];
}

/** The docs with a fence that seems to import from the repository. It reads no source, as Nx asks for every graph. */
export async function docsWithImports(view: View, paths: readonly string[]): Promise<string[]> {
  const packages = new OwnPackages(view);
  const python = once(() => findPythonModules(view));
  const jvmFolders = once(() => {
    const sources = view.snapshot.paths().filter((path) => /\.(kt|java)$/.test(path));
    return [...new Set(sources.map((path) => `.${folderOf(path).replaceAll('/', '.')}.`))].join();
  });
  async function isOwn(language: SnippetLanguage, module: string): Promise<boolean> {
    if (language === 'script') return (await packages.find(module)).owner !== undefined;
    if (language === 'python') return (await python()).files.has(module.split('.')[0]!);
    // Kotlin's folders need not spell its packages.
    return language === 'kotlin' ? jvmFolders() !== '' : jvmFolders().includes(`.${module.split('.', 2).join('.')}.`);
  }
  const found: string[] = [];
  for (const path of withoutIgnored(view, paths)) {
    const doc = await docFactsOf(view, path);
    if (!doc || isDiagnostic(doc)) continue;
    const answers = doc.fences.flatMap(({ language, imports }) => imports.map(({ module }) => isOwn(language, module)));
    if ((await Promise.all(answers)).includes(true)) found.push(path);
  }
  return found;
}
