// From an import that a test writes, by a relative path or an alias, to the import that a user of the package writes.
import { SYNTAX_ERROR, WHOLE_MODULE, type ModuleRecord } from '../../modules/binding.ts';
import { Modules, type ExportOrigins } from '../../modules/index.ts';
import type { PackageEntry } from '../../packages/entries.ts';
import type { Packages } from '../../packages/index.ts';
import { stemOf } from '../../packages/scripts.ts';
import { folderOf, joinPath } from '../../shared/paths.ts';
import type { Imported } from './imported.ts';

/** Where an import leads: to a name that users can import, or nowhere for the reason given. */
export type Publication = Pick<Imported, 'from' | 'name'> | { readonly whyNot: string };

const IS_LOCAL = /^(?:\.\.?(?:\/|$)|[#/]|[@~$]\/)/;

/** The name under which an entry has something, if it does. `*` is the entry as a whole. */
function nameIn({ origins }: ExportOrigins, origin: string, preferred: string): string | undefined {
  // The members of `module.exports` can be imported by name.
  if (origins.get(preferred) === origin || origin === `${origins.get(WHOLE_MODULE)}#${preferred}`) return preferred;
  const [name] = [...origins].find(([, other]) => other === origin) ?? [];
  return name === WHOLE_MODULE ? '*' : name;
}

/** Follows the re-exports of one snapshot's packages. */
export class PublicNames {
  private readonly modules: Modules;

  constructor(
    private readonly packages: Packages,
    readExports: (path: string) => Promise<ModuleRecord | undefined>,
  ) {
    this.modules = new Modules(readExports, async (importer, specifier) => ({
      sources: [(await packages.resolve(importer, specifier)) ?? []].flat(),
    }));
  }

  /** `undefined` for an import of another package, which is right as it is. */
  async of(importer: string, { from, name }: Imported): Promise<Publication | undefined> {
    const file = (await this.packages.resolve(importer, from)) ?? (await this.sourceOfBuilt(importer, from));
    if (file === undefined) return IS_LOCAL.test(from) ? { whyNot: `${from} is no script of a package` } : undefined;
    const home = await this.packages.containing(file);
    if (home.name === undefined) return { whyNot: `no package.json above ${file} has a name` };
    const specifierOf = ({ subpath }: PackageEntry): string => joinPath(home.name!, subpath);
    if (home.entries.some((entry) => entry.source !== undefined && specifierOf(entry) === from)) return undefined;
    // A wildcard opens a file to users, but the package's own index is the name that they would look for.
    const own = home.entries.find(({ sources, isWildcard }) => sources.includes(file) && !isWildcard);
    if (own) return { from: specifierOf(own), name };
    const origin = await this.modules.originOf(file, name === '*' ? WHOLE_MODULE : name);
    let broken: string | undefined;
    for (const entry of home.entries)
      for (const source of entry.sources) {
        const exported = await this.modules.originsOf(source);
        const publicName = source === file ? name : nameIn(exported, origin, name);
        if (publicName !== undefined) return { from: specifierOf(entry), name: publicName };
        broken ??= exported.broken;
      }
    return { whyNot: broken ? `${broken} ${SYNTAX_ERROR}` : `no entry point of ${home.name} exports it` };
  }

  /** A test may import the build's output, which git ignores, by the path that the manifest names. */
  private async sourceOfBuilt(importer: string, from: string): Promise<string | undefined> {
    if (!from.startsWith('.')) return undefined;
    const path = joinPath(folderOf(importer), from).replace(/\/$/, '');
    const { folder, entries } = await this.packages.containing(joinPath(path, 'index'));
    const isNamed = ({ subpath, targets }: PackageEntry): boolean =>
      (path === folder && subpath === '') ||
      targets.some((target) => stemOf(joinPath(folder, target)) === stemOf(path));
    return entries.find(isNamed)?.source;
  }
}
