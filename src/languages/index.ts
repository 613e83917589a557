import { extensionOf } from '../paths.ts';
import type { Language } from './language.ts';

export const LANGUAGES: readonly Language[] = [
  {
    fence: 'kotlin',
    extensions: ['.kt', '.kts'],
    separator: '.',
    globalNames: true,
    load: async () => (await import('./kotlin/index.ts')).kotlin,
  },
];

const byExtension = new Map(LANGUAGES.flatMap((language) => language.extensions.map((ext) => [ext, language])));

export const languageOf = (path: string): Language | undefined => byExtension.get(extensionOf(path));
