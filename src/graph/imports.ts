// What the options `imports` and `asserts` read besides a sample: its file's imports and, for a script, the manifests
// and re-exports that say how users import the same names. This loads only for a doc that uses one of the two.
import type { Project } from '../config/project.ts';
import { languageOf } from '../languages/index.ts';
import { isBuildFile, Packages } from '../packages/index.ts';
import { SCRIPT_ENDING } from '../packages/scripts.ts';
import { exportsOf, type Exported } from '../samples/imports/exports.ts';
import type { Imported } from '../samples/imports/imported.ts';
import { importsOf } from '../samples/imports/parse.ts';
import { PublicNames, type Publication } from '../samples/imports/public-names.ts';
import type { Inputs, NamedFile, RewriteSample } from '../samples/inputs.ts';
import { lookUpMembers } from '../samples/members.ts';
import { asDocWrites } from '../samples/reading.ts';
import { parseTree } from '../samples/syntax/tree.ts';
import type { Target } from '../samples/target.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import { remember } from '../shared/groups.ts';
import type { EarlierView, View } from './view.ts';

export interface ImportInputs {
  readonly rewrite: RewriteSample;
  /** The manifests and scripts that were read, or looked for. */
  readonly consulted: readonly string[];
  /** The folders of the packages in which a new file could change an answer. */
  readonly folders: readonly string[];
}

const importsIn = ({ path, text }: NamedFile): Imported[] => importsOf(parseTree(text, languageOf(path)!));

async function readExports({ facts, snapshot }: View, path: string): Promise<readonly Exported[]> {
  const found = await facts.fact('exports', snapshot, path, (text) => exportsOf(parseTree(text, languageOf(path)!)));
  return Array.isArray(found) ? found : [];
}

function filesShownBy(target: Target, project: Project, inputs: Inputs): NamedFile[] {
  const found = target.type === 'file' ? inputs.files.get(target.path)! : lookUpMembers(target, project, inputs);
  if (isDiagnostic(found)) return [];
  return 'members' in found ? found.members.map(({ sample }) => sample.source) : [found];
}

/** `importing` are the targets of the blocks that show their imports. */
export async function readImports(
  view: View,
  project: Project,
  inputs: Inputs,
  importing: readonly Target[],
): Promise<ImportInputs> {
  const parsed = new Map<string, Imported[]>();
  const importsOfFile = (file: NamedFile): Imported[] => remember(parsed, file.path, () => importsIn(file));
  const shown = importing.flatMap((target) => filesShownBy(target, project, inputs));
  const scripts = new Map(shown.filter(({ path }) => SCRIPT_ENDING.test(path)).map((file) => [file.path, file]));

  const packages = new Packages(view.snapshot, (path) => !view.projects.isOffLimits(path));
  const names = new PublicNames(packages, (path) => readExports(view, path));
  const publications = new Map<Imported, Publication>();
  for (const file of scripts.values()) {
    for (const imported of importsOfFile(file)) {
      const publication = await names.of(file.path, imported);
      if (publication) publications.set(imported, publication);
    }
  }
  return {
    rewrite(code, file, place, options, warn) {
      const origin = {
        path: file.path,
        language: languageOf(file.path)!,
        place,
        imports: importsOfFile(file),
        publications,
      };
      return asDocWrites(code, origin, options, warn);
    },
    consulted: [...packages.consulted, ...names.scripts],
    folders: [...names.folders],
  };
}

async function differs(
  views: readonly View[],
  paths: readonly string[],
  read: (view: View, path: string) => Promise<unknown>,
): Promise<boolean> {
  for (const path of paths) {
    const [now, was] = await Promise.all(views.map((view) => read(view, path)));
    if (JSON.stringify(now) !== JSON.stringify(was)) return true;
  }
  return false;
}

/** Whether one of these sources imports something else than it did, or in another block. */
export const haveImportsChanged = (views: readonly View[], sources: readonly string[]): Promise<boolean> =>
  differs(views, sources, async ({ facts, snapshot }, path) => {
    const text = await facts.text(snapshot, path);
    if (typeof text !== 'string') return [];
    // A block moves with every edit above it, so the start of its line stands for it.
    const headOf = (start: number): string => text.slice(text.lastIndexOf('\n', start) + 1, start + 80).split('\n')[0]!;
    return importsIn({ path, text }).map((one) => ({ ...one, scope: one.scope && headOf(one.scope.start) }));
  });

/** Whether the change may give a script's import another public name. An edit inside a function cannot. */
export async function haveExportsChanged(now: View, earlier: EarlierView): Promise<boolean> {
  const changed = [...earlier.changed];
  const scripts = changed.filter((path) => SCRIPT_ENDING.test(path));
  return (
    changed.some(isBuildFile) ||
    scripts.some((path) => now.snapshot.kindOf(path) !== earlier.snapshot.kindOf(path)) ||
    differs([now, earlier], scripts, readExports)
  );
}
