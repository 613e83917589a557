// The npm packages of a repository: what each lets users import, and which source file an import leads to.
import { cached, remember } from '../shared/groups.ts';
import { folderOf, foldersAbove, isUnder, joinPath } from '../shared/paths.ts';
import { entriesOf, type Package } from './entries.ts';
import { isForNode, pathsOf, readExportsField, readImportsField, targetsOf } from './exports.ts';
import type { BuildFiles } from './files.ts';
import { isNamedAsTest } from './main-sources.ts';
import { SCRIPT_ENDING, SCRIPT_EXTENSIONS, scriptAt } from './scripts.ts';
import { bundlerEntriesIn, findSource, type PackageLayout } from './source-finder.ts';
import { subpathSources, type SubpathSources } from './subpaths.ts';
import { aliasTargets, readTsConfig } from './tsconfig.ts';

const TS_CONFIGS = ['tsconfig.*.json', 'jsconfig.json'];
const BUNDLER_CONFIGS = ['{tsup,tsdown,rollup,rolldown,vite,rslib,webpack}.config.*'];

const isTestFile = (path: string): boolean => isNamedAsTest(path) || /(^|\/)__\w+__\//.test(path);

/** What follows a package's name and a slash in a specifier, or `undefined` if it names another package. */
const subpathIn = (name: unknown, specifier: string): string | undefined =>
  typeof name === 'string' && name !== '' && isUnder(specifier, name) ? specifier.slice(name.length + 1) : undefined;

/** Reads the packages of one view, each at most once. */
export class Packages {
  private readonly subpaths = new Map<string, SubpathSources>();

  /** `isReadable` rules out files that no answer may lead to. */
  constructor(
    private readonly files: BuildFiles,
    private readonly isReadable: (path: string) => boolean = () => true,
  ) {}

  /** The folders at or under `folder` that have a package.json. */
  foldersUnder(folder: string): string[] {
    return this.files.paths(folder, ['**/package.json'], ['.json']).filter(this.files.exists).map(folderOf);
  }

  /** The package in a folder. Without a package.json it has no name, and its index file is its only entry. */
  readonly at = cached(async (folder: string): Promise<Package> => {
    const manifest = await this.manifestAt(folder);
    const layout = await this.layoutOf(folder);
    const name = typeof manifest.name === 'string' ? manifest.name : undefined;
    const isSource = (path: string): boolean => layout.isSource(path) && !isTestFile(path.slice(folder.length));
    return { folder, name, manifest, entries: entriesOf(manifest, { ...layout, isSource }) };
  });

  readonly manifestAt = cached((folder: string) => this.files.json(joinPath(folder, 'package.json')));

  /** What an import of a package's subpath leads to. The subpath is empty for the package itself. */
  async sourcesOf(owner: Package, subpath: string): Promise<SubpathSources> {
    const layout = await this.layoutOf(owner.folder);
    return remember(this.subpaths, `${owner.folder}\0${subpath}`, () => subpathSources(owner, layout, subpath));
  }

  /** The package that a file belongs to: the nearest with a package.json, or else the repository's root. */
  containing(path: string): Promise<Package> {
    return this.at(this.nearestFolder(path, ['package.json']));
  }

  /**
   * The source file that an import in the file at `from` leads to. It follows relative paths, tsconfig's `paths` and
   * `baseUrl`, package.json's `imports`, and the package's own name. Any other package gives `undefined`.
   */
  async resolve(from: string, specifier: string): Promise<string | undefined> {
    if (/^\.\.?(\/|$)/.test(specifier)) return scriptAt(joinPath(folderOf(from), specifier), this.isScript);
    const { tsConfigs } = await this.layoutOf(this.nearestFolder(from, ['tsconfig.json', 'jsconfig.json']));
    for (const config of tsConfigs)
      for (const target of aliasTargets(config, specifier)) {
        const source = scriptAt(target, this.isScript);
        if (source !== undefined) return source;
      }
    const { folder, name, manifest, entries } = await this.containing(from);
    const subpath = subpathIn(name, specifier);
    const entry = entries.find((candidate) => candidate.subpath === subpath);
    if (entry || (subpath === undefined && !specifier.startsWith('#'))) return entry?.source;
    // The package's own code can also import what only its unpublished `exports` have.
    const map = subpath === undefined ? readImportsField(manifest.imports) : readExportsField(manifest.exports);
    const targets = targetsOf(map, subpath ?? specifier);
    const layout = await this.layoutOf(folder);
    return findSource(layout, pathsOf(targets.filter(isForNode)), false) ?? findSource(layout, pathsOf(targets), false);
  }

  private readonly isScript = (path: string): boolean =>
    SCRIPT_ENDING.test(path) && this.files.exists(path) && this.isReadable(path);

  private nearestFolder(path: string, names: readonly string[]): string {
    const holdsAny = (folder: string): boolean => names.some((name) => this.files.exists(joinPath(folder, name)));
    return foldersAbove(path).slice(0, -1).find(holdsAny) ?? '';
  }

  /** The path of `name/file` in the package of this repository that has the name. */
  private async pathInPackage(specifier: string): Promise<string | undefined> {
    for (const folder of this.foldersUnder('')) {
      const { name, exports } = await this.manifestAt(folder);
      const subpath = subpathIn(name, specifier);
      if (subpath !== undefined)
        return joinPath(folder, targetsOf(readExportsField(exports), subpath)[0]?.path ?? subpath);
    }
    return undefined;
  }

  private readonly layoutOf = cached(async (folder: string): Promise<PackageLayout> => {
    const { files } = this;
    // The build often has a config of its own, such as tsconfig.build.json, but the main one counts first.
    const configs = new Set([joinPath(folder, 'tsconfig.json'), ...files.paths(folder, TS_CONFIGS, ['.json'])]);
    const tsConfigs = await Promise.all(
      [...configs].map((path) => readTsConfig(files, path, (specifier) => this.pathInPackage(specifier))),
    );
    const bundlers = await Promise.all(
      files.paths(folder, BUNDLER_CONFIGS, SCRIPT_EXTENSIONS).map((path) => files.text(path)),
    );
    const bundlerEntries = new Map(bundlers.flatMap((text) => bundlerEntriesIn(text, folder)));
    return { folder, tsConfigs, bundlerEntries, files, isSource: this.isScript };
  });
}
