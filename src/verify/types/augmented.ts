// An interface that a doc or a source adds to with `declare module` is meant to gain members from its users too.
import { isMarkdown } from '../../config/project.ts';
import { inBatches } from '../../queries/batches.ts';
import type { View } from '../../queries/view.ts';

export const AUGMENTATION = /\bdeclare\s+module\s+['"]/g;

function interfacesAugmentedIn(text: string): string[] {
  const blocks = text.matchAll(/^([ \t]*)declare module ['"](?:.*\}$|[^]*?(?:^\1\}|$(?![^])))/gm);
  return [...blocks].flatMap(([block]) => block.match(/(?<=\binterface )[\w$]+/g) ?? []);
}

/** The names of those interfaces, from the whole repository, so that they do not depend on which docs are verified. */
export async function augmentedInterfaces(view: View): Promise<string[]> {
  const { snapshot, projects } = view;
  const paths = snapshot
    .paths()
    .filter((path) => (isMarkdown(path) || /\.[cm]?tsx?$/.test(path)) && !projects.isOffLimits(path));
  const found = await inBatches('Reading sources', snapshot, paths, (path) =>
    view.facts.fact('verify-augmented', view.snapshot, path, interfacesAugmentedIn),
  );
  return [...new Set(found.filter((names) => Array.isArray(names)).flat())].sort();
}
