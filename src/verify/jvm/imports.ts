// The package and the imports of Kotlin and Java text, read by their shape alone.
import { JAVA, KOTLIN } from '../../languages/lexer/lexicons.ts';
import { lineFinder } from '../../shared/lines.ts';
import { blankLiterals } from '../blank.ts';
import type { Import } from '../verdict.ts';

const PATH = '`?[\\p{L}_$][\\p{L}\\d_$]*`?(?:\\.`?[\\p{L}\\d_$]+`?)*';
const IMPORT = new RegExp(
  `(?=import)(?<=^[ \\t]*|; ?)import[ \\t]+(?:static[ \\t]+)?(${PATH})(\\.\\*)?(?=[ \\t]*(?:;|$|as\\b))`,
  'gmu',
);
const PACKAGE = new RegExp(`^[ \\t]*package[ \\t]+(${PATH})`, 'mu');

export interface JvmHeader {
  readonly namespace: string;
  readonly imports: readonly Import[];
  /** The whole text, with its strings and comments blanked. */
  readonly code: string;
}

export function readJvmHeader(text: string, isJava: boolean): JvmHeader {
  const code = blankLiterals(text, isJava ? JAVA : KOTLIN);
  const lineOf = lineFinder(code);
  const imports = [...code.matchAll(IMPORT)].map(({ index, 1: path, 2: star }) => ({
    line: lineOf(index),
    statementLine: lineOf(index),
    module: path!.replaceAll('`', ''),
    name: star && '*',
  }));
  return { namespace: PACKAGE.exec(code)?.[1]?.replaceAll('`', '') ?? '', imports, code };
}
