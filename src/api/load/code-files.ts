import { factsOf } from '../../queries/files.ts';
import { packagesOf } from '../../queries/packages.ts';
import type { View } from '../../queries/view.ts';
import { errorAt, isDiagnostic, type Diagnostic, type UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import type { CodeFacts } from '../code/declaration.ts';
import type { LinkedFile } from '../code/exports.ts';
import { CODE_FACTS } from '../code/facts.ts';

/** Reads the declarations of source files, each file once, and reports the files that cannot be parsed. */
export class CodeFiles {
  readonly diagnostics: Diagnostic[] = [];
  private readonly files = new Map<string, LinkedFile | undefined>();

  /** `specifiers` has the source of each package entry that the reference covers, by its import specifier. */
  constructor(
    private readonly view: View,
    private readonly packages = packagesOf(view),
    private readonly specifiers: ReadonlyMap<string, string> = new Map(),
  ) {}

  async read(paths: readonly string[]): Promise<LinkedFile[]> {
    const fresh = paths.filter((path) => !this.files.has(path));
    const read = await factsOf(this.view, CODE_FACTS, fresh);
    await Promise.all(fresh.map((path, i) => this.link(path, read[i])));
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

  private async link(path: string, code: CodeFacts | UnplacedDiagnostic | undefined): Promise<void> {
    this.files.set(path, undefined);
    if (isDiagnostic(code)) this.diagnostics.push(errorAt(path, { ...code, line: 1 }));
    if (!code || isDiagnostic(code)) return;
    const remedy = 'mend it; until then the reference may lack what this file declares';
    if (code.parseError) this.diagnostics.push(errorAt(path, { code: 'syntax-error', ...code.parseError, remedy }));
    const importedPaths = new Map<string, string>();
    const { imports, exports = [], augmentations = [] } = code;
    for (const from of new Set([...imports, ...exports, ...augmentations].flatMap(({ from }) => from ?? []))) {
      const target = this.specifiers.get(from) ?? (await this.packages.resolve(path, from));
      if (target !== undefined) importedPaths.set(from, target);
    }
    this.files.set(path, { ...code, path, importedPaths });
  }
}
