import { groupBy } from '../../shared/groups.ts';
import { WHOLE_MODULE, type Binding, type CodeFile, type Declaration } from './declaration.ts';

/** A module of a Gradle or Maven build. */
export interface BuildModule {
  readonly name: string;
  readonly folder: string;
}

/** A source file, with what only the rest of the repository can tell about it. */
export interface LinkedFile extends CodeFile {
  /** The file that each import specifier of a TypeScript file leads to. */
  readonly importedPaths?: ReadonlyMap<string, string>;
  readonly buildModule?: BuildModule;
  /** True if module-info.java keeps the file's package from users. */
  readonly isUnexported?: boolean;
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
    if (found || name === 'default' || !this.isAssignedWhole(file)) return found && this.follow(...found, seen);
    // The members of what is assigned to `module.exports` can be imported by name too.
    const whole = this.exported(file, 'default', seen);
    const members =
      whole?.file && whole.declarations?.flatMap(({ members = [] }) => members.filter((one) => one.name === name));
    return members?.length ? { file: whole!.file!, declarations: members } : undefined;
  }

  local(file: LinkedFile, name: string, seen = new Set<Binding>()): Definition | undefined {
    if (!this.locals.has(file))
      this.locals.set(
        file,
        groupBy(file.declarations, (one) => one.localName ?? one.name),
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
    const isRequired = binding.path === WHOLE_MODULE;
    if (!target) return { from: binding.from, path: isRequired ? 'default' : binding.path };
    const whole = isRequired && this.isAssignedWhole(target) ? this.exported(target, 'default', seen) : undefined;
    if (whole) return whole;
    // `module.exports = require(…)` passes on the named exports, which are listed by themselves.
    if (isRequired) return binding.isWholeModule ? undefined : { file: target };
    return binding.path === '*' ? { file: target } : this.exported(target, binding.path, seen);
  }

  private isAssignedWhole(file: LinkedFile): boolean {
    return this.table(file).get('default')?.[1].isWholeModule ?? false;
  }

  /** The file that an import specifier in `file` leads to. */
  target(file: LinkedFile, from: string): LinkedFile | undefined {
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
