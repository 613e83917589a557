// A summary of each Kotlin and Java source. It parses nothing, so that it stays quick for thousands of files.
import { isMainSource } from '../../packages/main-sources.ts';
import { filesUnder, pathsIn } from '../../queries/file-sets.ts';
import { factsOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { isDiagnostic } from '../../shared/diagnostic.ts';
import { readJvmHeader } from './imports.ts';

export interface JvmSource {
  readonly path: string;
  readonly namespace: string;
  readonly isMain: boolean;
  /** The paths that it imports, without a final `.*`. */
  readonly imports: readonly string[];
  /** The distinct words of its code, with a space before and after each. */
  readonly words: string;
}

/** Files in the other languages, and schemas, add classes to a package that Korro cannot list. */
const SOURCES = filesUnder('', ['.kt', '.java', '.groovy', '.scala', '.proto', '.thrift', '.aidl', '.g4']);
const SCHEMA_PACKAGE = /^[ \t]*(?:option\s+java_package\s*=\s*"|namespace\s+java\s+)([\w.]+)/m;

function summarise(text: string, path: string): Omit<JvmSource, 'path' | 'isMain'> {
  const { namespace, imports, code } = readJvmHeader(text, !path.endsWith('.kt'));
  const body = code.replace(/^import .*/gm, '');
  return {
    namespace: SCHEMA_PACKAGE.exec(text)?.[1] ?? namespace,
    imports: imports.map(({ module }) => module),
    words: ` ${[...new Set(body.match(/[\p{L}_$][\p{L}\d_$]*/gu))].join(' ')} `,
  };
}

export async function findJvmSources(view: View): Promise<JvmSource[]> {
  const paths = pathsIn(view, SOURCES);
  const summaries = await factsOf(view, { name: 'verify-jvm', read: ({ text, path }) => summarise(text, path) }, paths);
  return paths.flatMap((path, i) => {
    const summary = summaries[i];
    return !summary || isDiagnostic(summary) ? [] : [{ ...summary, path, isMain: isMainSource(path) }];
  });
}
