import type { ModuleRecord } from '../../modules/binding.ts';
import { Modules } from '../../modules/index.ts';
import { readModule } from '../../modules/read.ts';
import type { Package } from '../../packages/entries.ts';
import { asObject } from '../../packages/files.ts';
import { type Fact } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { joinPath, nameOf } from '../../shared/paths.ts';
import { factReader } from '../facts.ts';
import { FOREIGN, FOUND, missingModule, missingName, remedyFor, saysGenerated, unknown } from '../verdict.ts';
import type { Import, Verdict } from '../verdict.ts';
import { OwnPackages } from './own-packages.ts';

const specifiersOf = ({ name, entries }: Package): string[] =>
  entries.filter(({ subpath }) => !subpath.includes('*')).map(({ subpath }) => joinPath(name!, subpath));

/** Importers of a CommonJS build get the whole module as its default export. */
const isBuiltAsModule = ({ manifest }: Package): boolean =>
  manifest.type === 'module' || /"import":/.test(JSON.stringify(asObject(manifest.exports)));

const EXPORTS: Fact<ModuleRecord> = {
  name: 'verify-exports',
  read: ({ text, path }) => ({ ...readModule(text, path), ...(saysGenerated(text) && { doubt: 'is generated' }) }),
};

/** Judges the imports of TypeScript and JavaScript fences. */
export class ScriptJudge {
  readonly packages: OwnPackages;
  private readonly modules: Modules;

  constructor(view: View) {
    this.packages = new OwnPackages(view);
    this.modules = new Modules(factReader(view, EXPORTS), (from, specifier) => this.packages.resolve(from, specifier));
  }

  /** `siblings` are all the imports of the same fence. */
  async judge({ module, name, isRequired }: Import, siblings: readonly Import[]): Promise<Verdict> {
    const { owner, sources, doubt, isMissing, isAsset } = await this.packages.find(module);
    if (!owner) return FOREIGN;
    if (isMissing) return name === undefined ? this.missingSubpath(owner, module, siblings) : FOUND;
    if (name === undefined) return sources.length === 0 && isMissing === undefined ? unknown(doubt!) : FOUND;
    const list = await this.modules.namesOf(sources);
    if (list.names.has(name) || (isAsset && name === 'default')) return FOUND;
    const reason = doubt ?? list.doubt;
    if (reason) return unknown(reason);
    if (name === 'default') {
      if (list.isCommonJs || !isBuiltAsModule(owner)) return FOUND;
      return missingName(`${module} has no default export`, 'import its names in braces, or use import * as');
    }
    if (isRequired && !list.isCommonJs && list.names.has('default'))
      return unknown(`require("${module}") may return its default export`);
    const homes = await this.homesOf([name], owner);
    return missingName(`${module} does not export "${name}"`, remedyFor(name, homes, list.names));
  }

  private async missingSubpath(owner: Package, module: string, siblings: readonly Import[]): Promise<Verdict> {
    const taken = siblings.filter((other) => other.module === module && other.name !== 'default');
    const names = taken.flatMap(({ name }) => name ?? []);
    const specifiers = specifiersOf(owner);
    const byNames = names.length > 0 ? await this.homesOf(names, owner) : [];
    const homes = byNames.length > 0 ? byNames : specifiers.filter((specifier) => nameOf(specifier) === nameOf(module));
    const subpaths = specifiers.map((specifier) => specifier.slice(owner.name!.length));
    const subpath = module.slice(owner.name!.length);
    return missingModule(
      subpath ? `${owner.name} has no subpath ".${subpath}"` : `${owner.name} can be imported only by its subpaths`,
      remedyFor(subpath, homes, subpaths).replace('mean /', `mean ${owner.name}/`),
    );
  }

  /** The specifiers that export all of the names: those of `first` if there are any, and the shortest first. */
  private async homesOf(names: readonly string[], first: Package): Promise<string[]> {
    const homesIn = async (packages: readonly Package[]): Promise<string[]> => {
      const homes: string[] = [];
      for (const specifier of packages.flatMap(specifiersOf)) {
        const list = await this.modules.namesOf((await this.packages.find(specifier)).sources);
        if (names.every((name) => list.names.has(name))) homes.push(specifier);
      }
      return homes.sort((a, b) => a.length - b.length);
    };
    const own = await homesIn([first]);
    return own.length > 0 ? own : homesIn(await this.packages.all());
  }
}
