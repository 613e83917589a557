import { WHOLE_MODULE } from '../../modules/binding.ts';
import { ExportGraph, isWholeFile, type NameOrigin, type StatedExport } from '../../modules/graph.ts';
import type { JvmModule } from '../../packages/jvm-modules.ts';
import { groupBy, memoized } from '../../shared/groups.ts';
import type { Binding, CodeFacts, Declaration } from './declaration.ts';

/** A source file, with what only the rest of the repository can tell about it. */
export interface LinkedFile extends CodeFacts {
  readonly path: string;
  /** The file that each import specifier of a TypeScript file leads to. */
  readonly importedPaths?: ReadonlyMap<string, string>;
  readonly buildModule?: JvmModule;
  /** True if module-info.java keeps the file's package from users. */
  readonly isUnexported?: boolean;
}

/** What a name refers to: the declarations that share it, a whole file, or something in another package. */
export type ScriptDefinition =
  | { readonly file: LinkedFile; readonly declarations?: readonly Declaration[] }
  | { readonly file?: undefined; readonly from: string; readonly path: string };

export interface DefinedExport extends StatedExport<LinkedFile> {
  readonly definition: ScriptDefinition;
}

const localsOf = memoized((file: LinkedFile) => groupBy(file.declarations, ({ name, localName = name }) => localName));

/** Finds the declarations that the imports and exports of TypeScript files lead to. */
export class Exports {
  private readonly graph = new ExportGraph<LinkedFile>((file, from) => [this.target(file, from) ?? []].flat());

  constructor(private readonly files: ReadonlyMap<string, LinkedFile>) {}

  of(file: LinkedFile): DefinedExport[] {
    return this.graph.exportsOf(file).flatMap(({ exporter, binding }) => {
      const { from, path } = (!binding.from && exporter.imports.find(({ name }) => name === binding.path)) || binding;
      // A name that is passed on is exported, even if its declaration is out of sight.
      const definition = this.follow(exporter, binding) ?? (from === undefined ? undefined : { from, path });
      // `module.exports = require(…)` passes on the named exports, which are listed by themselves.
      const isListed = binding.isWholeModule && definition?.file && !definition.declarations;
      return definition && !isListed ? { exporter, binding, definition } : [];
    });
  }

  follow(file: LinkedFile, binding: Binding): ScriptDefinition | undefined {
    return this.definitionAt(this.graph.follow(file, binding));
  }

  exported(file: LinkedFile, name: string): ScriptDefinition | undefined {
    return this.definitionAt(this.graph.exported(file, name));
  }

  local(file: LinkedFile, name: string): ScriptDefinition | undefined {
    return this.definitionAt(this.graph.local(file, name));
  }

  /** The file that an import specifier in `file` leads to. */
  target(file: LinkedFile, from: string): LinkedFile | undefined {
    return this.files.get(file.importedPaths?.get(from) ?? '');
  }

  private definitionAt(origin: NameOrigin<LinkedFile>): ScriptDefinition | undefined {
    if (!origin.file) return origin.path === WHOLE_MODULE ? { ...origin, path: 'default' } : origin;
    const { file, local = '', members } = origin;
    if (isWholeFile(origin)) return { file };
    const declarations = members.reduce(
      (owners, member) => owners.flatMap((owner) => owner.members ?? []).filter(({ name }) => name === member),
      localsOf(file).get(local) ?? [],
    );
    return declarations.length > 0 ? { file, declarations } : undefined;
  }
}
