// Verifies some docs against one view, from their fences to their diagnostics.
import { factsOf, kindOf } from '../queries/files.ts';
import type { View } from '../queries/view.ts';
import { spellDirective, syntaxOf } from '../markdown/syntax.ts';
import { debug } from '../shared/debug.ts';
import { errorAt, isDiagnostic, warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { DOC_FENCES, type DocFences } from './doc-fences.ts';
import { Judges } from './judges.ts';

/** `unjudged` if any of its imports from the repository is uncertain, and `unrelated` if it has none. */
type FenceStatus = 'checked' | 'unjudged' | 'unrelated' | 'skipped';

export interface VerifiedDoc {
  readonly path: string;
  readonly fences: readonly FenceStatus[];
  readonly diagnostics: readonly Diagnostic[];
  /** The first lines of the script fences that import from the repository. */
  readonly scriptLines: readonly number[];
}

function badSwitch(path: string, line: number): Diagnostic {
  const [off, on] = ['off', 'on'].map((word) => spellDirective(syntaxOf(path), 'VERIFY', word));
  const cause = 'this VERIFY says neither on nor off, so it is not a directive';
  return warningAt(path, { code: 'near-miss', line, cause, remedy: `write ${off} or ${on}` });
}

async function judgeDoc(judges: Judges, path: string, doc: DocFences): Promise<VerifiedDoc> {
  const fences = Array<FenceStatus>(doc.skipped).fill('skipped');
  const diagnostics = doc.badSwitches.map((line) => badSwitch(path, line));
  const scriptLines: number[] = [];
  for (const fence of doc.fences) {
    const kinds = new Set<string>();
    for (const imported of fence.imports) {
      const verdict = await judges.judge(imported, fence, doc, path);
      const { line, name, module } = imported;
      kinds.add(verdict.kind);
      if (verdict.kind === 'missing') diagnostics.push(errorAt(path, { ...verdict.diagnostic, line }));
      if (verdict.kind === 'unknown')
        debug(() => `verify ${path}:${line}: cannot judge ${name ?? module}, because ${verdict.reason}`);
    }
    kinds.delete('foreign');
    const isInDoubt = kinds.has('unknown') && !kinds.has('missing');
    fences.push(kinds.size === 0 ? 'unrelated' : isInDoubt ? 'unjudged' : 'checked');
    if (kinds.size > 0 && fence.language === 'script') scriptLines.push(fence.line);
  }
  return { path, fences, diagnostics, scriptLines };
}

export async function verifyDocs(view: View, paths: readonly string[], types: boolean): Promise<VerifiedDoc[]> {
  const files = paths.filter((path) => kindOf(view, path) === 'file');
  const read = await factsOf(view, DOC_FENCES, files, 'Reading docs');
  const judges = new Judges(view);
  const docs: VerifiedDoc[] = [];
  for (const [i, path] of files.entries()) {
    const doc = read[i];
    if (isDiagnostic(doc)) docs.push({ path, fences: [], scriptLines: [], diagnostics: [warningAt(path, doc)] });
    else if (doc) docs.push(await judgeDoc(judges, path, doc));
  }
  if (!types) return docs;
  const faults = await (await import('./types/index.ts')).findTypeFaults(view, judges.script.packages, docs);
  const byDoc = groupBy(faults, ({ path }) => path);
  return docs.map((doc) => {
    // A name that `require` lacks is a missing member to the compiler, and is already reported.
    const reported = doc.diagnostics.map(({ line }) => line);
    const more = byDoc.get(doc.path)?.filter(({ line }) => !reported.includes(line)) ?? [];
    return { ...doc, diagnostics: [...doc.diagnostics, ...more] };
  });
}
