import { tailOfOutput } from '../samples/names.ts';
import type { View } from './view.ts';
import { wordsOf } from './word-filter.ts';

/** The word by which a doc finds a recorded output. */
export const wordOfOutput = (path: string): string => wordsOf(tailOfOutput(path)).at(-1) ?? '';

/**
 * The words that changed sources hold in any of the views, and those of the paths that may be recorded outputs. A doc
 * that looks up none of them finds the same samples as before.
 */
export async function wordsOfChange(
  views: readonly View[],
  sources: readonly string[],
  outputs: Iterable<string>,
): Promise<Set<string>> {
  const texts = await Promise.all(
    views.flatMap(({ snapshot, facts }) => sources.map((path) => facts.text(snapshot, path))),
  );
  const words = new Set(wordsOf(texts.filter((text) => typeof text === 'string').join(' ')));
  for (const path of outputs) words.add(wordOfOutput(path));
  return words;
}
