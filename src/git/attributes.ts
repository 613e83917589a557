// Which files git converts between the work tree and a blob, besides their line endings. See gitattributes(5).
import { join } from 'node:path';
import { folderOf, isUnder } from '../shared/paths.ts';
import type { Repository } from './repository.ts';
import { git } from './run.ts';
import { pathInConfig, readIfThere, userGitFolder, valuesOf } from './settings.ts';

export interface Conversion {
  /** A clean and smudge filter, such as Git LFS or git-crypt, or the expansion of `$Id$`. */
  readonly hasFilter: boolean;
  /** The `working-tree-encoding`. The blob is in UTF-8. */
  readonly encoding: string | undefined;
}

/** The text of an attributes file, and the folder that its patterns start from. */
export interface AttributeFile {
  readonly folder: string;
  readonly text: string;
}

const CONVERTING = /\s(?:filter=|working-tree-encoding=|ident\b)/;

/** The attribute files that lie outside the work tree. `config` is the text of git's configs. */
export function outerAttributeFiles({ root, commonDir }: Repository, config: string): AttributeFile[] {
  return [
    join(commonDir, 'info', 'attributes'),
    join(userGitFolder(), 'attributes'),
    '/etc/gitattributes',
    ...valuesOf(config, 'attributesFile').map((path) => pathInConfig(root, path)),
  ].map((file) => ({ folder: '', text: readIfThere(file) ?? '' }));
}

/** An expression that matches at least the paths that the line's pattern does. A macro or a quoted name may be any path. */
function looseExpression(line: string): string {
  const pattern = line.trim().split(/\s/)[0]!;
  if (/^(\[attr\]|")|\\/.test(pattern)) return '.*';
  const literals = pattern.replace(/^\//, '').split(/\[.*\]|\*\*\/|[*?]+/);
  return literals.map((text) => text.replace(/[^\w/]/g, '\\$&')).join('.*');
}

/**
 * A quick test that every converted path passes, and few others. It spares the usual commit a git call, also in a
 * repository that keeps its images in Git LFS.
 */
export function mayConvertTest(files: readonly AttributeFile[]): (path: string) => boolean {
  const rules = files.flatMap(({ folder, text }) => {
    const lines = text.split('\n').filter((line) => CONVERTING.test(line) && !/^\s*#/.test(line));
    if (lines.length === 0) return [];
    return { folder, expression: new RegExp(`(?:^|/)(?:${lines.map(looseExpression).join('|')})$`, 'is') };
  });
  return (path) => rules.some(({ folder, expression }) => isUnder(folderOf(path), folder) && expression.test(path));
}

/** Asks git how it converts these paths. Those that it leaves as they are have no entry. */
export async function conversionsOf(
  repository: Repository,
  paths: readonly string[],
): Promise<Map<string, Conversion>> {
  const args = ['check-attr', '-z', '--stdin', 'filter', 'ident', 'working-tree-encoding'];
  const output = await git(repository, args, { input: paths.map((path) => `${path}\0`).join('') });
  // For each path and attribute, git prints the path, the attribute and its value.
  const values = output.split('\0').filter((_, i) => i % 3 === 2);
  const named = (value = ''): string | undefined => (/^(unspecified|unset|set|)$/.test(value) ? undefined : value);
  const conversions = new Map<string, Conversion>();
  paths.forEach((path, i) => {
    const [filter, ident, given] = values.slice(3 * i, 3 * i + 3);
    const hasFilter = named(filter) !== undefined || ident === 'set';
    const encoding = /^utf-?8$/i.test(given ?? '') ? undefined : named(given);
    if (hasFilter || encoding) conversions.set(path, { hasFilter, encoding });
  });
  return conversions;
}
