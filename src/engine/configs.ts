import { join } from 'node:path';
import { isCode, type ConfigReader } from '../config/imports.ts';
import { findSpecialFiles, MANIFEST, SPECIAL_ENDING, untrackedConfigs, type SpecialFiles } from '../config/places.ts';
import { findProjects, namedProject, Projects } from '../config/projects.ts';
import { readLf, type Facts } from '../queries/facts.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { joinPath } from '../shared/paths.ts';
import { readOutside } from '../snapshot/disk.ts';
import type { EarlierSnapshot } from '../snapshot/open.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';

const specialFilesOf = ({ listing }: Snapshot): SpecialFiles => findSpecialFiles(listing.pathsEndingIn(SPECIAL_ENDING));

/** Loads the projects of a run's snapshots, and remembers which configs had to be read from the work tree instead. */
export class ProjectLoader {
  private readonly readFromDisk = new Map<string, string>();
  private readonly specialFiles: SpecialFiles;
  private readonly untracked: readonly string[];

  /** `named` is the path that `--config` gives. */
  constructor(
    private readonly current: Snapshot,
    private readonly facts: Facts,
    private readonly named: string | undefined,
  ) {
    const found = specialFilesOf(current);
    // The work tree still lists a tracked file that was deleted.
    const outputFolders = found.outputFolders.filter((folder) => current.kindOf(joinPath(folder, MANIFEST)));
    this.specialFiles = { ...found, outputFolders };
    this.untracked = named === undefined ? untrackedConfigs(current, this.specialFiles.markdown) : [];
  }

  /** `undefined` if the named config is not there. */
  loadCurrent(): Promise<Projects | undefined> {
    return this.load(this.current, this.specialFiles);
  }

  /** Returns `now` itself if the change touches nothing that shapes projects, which is the usual case. */
  async loadEarlier({ snapshot, changed }: EarlierSnapshot, now: Projects): Promise<Projects> {
    const { configs, outputFolders } = findSpecialFiles(changed);
    const isSame =
      configs.length + outputFolders.length === 0 &&
      now.all.every(
        ({ diagnostics, configFiles }) =>
          diagnostics.length === 0 && ![...configFiles.keys()].some((path) => changed.has(path)),
      );
    if (isSame) return now;
    return (await this.load(snapshot, specialFilesOf(snapshot), changed)) ?? new Projects([], this.specialFiles);
  }

  /** For a commit: a warning for each config in use that was read from the work tree and differs from the staged one. */
  async unstagedConfigs(projects: Projects): Promise<Diagnostic[]> {
    const { current, readFromDisk } = this;
    const used = projects.all.flatMap((project) => [...project.configFiles.keys()]);
    const diagnostics: Diagnostic[] = [];
    for (const path of new Set(used.filter((path) => readFromDisk.has(path) && !/(^|\/)node_modules\//.test(path)))) {
      if (current.kindOf(path) === 'symlink' || (await readLf(current, path)) === readFromDisk.get(path)) continue;
      diagnostics.push({
        severity: 'warning',
        code: 'config-not-staged',
        path,
        line: 1,
        cause: 'this config was read from the work tree, where it differs from what is staged',
        remedy: 'stage it, so that others get the same docs',
      });
    }
    return diagnostics;
  }

  private load(snapshot: Snapshot, found: SpecialFiles, changed?: ReadonlySet<string>): Promise<Projects | undefined> {
    const read = this.readerOf(snapshot, changed);
    if (this.named !== undefined) return namedProject(snapshot, found, read, this.named);
    return findProjects(snapshot, { ...found, configs: [...new Set([...found.configs, ...this.untracked])] }, read);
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
