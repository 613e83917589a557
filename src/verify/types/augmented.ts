// An interface that a doc or a source adds to with `declare module` is meant to gain members from its users too.
import { DOC_EXTENSIONS, filesUnder, pathsIn } from '../../queries/file-sets.ts';
import { factsOf, type Fact } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';

export const AUGMENTATION = /\bdeclare\s+module\s+['"]/g;

const AUGMENTED: Fact<string[]> = {
  name: 'verify-augmented',
  read({ text }) {
    const blocks = text.matchAll(/^([ \t]*)declare module ['"](?:.*\}$|[^]*?(?:^\1\}|$(?![^])))/gm);
    return [...blocks].flatMap(([block]) => block.match(/(?<=\binterface )[\w$]+/g) ?? []);
  },
};

/** The names of those interfaces, from the whole repository, so that they do not depend on which docs are verified. */
export async function augmentedInterfaces(view: View): Promise<string[]> {
  const paths = pathsIn(view, filesUnder('', [...DOC_EXTENSIONS, '.ts', '.mts', '.cts', '.tsx']));
  const byFile = await factsOf(view, AUGMENTED, paths);
  return [...new Set(byFile.filter((names) => Array.isArray(names)).flat())].sort();
}
