import { join } from 'node:path';
import type { Config } from '../../config/config.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { View } from '../../queries/view.ts';
import { fromRoot, isUnder, joinPath } from '../../shared/paths.ts';
import { blocksByFolder, importBuild, linksFrom, mergeBlocks } from '../gradle/import.ts';
import { installedFile } from '../tasks/workspace.ts';
import { discover } from './discover.ts';
import { readingConfig } from './reading.ts';

export interface NewConfig {
  readonly path: string;
  readonly config: Config;
  /** The build files whose `korro { }` blocks it comes from. */
  readonly origins: readonly string[];
}

/** The configs that already serve a folder, or a part of it. */
export const configsFor = ({ projects }: View, folder: string): string[] =>
  projects.all
    .filter((project) => project === projects.nearest(folder) || isUnder(project.folder, folder))
    .flatMap((project) => [...project.configFiles.keys()].slice(0, 1));

/** The path from a folder to Korro's schema, if Korro is installed in the repository. */
function schemaFrom(root: string, folder: string): string | undefined {
  const schema = installedFile(join(root, folder), 'korro/korro.schema.json');
  if (!schema || fromRoot(root, schema).startsWith('..')) return undefined;
  return fromRoot(join(root, folder), schema).replace(/^(?!\.)/, './');
}

/** The configs for a folder that has none. */
export async function planConfigs(
  view: View,
  folder: string,
): Promise<{ configs: NewConfig[]; diagnostics: Diagnostic[] }> {
  const imported = await importBuild(view, folder);
  const [configs, diagnostics]: [NewConfig[], Diagnostic[]] = [[], [...imported.diagnostics]];
  for (const [home, blocks] of blocksByFolder(folder, imported.blocks)) {
    const merged = mergeBlocks(home, blocks);
    diagnostics.push(...merged.diagnostics);
    const { projects } = view;
    const docs = projects.specialFiles.markdown().filter((path) => isUnder(path, home) && projects.ownerOf(path));
    const discovered = merged.config.docs && merged.config.samples ? {} : await discover(view, home, docs);
    // A project that moves from the Gradle plugin keeps the behaviour that it had.
    const reading = blocks.length > 0 ? {} : await readingConfig(view, home, docs);
    const config = {
      $schema: schemaFrom(view.snapshot.root, home),
      ...merged.config,
      docs: merged.config.docs ?? discovered.docs,
      samples: merged.config.samples ?? discovered.samples,
      options: reading.options,
      groupSamples: merged.config.groupSamples ?? reading.groupSamples,
      sourceLinks: linksFrom(home, imported.sourceLinks),
    };
    const origins = [...new Set(blocks.map(({ path }) => path))];
    configs.push({ path: joinPath(home, '.korrorc.json'), config, origins });
  }
  return { configs, diagnostics };
}
