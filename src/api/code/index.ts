import { SCRIPT_EXTENSIONS } from '../../packages/scripts.ts';
import { extensionOf } from '../../shared/paths.ts';
import type { CodeFacts, ApiDialect } from './declaration.ts';
import { rejectDeepTypes } from './nesting-limit.ts';

type Read = (text: string, extension: string) => CodeFacts | Promise<CodeFacts>;

const READERS: Readonly<Record<ApiDialect, () => Promise<Read>>> = {
  kotlin: async () => (await import('./kotlin.ts')).readKotlin,
  java: async () => (await import('./java.ts')).readJava,
  typescript: async () => (await import('./typescript.ts')).readTypeScript,
};

const DIALECTS: ReadonlyMap<string, ApiDialect> = new Map([
  ['.kt', 'kotlin'],
  ['.java', 'java'],
  ...SCRIPT_EXTENSIONS.map((ending) => [ending, 'typescript'] as const),
]);

export const CODE_EXTENSIONS: readonly string[] = [...DIALECTS.keys()];

export const dialectOf = (path: string): ApiDialect | undefined => DIALECTS.get(extensionOf(path));

/** What a source file declares: a pure function of its text and extension. */
export const readCode = async (text: string, path: string): Promise<CodeFacts> =>
  rejectDeepTypes(await (await READERS[dialectOf(path)!]())(text, extensionOf(path)));
