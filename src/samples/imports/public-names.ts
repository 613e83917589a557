// From an import that a test writes, by a relative path or an alias, to the import that a user of the package writes.
import type { PackageEntry, Package, Packages } from '../../packages/index.ts';
import { SCRIPT_ENDING } from '../../packages/scripts.ts';
import { remember } from '../../shared/groups.ts';
import { folderOf, joinPath } from '../../shared/paths.ts';
import type { Exported } from './exports.ts';
import type { Imported } from './imported.ts';

export interface PublicName {
  readonly from: string;
  readonly name: string;
}

/** Where an import leads: to a name that users can import, or nowhere for the reason given. */
export type Publication = PublicName | { readonly whyNot: string };

/** For each name that a module exports, the file and the name under which that is declared. */
type Origins = ReadonlyMap<string, string>;

const IS_LOCAL = /^(?:\.\.?(?:\/|$)|[#/]|[@~$]\/)/;
const stemOf = (path: string): string => path.replace(SCRIPT_ENDING, '').replace(/\/index$/, '');

/** Follows the re-exports of one snapshot's packages. Its calls must not overlap. */
export class PublicNames {
  /** The scripts that the answers so far depend on, besides the manifests that `packages` consulted. */
  readonly scripts = new Set<string>();
  /** The folders of the packages that were looked into. */
  readonly folders = new Set<string>();
  private readonly origins = new Map<string, Origins>();
  private readonly exported = new Map<string, Promise<readonly Exported[]>>();

  constructor(
    private readonly packages: Packages,
    private readonly readExports: (path: string) => Promise<readonly Exported[]>,
  ) {}

  /** `undefined` for an import of another package, which is right as it is. */
  async of(importer: string, { from, name }: Imported): Promise<Publication | undefined> {
    const file = (await this.packages.resolve(importer, from)) ?? (await this.sourceOfBuilt(importer, from));
    if (file === undefined) return IS_LOCAL.test(from) ? { whyNot: `${from} is no script of a package` } : undefined;
    const home = await this.packages.containing(file);
    this.folders.add(home.folder);
    if (home.name === undefined) return { whyNot: `no package.json above ${file} has a name` };
    const specifierOf = ({ subpath }: PackageEntry): string => joinPath(home.name!, subpath);
    const entries = await this.entriesOf(home);
    if (entries.some((entry) => specifierOf(entry) === from)) return undefined;
    // A wildcard opens a file to users, but the package's own index is the name that they would look for.
    const own = entries.find(({ source, isWildcard }) => source === file && !isWildcard);
    if (own) return { from: specifierOf(own), name };
    const origin = await this.originOf(file, name, []);
    for (const entry of entries) {
      const found = await this.nameIn(entry.source!, origin, name);
      if (found !== undefined) return { from: specifierOf(entry), name: found };
      if (entry.source === file) return { from: specifierOf(entry), name };
    }
    return { whyNot: `no entry point of ${home.name} exports it` };
  }

  /** An entry whose types are written by hand has that file as its source, but a test imports the JavaScript behind it. */
  private async entriesOf(home: Package): Promise<PackageEntry[]> {
    const entries: PackageEntry[] = [];
    for (const entry of home.entries.filter(({ source }) => source !== undefined)) {
      const isTyped = /\.d\.[cm]?ts$/.test(entry.source!);
      const { sources } = isTyped ? await this.packages.sourcesOf(home, entry.subpath) : { sources: [] };
      entries.push(
        entry,
        ...sources.filter((source) => source !== entry.source).map((source) => ({ ...entry, source })),
      );
    }
    return entries;
  }

  /** A test may import the build's output, which git ignores, by the path that the manifest names. */
  private async sourceOfBuilt(importer: string, from: string): Promise<string | undefined> {
    if (!from.startsWith('.')) return undefined;
    const path = joinPath(folderOf(importer), from).replace(/\/$/, '');
    const { folder, entries }: Package = await this.packages.containing(joinPath(path, 'index'));
    const isNamed = ({ subpath, targets }: PackageEntry): boolean =>
      (path === folder && subpath === '') ||
      targets.some((target) => stemOf(joinPath(folder, target)) === stemOf(path));
    return entries.find(isNamed)?.source;
  }

  private async nameIn(entry: string, origin: string, preferred: string): Promise<string | undefined> {
    const names = [...(await this.originsOf(entry, []))].filter(([, other]) => other === origin).map(([name]) => name);
    const name = names.includes(preferred) ? preferred : names[0];
    return name !== '=' ? name : preferred === 'default' ? preferred : '*';
  }

  private async originOf(file: string, name: string, way: readonly string[]): Promise<string> {
    const origins = await this.originsOf(file, way);
    const whole = name === '*' || name === 'default' ? origins.get('=') : undefined;
    return origins.get(name) ?? whole ?? `${file}#${name}`;
  }

  /** `way` holds the modules that led here, since re-exports may run in a circle. */
  private async originsOf(file: string, way: readonly string[]): Promise<Origins> {
    if (way.includes(file)) return new Map();
    const known = this.origins.get(file);
    if (known) return known;
    this.scripts.add(file);
    const [own, starred] = [new Map<string, string>(), new Map<string, string>()];
    for (const { exported, name, from } of await remember(this.exported, file, () => this.readExports(file))) {
      const target = from === undefined ? undefined : await this.packages.resolve(file, from);
      if (exported !== '*')
        own.set(exported, target ? await this.originOf(target, name, [...way, file]) : `${from ?? file}#${name}`);
      if (!target || name !== '*' || (exported !== '*' && exported !== '=')) continue;
      for (const [inner, origin] of await this.originsOf(target, [...way, file]))
        if (inner !== 'default' && inner !== '=') starred.set(inner, origin);
    }
    this.origins.set(file, new Map([...starred, ...own]));
    return this.origins.get(file)!;
  }
}
