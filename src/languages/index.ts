import { once } from '../shared/once.ts';
import { extensionOf } from '../shared/paths.ts';
import type { Language } from './language.ts';
import { CSHARP, GO, JAVA, JSX, KOTLIN, PYTHON, RUST, TYPESCRIPT, type Lexicon } from './lexer/lexicons.ts';
import type { Grammar } from './tree-sitter/grammar.ts';

/** A language that tree-sitter parses. Its row says where its names differ from these. */
function treeSitter(fence: string, extension: string, lexicon: Lexicon, grammar: () => Promise<Grammar>): Language {
  const load = once(async () => (await import('./tree-sitter/grammar.ts')).parserFor(await grammar(), lexicon));
  return { fence, extensions: [extension], lexicon, separator: '.', globalNames: false, charactersPerMs: 2500, load };
}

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
  { ...treeSitter('java', '.java', JAVA, async () => (await import('./tree-sitter/java.ts')).java), globalNames: true },
  {
    ...treeSitter('csharp', '.cs', CSHARP, async () => (await import('./tree-sitter/csharp.ts')).csharp),
    globalNames: true,
  },
  treeSitter('go', '.go', GO, async () => (await import('./tree-sitter/go.ts')).go),
  {
    ...treeSitter('python', '.py', PYTHON, async () => (await import('./tree-sitter/python.ts')).python),
    moduleOf: modulesOf(/^__init__$/),
  },
  {
    ...treeSitter('rust', '.rs', RUST, async () => (await import('./tree-sitter/rust.ts')).rust),
    separator: '::',
    moduleOf: modulesOf(/^(src|lib|main|mod)$/),
  },
];

const byExtension = new Map(LANGUAGES.flatMap((language) => language.extensions.map((ext) => [ext, language])));

export const languageOf = (path: string): Language | undefined => byExtension.get(extensionOf(path));
