import { join } from 'node:path';
import { isCode, type ConfigReader } from '../config/imports.ts';
import {
  findSpecialFiles,
  inNodeModules,
  isConfigOrManifest,
  MANIFEST,
  untrackedConfigs,
  type SpecialFiles,
} from '../config/places.ts';
import { changesAttributes } from '../config/project.ts';
import { findProjects, namedProject, Projects } from '../config/projects.ts';
import type { Facts } from '../queries/facts.ts';
import { warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import { joinPath } from '../shared/paths.ts';
import { readOutside } from '../snapshot/disk.ts';
import type { EarlierSnapshot } from '../snapshot/open.ts';
import { readLf, type Snapshot } from '../snapshot/snapshot.ts';

/** Loads the projects of a run's snapshots, and remembers which configs had to be read from the work tree instead. */
export class ProjectLoader {
  private readonly readFromDisk = new Map<string, string>();
  private readonly specialFiles: SpecialFiles;
  private readonly untracked: readonly string[];

  /** `named` is the path that `--config` gives, and `staged` are the paths that a commit changes. */
  constructor(
    private readonly current: Snapshot,
    private readonly facts: Facts,
    private readonly named: string | undefined,
    staged?: ReadonlySet<string>,
  ) {
    const listed = findSpecialFiles(current);
    // The work tree still lists a tracked file that was deleted.
    const outputFolders = listed.outputFolders.filter((folder) => current.kindOf(joinPath(folder, MANIFEST)));
    this.specialFiles = { ...listed, outputFolders };
    // Listing the folder of every doc would take a large repository's commit longer than all its other work.
    const below = staged && current.listing.isLarge ? staged : listed.markdown();
    this.untracked = named === undefined ? untrackedConfigs(current, below) : [];
  }

  /** `undefined` if the named config is not there. */
  loadCurrent(): Promise<Projects | undefined> {
    return this.load(this.current, this.specialFiles, this.readerOf(this.current));
  }

  /** Returns `now` itself if the change touches nothing that shapes projects, which is the usual case. */
  async loadEarlier({ snapshot, changed }: EarlierSnapshot, now: Projects): Promise<Projects> {
    const isSame =
      ![...changed].some(isConfigOrManifest) &&
      !changesAttributes(changed) &&
      now.all.every(
        ({ diagnostics, configFiles }) =>
          diagnostics.length === 0 && ![...configFiles.keys()].some((path) => changed.has(path)),
      );
    if (isSame) return now;
    const projects = await this.load(snapshot, findSpecialFiles(snapshot), this.readerOf(snapshot, changed));
    return projects ?? new Projects([], this.specialFiles);
  }

  /** For a commit: a warning for each config in use that was read from the work tree and differs from the staged one. */
  async unstagedConfigs(projects: Projects): Promise<Diagnostic[]> {
    const { current, readFromDisk } = this;
    const used = projects.all.flatMap((project) => [...project.configFiles.keys()]);
    const diagnostics: Diagnostic[] = [];
    for (const path of new Set(used.filter((path) => readFromDisk.has(path) && !inNodeModules(path)))) {
      if (current.kindOf(path) === 'symlink' || (await readLf(current, path)) === readFromDisk.get(path)) continue;
      const cause = 'this config was read from the work tree, where it differs from what is staged';
      const remedy = 'stage it, so that others get the same docs';
      diagnostics.push(warningAt(path, { code: 'config-not-staged', line: 1, cause, remedy }));
    }
    return diagnostics;
  }

  private async load(snapshot: Snapshot, files: SpecialFiles, read: ConfigReader): Promise<Projects | undefined> {
    if (this.named !== undefined) {
      const project = await namedProject(snapshot.root, this.named, read);
      return project && new Projects([project], files);
    }
    const configs = [...new Set([...files.configs, ...this.untracked])];
    return findProjects(snapshot.root, { ...files, configs }, read);
  }

  /**
   * A config that is data is read from the snapshot. Code runs as the work tree has it, where untracked files are too,
   * except that an earlier snapshot gives its own version of the `changed` files.
   */
  private readerOf(snapshot: Snapshot, changed?: ReadonlySet<string>): ConfigReader {
    const { facts, current, readFromDisk } = this;
    return async (path, isModule = false) => {
      const isRun = isModule || isCode(path);
      if (snapshot.kindOf(path) === 'file' && !isRun) return facts.config(snapshot, path);
      if (snapshot.kindOf(path) === 'file' && changed?.has(path)) return readLf(snapshot, path);
      if (!snapshot.kindOf(path) && current.kindOf(path)) return undefined;
      const text = readOutside(join(snapshot.root, path));
      if (typeof text === 'string') readFromDisk.set(path, text);
      return text ?? readLf(snapshot, path);
    };
  }
}
