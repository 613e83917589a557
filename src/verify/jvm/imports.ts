// The package and the imports of Kotlin and Java text, read by their shape alone.
import { lineFinder } from '../../shared/lines.ts';
import { blank } from '../snippet.ts';
import type { Import } from '../verdict.ts';

const STRING_OR_COMMENT = /"""[^]*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const PATH = '`?[\\p{L}_$][\\p{L}\\d_$]*`?(?:\\.`?[\\p{L}\\d_$]+`?)*';
const IMPORT = new RegExp(
  `(?<=^[ \\t]*|; ?)import[ \\t]+(?:static[ \\t]+)?(${PATH})(\\.\\*)?(?=[ \\t]*(?:;|$|as\\b))`,
  'gmu',
);
const PACKAGE = new RegExp(`^[ \\t]*package[ \\t]+(${PATH})`, 'mu');

export const withoutJvmComments = (text: string): string => text.replace(STRING_OR_COMMENT, blank);

export interface JvmHeader {
  readonly namespace: string;
  readonly imports: readonly Import[];
}

export function readJvmHeader(text: string): JvmHeader {
  const code = withoutJvmComments(text);
  const lineOf = lineFinder(code);
  const imports = [...code.matchAll(IMPORT)].map(({ index, 1: path, 2: star }) => ({
    line: lineOf(index),
    statementLine: lineOf(index),
    module: path!.replaceAll('`', ''),
    name: star && '*',
  }));
  return { namespace: PACKAGE.exec(code)?.[1]?.replaceAll('`', '') ?? '', imports };
}
