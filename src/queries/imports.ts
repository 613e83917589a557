// What the options `imports` and `asserts` read besides a sample: its file's imports and, for a script, the manifests
// and re-exports that say how users import the same names. This loads only for a doc that uses one of the two.
import type { Project } from '../config/project.ts';
import { languageOf } from '../languages/index.ts';
import type { ModuleRecord } from '../modules/binding.ts';
import { readModule } from '../modules/read.ts';
import { SCRIPT_ENDING } from '../packages/scripts.ts';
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
import { factOf, type Fact } from './files.ts';
import { packagesOf } from './packages.ts';
import type { View } from './view.ts';

export const EXPORTS: Fact<ModuleRecord> = { name: 'exports', read: ({ path, text }) => readModule(text, path) };

function filesShownBy(target: Target, project: Project, inputs: Inputs): NamedFile[] {
  const shown = target.type === 'file' ? inputs.files.get(target.path)! : lookUpMembers(target, project, inputs);
  if (isDiagnostic(shown)) return [];
  return 'members' in shown ? shown.members.map(({ sample }) => sample.source) : [shown];
}

/** `importing` are the targets of the blocks that show their imports. */
export async function readImports(
  view: View,
  project: Project,
  inputs: Inputs,
  importing: readonly Target[],
): Promise<RewriteSample> {
  const parsed = new Map<string, Imported[]>();
  const importsOfFile = ({ path, text }: NamedFile): Imported[] =>
    remember(parsed, path, () => importsOf(parseTree(text, languageOf(path)!)));
  const shown = importing.flatMap((target) => filesShownBy(target, project, inputs));
  const scripts = new Map(shown.filter(({ path }) => SCRIPT_ENDING.test(path)).map((file) => [file.path, file]));

  const names = new PublicNames(packagesOf(view), async (path) => {
    const record = await factOf(view, EXPORTS, path);
    return isDiagnostic(record) ? undefined : record;
  });
  const publications = new Map<Imported, Publication>();
  for (const file of scripts.values()) {
    for (const imported of importsOfFile(file)) {
      const publication = await names.of(file.path, imported);
      if (publication) publications.set(imported, publication);
    }
  }
  return (code, file, place, options, warn) => {
    const { path } = file;
    const origin = { path, language: languageOf(path)!, place, imports: importsOfFile(file), publications };
    return asDocWrites(code, origin, options, warn);
  };
}
