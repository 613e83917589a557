import { join } from 'node:path';
import { lineAt } from '../shared/lines.ts';
import { extensionOf, nameOf } from '../shared/paths.ts';

export type Parsed = { readonly value: unknown } | { readonly line: number; readonly cause: string };

export const isCode = (path: string): boolean => /^\.[cm]?[jt]s$/.test(extensionOf(path));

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

/** The text that each config file had when Node imported it. */
const imported = new Map<string, string>();

async function withCosmiconfig(file: string, text: string): Promise<Parsed> {
  const { defaultLoaders } = await import('cosmiconfig');
  const extension = extensionOf(file);
  // Node never imports a file twice. The TypeScript loader works on a copy, so a watcher sees edits through it.
  const edited = (imported.get(file) ?? text) !== text;
  if (!imported.has(file)) imported.set(file, text);
  const commonJs = extension === '.cjs' || /\bmodule\.exports\b/.test(text);
  try {
    if (!isCode(file)) return { value: defaultLoaders['.yaml'](file, text) };
    if (commonJs) return { value: (await import('cosmiconfig')).defaultLoadersSync['.cjs'](file, text) };
    return { value: await defaultLoaders[edited || extension.endsWith('ts') ? '.ts' : '.js'](file, text) };
  } catch (error) {
    const { mark, reason, message } = error as { mark?: { line: number }; reason?: string; message?: string };
    if (mark) return { line: mark.line + 1, cause: `it is not valid YAML: ${reason}` };
    return {
      line: 1,
      cause: `it cannot be loaded: ${
        String(message ?? error)
          .replace(/^TypeScript Error.*\n/, '')
          .split('\n')[0]
      }`,
    };
  }
}

/** JSON is read here, and all else by cosmiconfig's loaders, which stay off the hook's path until they are needed. */
export async function parseConfig(root: string, path: string, text: string): Promise<Parsed> {
  if (text.trim() === '') return { value: undefined };
  const extension = extensionOf(nameOf(path));
  if (extension.startsWith('.json')) return parseJson(text);
  const likeJson = extension === '' && /^\s*(\{\s*["}/]|\/[/*])/.test(text);
  return likeJson ? parseJson(text) : withCosmiconfig(join(root, path), text);
}
