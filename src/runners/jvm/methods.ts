// What Maven and Gradle share: a test is a method, and a result belongs to the class that declares that method.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sample } from '../../samples/source.ts';
import { attempt } from '../../shared/attempt.ts';
import { cached } from '../../shared/groups.ts';
import { foldersWith, nearestFile, nearestFolderWith } from '../folders.ts';
import type { JUnitCase } from '../junit.ts';
import type { CaseResult, TestJob, Runner } from '../runner.ts';
import { duplicatesOf, headOf } from '../spans.ts';
import { parseClassFile, type ClassFile } from './class-file.ts';

export type MethodResult = Pick<JUnitCase, 'className' | 'name' | 'status' | 'message' | 'printed'>;

type Method = Pick<MethodResult, 'className' | 'name'>;

/** The nearest build file wins. Neither build tool can select one of Kotest's titled tests, which are not methods. */
export const jvmRunner = (...buildFiles: string[]): Pick<Runner, 'languages' | 'score' | 'folderOf'> => ({
  folderOf: nearestFolderWith(...buildFiles),
  languages: ['kotlin', 'java'],
  score: ({ source, declaration }, disk) =>
    declaration.kind === 'test' ? 0 : (foldersWith(disk, source.path, ...buildFiles)[0]?.length ?? -1) + 1,
});

/** The user's command, or the project's wrapper script, or the program on PATH. */
export function buildCommand(job: TestJob, program: string, wrapper: string, onWindows: string): readonly string[] {
  return job.command ?? [nearestFile(job, process.platform === 'win32' ? onWindows : wrapper) ?? program];
}

export const classNameOf = ({ source, declaration }: Sample): string =>
  [source.namespace, declaration.parents.join('$')].filter(Boolean).join('.');

/** A test in an abstract class or an interface runs only under the names of the classes that inherit it. */
export function isInheritedOnly({ source, declaration }: Sample): boolean {
  const type = source.declarations.findLast(
    ({ name, start, end }) =>
      name === declaration.parents.at(-1) && start < declaration.start && end > declaration.start,
  );
  if (!type) return false;
  const head = headOf({ source, declaration: type });
  return type.kind === 'interface' || /\b(abstract|sealed)\s+(\w+\s+)*class\b/.test(head);
}

/** A class that is in none of the folders is in a library. */
function readClass(folders: readonly string[], className: string): ClassFile | undefined {
  const file = `${className.replaceAll('.', '/')}.class`;
  return folders.map((folder) => attempt(() => parseClassFile(readFileSync(join(folder, file))))).find(Boolean);
}

/** A report may add parameter types, the number of a case or a platform to a method's name. */
const namesMethod = (reported: string, method: string): boolean =>
  reported.startsWith(method) && /^($|[([{])/.test(reported.slice(method.length));

/** Whether a result such as `adds(int, int)[1]` has as many parameters as a test; `undefined` if it does not say. */
function hasParametersOf(test: Sample, reported: string): boolean | undefined {
  const { name } = test.declaration;
  const count = (list: string): number => list.split(',').filter((part) => part.trim()).length;
  const listed = /^(?:\(([^)]*)\)|$)/.exec(reported.slice(name.length));
  let written = headOf(test).replace(/"(?:\\.|[^"\\])*"/g, '');
  // Drop the arguments of annotations and generic types, whose commas part no parameters.
  for (let before; written !== before;)
    [before, written] = [written, written.replace(/@[\w.]+\s*\([^()]*\)|<[^<>]*>/g, '')];
  const declared = /\(([^()]*)\)[^()]*$/.exec(written);
  return listed && declared ? count(listed[1] ?? '') === count(declared[1]!) : undefined;
}

/** The cases for a result whose method is known. A method that has overloads is told from them by its parameters. */
function casesForMethod(tests: readonly Sample[], method: Method, result: MethodResult): CaseResult[] {
  const { status, message, printed } = result;
  const mayOwn = (test: Sample): boolean => hasParametersOf(test, result.name) !== false;
  const candidates = tests
    .filter((test) => classNameOf(test) === method.className && test.declaration.name === method.name)
    .filter((test) => duplicatesOf(test).length === 0 || mayOwn(test));
  const [owner] = candidates;
  if (!owner || !duplicatesOf(owner).some(mayOwn)) return [{ owner: owner ?? 'unshown', status, message, printed }];
  const doubt = `the result for ${result.name} fits an overload as well`;
  return [
    { status, message },
    ...candidates.map((test): CaseResult => ({ owner: test, status: 'untested', message: doubt })),
  ];
}

/** Gives each result its owner. `classFolders` hold the compiled tests. */
export function matchMethods(
  tests: readonly Sample[],
  results: readonly MethodResult[],
  classFolders: readonly string[],
): CaseResult[] {
  const classNamed = cached((className: string) => readClass(classFolders, className));
  /** A class's methods, with its own before those that it inherits. Without its class file, only the shown ones. */
  const methodsOf = (className: string): Method[] => {
    const compiled = classNamed(className);
    const shown = tests.filter((test) => classNameOf(test) === className).map((test) => test.declaration.name);
    const own = (compiled?.methods ?? shown).map((name) => ({ className, name }));
    return [...own, ...(compiled?.supertypes ?? []).flatMap(methodsOf)];
  };
  return results.flatMap((result) => {
    // The longest name is the right one: in Kotlin, `adds(1)` and `adds` can both be methods.
    const [method] = methodsOf(result.className)
      .filter(({ name }) => namesMethod(result.name, name))
      .sort((a, b) => b.name.length - a.name.length);
    if (method) return casesForMethod(tests, method, result);
    const heading = `${result.className} ${result.name}`.trim();
    return { status: result.status, message: `${heading}\n${result.message ?? ''}`, printed: result.printed };
  });
}
