import { groupBy } from '../../shared/groups.ts';
import { folderOf, joinPath } from '../../shared/paths.ts';
import type { Binding, CodeFile, Declaration } from './declaration.ts';

/** A TypeScript file, with the path that each of its import specifiers leads to. */
export interface LinkedFile extends CodeFile {
  readonly importedPaths?: ReadonlyMap<string, string>;
}

/** What a name refers to: the declarations that share it, a whole file, or something in another package. */
export type Definition =
  | { readonly file: LinkedFile; readonly declarations?: readonly Declaration[] }
  | { readonly file?: undefined; readonly from: string; readonly path: string };

export interface Export {
  /** The file that contains the `export` statement. */
  readonly exporter: LinkedFile;
  readonly binding: Binding;
  readonly definition: Definition;
}

const ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.d.ts', '.d.mts', '.d.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** The source file behind a path that may have a built file's extension, or none. */
export function scriptAt(path: string, exists: (path: string) => boolean): string | undefined {
  if (/\.[cm]?tsx?$/.test(path) && exists(path)) return path;
  const stem = path.replace(/(\.d)?\.([cm]?[jt]s|[jt]sx)$/, '');
  return [stem, joinPath(stem, 'index')].flatMap((one) => ENDINGS.map((ending) => one + ending)).find(exists);
}

export const relativeTarget = (file: string, from: string, exists: (path: string) => boolean): string | undefined =>
  /^\.\.?(\/|$)/.test(from) ? scriptAt(joinPath(folderOf(file), from), exists) : undefined;

/** Follows imports and re-exports between TypeScript files. */
export class Exports {
  private readonly locals = new Map<LinkedFile, Map<string, Declaration[]>>();
  private readonly tables = new Map<LinkedFile, Map<string, readonly [LinkedFile, Binding]>>();

  constructor(private readonly files: ReadonlyMap<string, LinkedFile>) {}

  of(file: LinkedFile): Export[] {
    return [...this.table(file)].flatMap(([name, [exporter, binding]]) => {
      const definition = this.exported(file, name);
      return definition ? { exporter, binding, definition } : [];
    });
  }

  exported(file: LinkedFile, name: string, seen = new Set<Binding>()): Definition | undefined {
    const found = this.table(file).get(name);
    return found && this.follow(...found, seen);
  }

  local(file: LinkedFile, name: string, seen = new Set<Binding>()): Definition | undefined {
    if (!this.locals.has(file))
      this.locals.set(
        file,
        groupBy(file.declarations, (one) => one.name),
      );
    const declarations = this.locals.get(file)!.get(name);
    if (declarations) return { file, declarations };
    const imported = file.imports.find((one) => one.name === name);
    return imported && this.follow(file, imported, seen);
  }

  private follow(file: LinkedFile, binding: Binding, seen: Set<Binding>): Definition | undefined {
    if (seen.has(binding)) return undefined;
    seen.add(binding);
    if (binding.from === undefined) return this.local(file, binding.path, seen);
    const target = this.target(file, binding.from);
    if (!target) return { from: binding.from, path: binding.path };
    return binding.path === '*' ? { file: target } : this.exported(target, binding.path, seen);
  }

  private target(file: LinkedFile, from: string): LinkedFile | undefined {
    return this.files.get(file.importedPaths?.get(from) ?? '');
  }

  /** A file's exports by name. Its own hide those of an `export *`, which never passes on a default export. */
  private table(start: LinkedFile): Map<string, readonly [LinkedFile, Binding]> {
    let table = this.tables.get(start);
    if (table) return table;
    this.tables.set(start, (table = new Map()));
    const reached = new Set([start]);
    for (const file of reached) {
      for (const binding of file.exports ?? []) {
        const { name, from } = binding;
        if (name === '*') reached.add(this.target(file, from!) ?? start);
        else if (!table.has(name) && (name !== 'default' || file === start)) table.set(name, [file, binding]);
      }
    }
    return table;
  }
}
