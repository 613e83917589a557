import { once } from '../shared/once.ts';
import { extensionOf } from '../shared/paths.ts';
import type { Language } from './language.ts';
import { CSHARP, GO, JAVA, JSX, KOTLIN, PYTHON, RUST, TYPESCRIPT, type Lexicon } from './lexer/lexicons.ts';
import type { Grammar } from './tree-sitter/grammar.ts';

const treeSitter = (
  lexicon: Lexicon,
  grammar: () => Promise<Grammar>,
): Pick<Language, 'lexicon' | 'load' | 'charactersPerMs'> => ({
  lexicon,
  charactersPerMs: 2500,
  load: once(async () => (await import('./tree-sitter/grammar.ts')).parserFor(await grammar(), lexicon)),
});

/** The parts of a path, as the names of modules, less those that the language does not count. */
const modulesOf =
  (silent: RegExp) =>
  (path: string): string =>
    path
      .slice(0, -extensionOf(path).length)
      .replaceAll('-', '_')
      .split('/')
      .filter((part) => !silent.test(part))
      .join('.');

const script = (fence: string, ...extensions: string[]): Language => ({
  fence,
  extensions,
  lexicon: fence === 'ts' ? TYPESCRIPT : JSX,
  separator: '.',
  globalNames: false,
  load: async () => (await import('./typescript/index.ts')).typescript,
});

export const LANGUAGES: readonly Language[] = [
  {
    fence: 'kotlin',
    extensions: ['.kt', '.kts'],
    lexicon: KOTLIN,
    separator: '.',
    globalNames: true,
    load: async () => (await import('./kotlin/index.ts')).kotlin,
  },
  script('ts', '.ts', '.mts', '.cts'),
  script('tsx', '.tsx'),
  script('js', '.js', '.mjs', '.cjs'),
  script('jsx', '.jsx'),
  {
    fence: 'java',
    extensions: ['.java'],
    separator: '.',
    globalNames: true,
    ...treeSitter(JAVA, async () => (await import('./tree-sitter/java.ts')).java),
  },
  {
    fence: 'csharp',
    extensions: ['.cs'],
    separator: '.',
    globalNames: true,
    ...treeSitter(CSHARP, async () => (await import('./tree-sitter/csharp.ts')).csharp),
  },
  {
    fence: 'go',
    extensions: ['.go'],
    separator: '.',
    globalNames: false,
    ...treeSitter(GO, async () => (await import('./tree-sitter/go.ts')).go),
  },
  {
    fence: 'python',
    extensions: ['.py'],
    separator: '.',
    globalNames: false,
    moduleOf: modulesOf(/^__init__$/),
    ...treeSitter(PYTHON, async () => (await import('./tree-sitter/python.ts')).python),
  },
  {
    fence: 'rust',
    extensions: ['.rs'],
    separator: '::',
    globalNames: false,
    moduleOf: modulesOf(/^(src|lib|main|mod)$/),
    ...treeSitter(RUST, async () => (await import('./tree-sitter/rust.ts')).rust),
  },
];

const byExtension = new Map(LANGUAGES.flatMap((language) => language.extensions.map((ext) => [ext, language])));

export const languageOf = (path: string): Language | undefined => byExtension.get(extensionOf(path));
