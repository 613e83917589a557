// The settings that make a first block read well, for a project that has none yet.
import type { Config, GroupSamples } from '../../config/config.ts';
import { directivesOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { isUnder } from '../../shared/paths.ts';

/** A site is known by its config file and, where other sites have such a file too, by a word in it. */
const SITES: readonly (readonly [preset: GroupSamples['preset'], path: RegExp, word?: string])[] = [
  ['vitepress', /(?:^|\/)\.vitepress\/config(?:\/index)?\.[cm]?[jt]s$/],
  ['docusaurus', /(?:^|\/)docusaurus\.config\.[cm]?[jt]s$/],
  ['starlight', /(?:^|\/)astro\.config\.[cm]?[jt]s$/, '@astrojs/starlight'],
  ['mkdocs', /(?:^|\/)mkdocs\.ya?ml$/],
  ['writerside', /(?:^|\/)writerside\.cfg$/],
];

/** Of several sites, the one nearest the top is the project's own, and the others are examples. */
async function presetOf({ snapshot, facts }: View, folder: string): Promise<GroupSamples['preset']> {
  const found = snapshot.listing
    .pathsUnder(folder)
    .flatMap((path) =>
      SITES.filter(([, shape]) => shape.test(path)).map(([preset, , word]) => ({ path, preset, word })),
    )
    .sort((a, b) => a.path.split('/').length - b.path.split('/').length);
  for (const { path, preset, word } of found) {
    const text = word === undefined ? '' : await facts.text(snapshot, path);
    if (typeof text === 'string' && text.includes(word ?? '')) return preset;
  }
  return undefined;
}

/** Nothing here may change a block that is there already. */
export async function readingConfig(view: View, folder: string): Promise<Pick<Config, 'options' | 'groupSamples'>> {
  const docs = view.projects.specialFiles
    .markdown()
    .filter((path) => isUnder(path, folder) && view.projects.ownerOf(path));
  const directives = await Promise.all(docs.map((doc) => directivesOf(view, doc)));
  const kinds = directives.flatMap((doc) => doc?.blocks.map(({ kind }) => kind) ?? []);
  // With wrappers in the config, FUNS gives tabs where it gave a list.
  const preset = kinds.includes('FUNS') ? undefined : await presetOf(view, folder);
  return {
    options: kinds.length === 0 ? { imports: true, asserts: 'results' } : undefined,
    groupSamples: preset && { preset },
  };
}
