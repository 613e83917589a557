import { SCRIPT_EXTENSIONS } from '../../packages/scripts.ts';
import { extensionOf } from '../../shared/paths.ts';
import type { CodeFacts, ApiDialect } from './declaration.ts';
import { rejectDeepTypes } from './nesting-limit.ts';

const DIALECTS: ReadonlyMap<string, ApiDialect> = new Map([
  ['.kt', 'kotlin'],
  ['.java', 'java'],
  ...SCRIPT_EXTENSIONS.map((ending) => [ending, 'typescript'] as const),
]);

export const CODE_EXTENSIONS: readonly string[] = [...DIALECTS.keys()];

export const dialectOf = (path: string): ApiDialect | undefined => DIALECTS.get(extensionOf(path));

/** What a source file declares: a pure function of its text and extension. */
export async function readCode(text: string, path: string): Promise<CodeFacts> {
  const dialect = dialectOf(path);
  if (dialect === 'kotlin') return rejectDeepTypes((await import('./kotlin.ts')).readKotlin(text));
  if (dialect === 'java') return rejectDeepTypes(await (await import('./java.ts')).readJava(text));
  return (await import('./typescript.ts')).readTypeScript(text, extensionOf(path));
}
