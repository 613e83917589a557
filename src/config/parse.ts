import { lineAt } from '../shared/lines.ts';
import { extensionOf } from '../shared/paths.ts';
import { isCode, type Module } from './imports.ts';
import { runModules } from './run.ts';

export type Parsed = { readonly value: unknown } | { readonly line: number; readonly cause: string };

/** JSON as people type it: with comments and trailing commas. */
async function parseJson(text: string): Promise<Parsed> {
  try {
    return { value: JSON.parse(text) };
  } catch {
    const { parse, printParseErrorCode } = await import('jsonc-parser');
    const errors: Parameters<typeof parse>[1] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [first] = errors;
    if (!first) return { value };
    const what = printParseErrorCode(first.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    const hint = what.includes('escape') ? ' (in a path, write / for \\)' : '';
    return { line: lineAt(text, first.offset), cause: `it is not valid JSON: ${what}${hint}` };
  }
}

async function parseYaml(path: string, text: string): Promise<Parsed> {
  const { defaultLoaders } = await import('cosmiconfig');
  try {
    return { value: defaultLoaders['.yaml'](path, text) };
  } catch (error) {
    const { mark, reason } = error as { mark?: { line: number }; reason?: string };
    return { line: (mark?.line ?? 0) + 1, cause: `it is not valid YAML: ${reason}` };
  }
}

async function parseCode(root: string, modules: ReadonlyMap<string, Module>): Promise<Parsed> {
  try {
    return { value: await runModules(root, modules) };
  } catch (error) {
    const [said] = (error instanceof Error ? error.message : String(error)).split('\n');
    return { line: 1, cause: `it cannot be loaded: ${said}` };
  }
}

/**
 * JSON is read here, and all else by cosmiconfig's loaders, which stay off the hook's path until they are needed.
 * `modules` holds the config and, if it is code, what it imports.
 */
export async function parseConfig(root: string, path: string, modules: ReadonlyMap<string, Module>): Promise<Parsed> {
  const { text } = modules.get(path)!;
  if (text.trim() === '') return { value: undefined };
  if (isCode(path)) return parseCode(root, modules);
  const extension = extensionOf(path);
  const isJson = extension.startsWith('.json') || (extension === '' && /^\s*(\{\s*["}/]|\/[/*])/.test(text));
  return isJson ? parseJson(text) : parseYaml(path, text);
}
