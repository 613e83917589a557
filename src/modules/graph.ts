// Follows imports and re-exports between scripts: which names one exports, and where each of them really lives.
import { isDeclarationFile } from '../packages/scripts.ts';
import { append, cached, reachable } from '../shared/groups.ts';
import { WHOLE_MODULE, type ModuleBinding } from './binding.ts';

interface ModuleFile {
  readonly path: string;
  readonly imports: readonly ModuleBinding[];
  readonly exports?: readonly ModuleBinding[];
}

/**
 * Where a name lives: in a file's `local` name or in the file as a whole, and there under `members`, which may not
 * exist. Or else in a module that is not among the files.
 */
export type NameOrigin<File> =
  | { readonly file: File; readonly local?: string; readonly members: readonly string[] }
  | { readonly file?: undefined; readonly from: string; readonly path: string };

/** An export, with the file that has its statement. */
export interface StatedExport<File extends ModuleFile> {
  readonly exporter: File;
  readonly binding: NonNullable<File['exports']>[number];
}

/** The bindings that led to a place. Re-exports may run in a circle. */
type Way = readonly ModuleBinding[];

/** A text that is the same for two origins if they are. */
export const keyOfOrigin = (origin: NameOrigin<ModuleFile>): string =>
  origin.file ? [origin.file.path, origin.local, ...origin.members].join('#') : `${origin.from}#${origin.path}`;

export const isWholeFile = (origin: NameOrigin<ModuleFile>): boolean =>
  origin.file !== undefined && origin.local === undefined && origin.members.length === 0;

const exportsOf = <File extends ModuleFile>({ path, exports = [] }: File): StatedExport<File>['binding'][] =>
  exports.filter(({ isAmbient }) => !isAmbient || isDeclarationFile(path));

export const starsOf = (file: ModuleFile): ModuleBinding[] => exportsOf(file).filter(({ name }) => name === '*');

export class ExportGraph<File extends ModuleFile> {
  /** `targetsOf` gives the files that a specifier leads to: several if a package's conditions do, the likeliest first. */
  constructor(private readonly targetsOf: (file: File, from: string) => readonly File[]) {}

  /** A file and all whose names it passes on with `export *`, nearest first. */
  passedOnBy(start: File): File[] {
    return reachable([start], (file) => starsOf(file).flatMap(({ from }) => this.targetsOf(file, from!)));
  }

  exportsOf(file: File): StatedExport<File>[] {
    return [...this.tableOf(file).keys()].flatMap((name) => this.find(file, name, []) ?? []);
  }

  /** What an import or an export of a file stands for. */
  follow(file: File, binding: ModuleBinding, way: Way = []): NameOrigin<File> {
    const { from, path, members = [] } = binding;
    if (way.includes(binding)) return { file, members: [binding.name] };
    const further = [...way, binding];
    const [target] = from === undefined ? [] : this.targetsOf(file, from);
    if (from !== undefined) return target ? this.exported(target, path, further) : { from, path };
    return members.reduce((owner, name) => this.memberOf(owner, name, further), this.local(file, path, further));
  }

  local(file: File, name: string, way: Way = []): NameOrigin<File> {
    const imported = file.imports.find((binding) => binding.name === name);
    return imported ? this.follow(file, imported, way) : { file, local: name, members: [] };
  }

  /** What importing a name from a file gives. The name may be `*` or `WHOLE_MODULE`. */
  exported(file: File, name: string, way: Way = []): NameOrigin<File> {
    const stated = this.find(file, name, way);
    if (stated) return this.follow(stated.exporter, stated.binding, way);
    const whole = this.find(file, 'default', way)?.binding;
    const value = whole?.isWholeModule && !way.includes(whole) ? this.follow(file, whole, way) : undefined;
    if (name === '*') return { file, members: [] };
    // The members of what is assigned to `module.exports` can be imported by name too.
    if (name !== WHOLE_MODULE) return value ? this.memberOf(value, name, [...way, whole!]) : { file, members: [name] };
    // A file that passes a module on, and adds to it, is not that module.
    const isMore = value && isWholeFile(value) && exportsOf(file).length > starsOf(file).length + 1;
    return value && !isMore ? value : { file, members: [] };
  }

  private memberOf(owner: NameOrigin<File>, name: string, way: Way): NameOrigin<File> {
    if ('from' in owner)
      return { ...owner, path: ['*', WHOLE_MODULE].includes(owner.path) ? name : `${owner.path}.${name}` };
    return isWholeFile(owner) ? this.exported(owner.file, name, way) : { ...owner, members: [...owner.members, name] };
  }

  /** A file's own export hides those of `export *`. Where two of those differ, the language decides. */
  private find(file: File, name: string, way: Way): StatedExport<File> | undefined {
    const [nearest, rival] = this.tableOf(file).get(name) ?? [];
    if (!rival || nearest!.exporter === file) return nearest;
    const stars = starsOf(file).filter((star) => !way.includes(star));
    const offers = stars.flatMap((star) =>
      this.targetsOf(file, star.from!)
        .flatMap((target) => this.find(target, name, [...way, star]) ?? [])
        .slice(0, 1),
    );
    // A later spread overwrites an earlier one, TypeScript takes the first, and JavaScript exports neither.
    if (stars[0]?.path === WHOLE_MODULE) return offers.at(-1);
    if (!/\.[cm]?jsx?$/.test(file.path)) return offers[0];
    const origins = offers.map(({ exporter, binding }) => this.follow(exporter, binding, [...way, ...stars]));
    return new Set(origins.filter((origin) => origin.file).map(keyOfOrigin)).size > 1 ? undefined : offers[0];
  }

  /** Every export that a file may have under each name, nearest first. `export *` never passes on a default export. */
  private readonly tableOf = cached((start: File): Map<string, StatedExport<File>[]> => {
    const table = new Map<string, StatedExport<File>[]>();
    for (const exporter of this.passedOnBy(start))
      for (const binding of exportsOf(exporter))
        if (binding.name !== '*' && (binding.name !== 'default' || exporter === start))
          append(table, binding.name, { exporter, binding });
    return table;
  });
}
