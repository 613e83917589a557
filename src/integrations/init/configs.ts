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
    const found = merged.config.docs && merged.config.samples ? {} : await discover(view, home);
    // A project that moves from the Gradle plugin keeps the behaviour that it had.
    const reading = blocks.length > 0 ? {} : await readingConfig(view, home);
    const absolute = join(view.snapshot.root, home);
    const schema = installedFile(absolute, 'korro/korro.schema.json');
    const isOwn = schema && !fromRoot(view.snapshot.root, schema).startsWith('..');
    const config = {
      $schema: isOwn ? fromRoot(absolute, schema).replace(/^(?!\.)/, './') : undefined,
      ...merged.config,
      docs: merged.config.docs ?? found.docs,
      samples: merged.config.samples ?? found.samples,
      options: reading.options,
      groupSamples: merged.config.groupSamples ?? reading.groupSamples,
      sourceLinks: linksFrom(home, imported.sourceLinks),
    };
    configs.push({
      path: joinPath(home, '.korrorc.json'),
      config,
      origins: [...new Set(blocks.map(({ path }) => path))],
    });
  }
  return { configs, diagnostics };
}
