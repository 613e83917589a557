// The npm packages that docs can mean by a bare specifier, and the sources that each specifier leads to.
import { holdsMainSources, isMainSource } from '../../packages/main-sources.ts';
import { packagesOf } from '../../queries/packages.ts';
import type { View } from '../../queries/view.ts';
import type { Package } from '../../packages/entries.ts';
import type { JsonObject } from '../../packages/files.ts';
import type { Packages } from '../../packages/index.ts';
import type { SubpathSources } from '../../packages/subpaths.ts';
import { groupBy, preferring } from '../../shared/groups.ts';
import { once } from '../../shared/once.ts';
import { folderOf } from '../../shared/paths.ts';

export interface ResolvedSpecifier extends SubpathSources {
  /** Absent if the specifier names none of the repository's packages. */
  readonly owner?: Package;
}

const SCAFFOLD = /(^|\/)(templates?|playgrounds?|sandbox(es)?|vendor|third[-_]party|compiled)([-/]|$)/;

/** Examples and fixtures are often named after a library that they use, such as `react`. */
function isImportable(folder: string, { name, exports, private: isPrivate }: JsonObject): boolean {
  if (typeof name !== 'string' || !isMainSource(folder) || SCAFFOLD.test(folderOf(folder))) return false;
  const isScoped = name.startsWith('@');
  if (!holdsMainSources(folder)) return !isPrivate && (isScoped || exports !== undefined);
  return !isPrivate || isScoped || exports !== undefined;
}

export class OwnPackages {
  private readonly packages: Packages;

  /** The folders of the packages, by name. A published package hides a private one of the same name. */
  private readonly folders = once(async (): Promise<Map<string, string[]>> => {
    const all = await Promise.all(
      this.packages.foldersUnder('').map(async (folder) => ({ folder, json: await this.packages.manifestAt(folder) })),
    );
    const importable = all.filter(({ folder, json }) => isImportable(folder, json));
    const foldersOf = (same: typeof all): string[] =>
      preferring(same, ({ json }) => !json.private).map(({ folder }) => folder);
    const byName = groupBy(importable, ({ json }) => json.name as string);
    return new Map([...byName].map(([name, same]) => [name, foldersOf(same)]));
  });

  constructor(view: View) {
    this.packages = packagesOf(view);
  }

  async all(): Promise<Package[]> {
    return Promise.all([...(await this.folders()).values()].map(([folder]) => this.packages.at(folder!)));
  }

  /** What an import in a doc leads to. */
  async find(specifier: string): Promise<ResolvedSpecifier> {
    const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)(?:\/(.*))?$/.exec(specifier) ?? [];
    const [folder, other] = (await this.folders()).get(name) ?? [];
    if (folder === undefined) return { sources: [] };
    const owner = await this.packages.at(folder);
    if (other !== undefined) return { owner, sources: [], doubt: `several packages are named ${name}` };
    return { owner, ...(await this.packages.sourcesOf(owner, subpath)) };
  }

  /** What an import in the source file at `from` leads to. */
  async resolve(from: string, specifier: string): Promise<ResolvedSpecifier> {
    const source = await this.packages.resolve(from, specifier);
    return source === undefined ? this.find(specifier) : { sources: [source] };
  }
}
