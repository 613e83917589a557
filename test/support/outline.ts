import { languageOf } from '../../src/languages/index.ts';
import { cutSample } from '../../src/samples/cut.ts';
import { localName } from '../../src/samples/names.ts';
import { samplesOf, sourceFacts } from '../../src/samples/source.ts';

export async function samplesIn(path, text) {
  const language = languageOf(path);
  const outline = (await language.load()).outline(text, path.slice(path.lastIndexOf('.')));
  return samplesOf({ ...sourceFacts(text, outline), path, language, text });
}

/** `kind name` of each declaration, with `!` after those that are tests. */
export const declared = async (path, text) =>
  (await samplesIn(path, text)).map(
    (sample) => `${sample.declaration.kind} ${localName(sample)}${sample.declaration.isTest ? '!' : ''}`,
  );

/** By name, each sample's code or the code of its fault. */
export async function cuts(path, text) {
  const codes = (await samplesIn(path, text)).map((sample) => [sample.declaration.name, cutSample(sample)]);
  return Object.fromEntries(codes.map(([name, cut]) => [name, cut.code ?? cut]));
}
