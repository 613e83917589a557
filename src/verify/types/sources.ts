// Reads the sources that some fences import, directly or not, ahead of the compiler, which cannot wait for a read.
import { inBatches } from '../../queries/batches.ts';
import { textOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { readScriptImports } from '../script/imports.ts';
import type { OwnPackages } from '../script/own-packages.ts';

/** A file of the program. */
export interface ProgramFile {
  readonly path: string;
  readonly text: string;
  /** The path that each specifier leads to. The compiler takes any other module for `any`. */
  readonly imports: Readonly<Record<string, string>>;
}

export const specifiersIn = (text: string): string[] => [
  ...new Set(readScriptImports(text).map(({ module }) => module)),
];

const referencesIn = (text: string): string[] =>
  [...text.matchAll(/^\/\/\/ *<reference path=["']([^"']+)/gm)].map(([, path]) => `./${path}`);

export async function readSources(view: View, packages: OwnPackages, entries: string[]): Promise<ProgramFile[]> {
  const reached = new Set<string>();
  const files: ProgramFile[] = [];
  async function read(path: string): Promise<string[]> {
    const text = await textOf(view, path);
    if (typeof text !== 'string') return [];
    const imports: [string, string][] = [];
    for (const specifier of [...specifiersIn(text), ...referencesIn(text)]) {
      const [source] = (await packages.resolve(path, specifier)).sources;
      if (source !== undefined) imports.push([specifier, source]);
    }
    files.push({ path, text, imports: Object.fromEntries(imports) });
    return imports.map(([, source]) => source);
  }
  for (let next = entries; next.length > 0;) {
    const fresh = [...new Set(next)].filter((path) => !reached.has(path));
    for (const path of fresh) reached.add(path);
    next = (await inBatches('Reading sources', view, fresh, read)).flat();
  }
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}
