import type { Fact } from '../../queries/files.ts';
import type { CodeFacts } from './declaration.ts';

/** What a source file declares. The readers load only when the cache lacks a file. */
export const CODE_FACTS: Fact<CodeFacts> = {
  name: 'api',
  read: async ({ path, text }) => (await import('./index.ts')).readCode(text, path),
};
