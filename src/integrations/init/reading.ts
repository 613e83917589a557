// The settings that make a first block read well, for a project that has none yet.
import type { Config, GroupSamples } from '../../config/config.ts';
import { directivesOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';

/** A site is known by its config file and, where other sites have such a file too, by a word in it. */
const SITES: readonly { preset: GroupSamples['preset']; file: RegExp; word?: string }[] = [
  { preset: 'vitepress', file: /(?:^|\/)\.vitepress\/config(?:\/index)?\.[cm]?[jt]s$/ },
  { preset: 'docusaurus', file: /(?:^|\/)docusaurus\.config\.[cm]?[jt]s$/ },
  { preset: 'starlight', file: /(?:^|\/)astro\.config\.[cm]?[jt]s$/, word: '@astrojs/starlight' },
  { preset: 'mkdocs', file: /(?:^|\/)mkdocs\.ya?ml$/ },
  { preset: 'writerside', file: /(?:^|\/)writerside\.cfg$/ },
];

/** Of several sites, the one nearest the top is the project's own, and the others are examples. */
async function presetOf({ snapshot, facts }: View, folder: string): Promise<GroupSamples['preset']> {
  const configs = snapshot.listing.pathsUnder(folder).filter((path) => SITES.some(({ file }) => file.test(path)));
  for (const path of configs.sort((a, b) => a.split('/').length - b.split('/').length)) {
    const { preset, word } = SITES.find(({ file }) => file.test(path))!;
    if (word === undefined) return preset;
    const text = await facts.text(snapshot, path);
    if (typeof text === 'string' && text.includes(word)) return preset;
  }
  return undefined;
}

/** Nothing here may change a block that is there already. */
export async function readingConfig(view: View, folder: string, docs: readonly string[]): Promise<Config> {
  const directives = await Promise.all(docs.map((doc) => directivesOf(view, doc)));
  const kinds = directives.flatMap((doc) => doc?.blocks.map(({ kind }) => kind) ?? []);
  // With wrappers in the config, FUNS gives tabs where it gave a list.
  const preset = kinds.includes('FUNS') ? undefined : await presetOf(view, folder);
  return {
    options: kinds.length === 0 ? { imports: true, asserts: 'results' } : undefined,
    groupSamples: preset && { preset },
  };
}
