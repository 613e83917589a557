import type { Project } from '../../config/project.ts';
import { inBatches } from '../../graph/batches.ts';
import { readLf } from '../../graph/facts.ts';
import type { View } from '../../graph/view.ts';
import { isDiagnostic, type Diagnostic, type UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { joinPath } from '../../shared/paths.ts';
import type { CodeFacts } from '../code/declaration.ts';
import { relativeTarget, scriptAt, type LinkedFile } from '../code/exports.ts';
import { readCode } from '../code/index.ts';

export const codeFactsOf = (
  { snapshot, facts }: View,
  path: string,
): Promise<CodeFacts | UnplacedDiagnostic | undefined> =>
  facts.fact('api', snapshot, path, (text) => readCode(text, path));

export async function readJson<T>(
  { snapshot }: View,
  path: string,
  parse: (text: string) => unknown = JSON.parse,
): Promise<Partial<T>> {
  const text = snapshot.kindOf(path) === 'file' ? await readLf(snapshot, path) : undefined;
  try {
    return (typeof text === 'string' && (parse(text) as T)) || {};
  } catch {
    // A broken manifest is for the package manager to report.
    return {};
  }
}

type Alias = (from: string) => string | undefined;

/** The `paths` and `baseUrl` of the project's tsconfig.json. */
async function aliasesOf(view: View, { folder }: Project, exists: (path: string) => boolean): Promise<Alias> {
  type Options = { compilerOptions: { baseUrl?: unknown; paths?: Record<string, unknown> } };
  const { compilerOptions } = await readJson<Options>(
    view,
    joinPath(folder, 'tsconfig.json'),
    (await import('jsonc-parser')).parse,
  );
  const { baseUrl, paths } = compilerOptions ?? {};
  const aliases = [...Object.entries(paths ?? {}), ...(baseUrl === undefined ? [] : [['*', '*'] as const])];
  return (from) =>
    aliases
      .flatMap(([pattern, importedPaths]) => {
        const [start = '', end] = pattern.split('*');
        if (end === undefined ? from !== pattern : !from.startsWith(start) || !from.endsWith(end)) return [];
        const middle = from.slice(start.length, from.length - (end?.length ?? 0));
        return [importedPaths].flat().map((target) =>
          scriptAt(
            joinPath(
              folder,
              String(baseUrl ?? '.'),
              String(target).replace('*', () => middle),
            ),
            exists,
          ),
        );
      })
      .find(Boolean);
}

/** Reads the declarations of source files, each file once, and reports the files that cannot be parsed. */
export class CodeFiles {
  readonly diagnostics: Diagnostic[] = [];
  private readonly files = new Map<string, LinkedFile | undefined>();
  private aliases?: Promise<Alias>;

  /** `packages` has the entry point of each import specifier that another module of the site serves. */
  constructor(
    private readonly view: View,
    private readonly project: Project,
    private readonly packages: ReadonlyMap<string, string> = new Map(),
  ) {}

  async read(paths: readonly string[]): Promise<LinkedFile[]> {
    const fresh = paths.filter((path) => !this.files.has(path));
    await inBatches('Reading sources', this.view.snapshot, fresh, (path) => this.load(path));
    return paths.flatMap((path) => this.files.get(path) ?? []);
  }

  /** Reads the files and everything that they import, directly or not. The result is sorted by path. */
  async withImports(paths: readonly string[], isOwn: (path: string) => boolean = () => true): Promise<LinkedFile[]> {
    const reached = new Set(paths);
    for (let next = paths; next.length > 0;) {
      const importedPaths = (await this.read(next)).flatMap((file) => [...(file.importedPaths?.values() ?? [])]);
      next = [...new Set(importedPaths)].filter((path) => !reached.has(path) && isOwn(path));
      for (const path of next) reached.add(path);
    }
    return this.read([...reached].sort());
  }

  private async load(path: string): Promise<void> {
    const { snapshot, projects } = this.view;
    const code = await codeFactsOf(this.view, path);
    this.files.set(path, undefined);
    if (isDiagnostic(code)) this.diagnostics.push({ ...code, severity: 'error', path, line: 1 });
    if (!code || isDiagnostic(code)) return;
    if (code.parseError) {
      const { line, cause } = code.parseError;
      this.diagnostics.push({
        severity: 'error',
        code: 'syntax-error',
        path,
        line,
        cause,
        remedy: 'mend it; until then the reference may lack what this file declares',
      });
    }
    const exists = (target: string): boolean => snapshot.kindOf(target) === 'file' && !projects.isOffLimits(target);
    const importedPaths = new Map<string, string>();
    for (const from of new Set([...code.imports, ...(code.exports ?? [])].flatMap((one) => one.from ?? []))) {
      const target = from.startsWith('.')
        ? relativeTarget(path, from, exists)
        : (this.packages.get(from) ?? (await (this.aliases ??= aliasesOf(this.view, this.project, exists)))(from));
      if (target !== undefined) importedPaths.set(from, target);
    }
    this.files.set(path, { ...code, path, importedPaths });
  }
}
