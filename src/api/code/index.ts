import { extensionOf } from '../../shared/paths.ts';
import type { CodeFacts, ApiDialect } from './declaration.ts';
import { rejectDeepTypes } from './nesting-limit.ts';

type Read = (text: string, extension: string) => CodeFacts | Promise<CodeFacts>;

const READERS: Readonly<Record<ApiDialect, () => Promise<Read>>> = {
  kotlin: async () => (await import('./kotlin.ts')).readKotlin,
  java: async () => (await import('./java.ts')).readJava,
  typescript: async () => (await import('./typescript.ts')).readTypeScript,
};

export function dialectOf(path: string): ApiDialect | undefined {
  const extension = extensionOf(path);
  if (extension === '.kt') return 'kotlin';
  if (extension === '.java') return 'java';
  return /^\.([cm]?[jt]s|[jt]sx)$/.test(extension) ? 'typescript' : undefined;
}

/** What a source file declares: a pure function of its text and extension. */
export const readCode = async (text: string, path: string): Promise<CodeFacts> =>
  rejectDeepTypes(await (await READERS[dialectOf(path)!]())(text, extensionOf(path)));
