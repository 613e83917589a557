// The gate: a file by which the hook script knows, without starting Node, that a commit holds nothing for Korro. It has
// the covers of all traces, and the index that last passed, as a commit and the rows by which the index differed from it.
// The script's half, which says what each kind of line means, is in hooks/pre-commit.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import micromatch from 'micromatch';
import type { Glob } from '../config/globs.ts';
import { isCode } from '../config/imports.ts';
import type { Plan } from '../docs/plan.ts';
import { blobIdOf } from '../git/blobs.ts';
import { headId } from '../git/hook-stamp.ts';
import type { Listing } from '../git/listing.ts';
import type { Repository } from '../git/repository.ts';
import { docFilesOf, globsOf } from '../queries/file-sets.ts';
import { headOf, type View, type Views } from '../queries/view.ts';
import { BUILD } from '../shared/build.ts';
import { isError, type Diagnostic } from '../shared/diagnostic.ts';
import { Disk } from '../snapshot/disk.ts';
import { withLf } from '../snapshot/text.ts';
import { writeWhole } from '../snapshot/write.ts';
import { distinctCovers, SETTING_FILES, type Cover } from './covers.ts';

/** The script reads every row at each commit, so a larger commit leaves no gate. The commit after it will. */
const MOST_ROWS = 2000;

/** Git quotes a path that holds one of these, and the script starts Node for any quoted path. */
// eslint-disable-next-line no-control-regex -- these are the characters that git escapes
const IS_QUOTED = /["\\\0-\x1f\x7f]/;

/** A commit that was stopped has not passed, and a config that is not staged is worth a warning at every commit. */
const preventsSavingGate = (diagnostic: Diagnostic): boolean =>
  isError(diagnostic) || diagnostic.code === 'config-not-staged';

/** An expression for awk that matches, in lower case, at least the paths below a glob's base that the glob does. */
export function expressionOf({ pattern }: Glob): string {
  const patterns = pattern.includes('{') ? micromatch.braces(pattern, { expand: true }) : [pattern];
  if (!patterns.every((plain) => /^[\w*?./ -]+$/.test(plain) && !/(?:^|\/)\.\.?(?:\/|$)/.test(plain))) return '^';
  // A `?` is one character, which may be several bytes.
  const loose = (plain: string): string =>
    plain
      .toLowerCase()
      .replaceAll('.', '[.]')
      .replace(/(?:\/\*\*)+$|\*\*\/|\*+|\?/g, (wild) =>
        wild === '**/' ? '(.*/)?' : wild.startsWith('/') ? '(/.*)?' : wild.length > 1 ? '.*' : '[^/]*',
      );
  return `^(${patterns.map(loose).join('|')})$`;
}

function linesOfCover(cover: Cover): string[][] {
  const edits = cover.ignoresEdits ? 'ignore' : 'count';
  if ('path' in cover) return IS_QUOTED.test(cover.path) ? [] : [['path', cover.path, edits]];
  const { extensions } = cover.files;
  const ending = extensions ? `(${extensions.join('|').replaceAll('.', '[.]')})$` : '^';
  return globsOf(cover.files)
    .filter(({ excludes, base }) => !excludes && !IS_QUOTED.test(base))
    .map((glob) => ['set', glob.base && `${glob.base}/`, edits, ending, expressionOf(glob)]);
}

/** The configs that are read from the work tree, with their lines, and the names of those at the root. */
function linesOfConfigs({ snapshot, projects }: View, configs: readonly string[]): string[][] {
  const runsCode = configs.some(isCode);
  const onDisk = configs.filter((path) => runsCode || snapshot.kindOf(path) !== 'file');
  const disk = new Disk(snapshot.root);
  const names = [...disk.names(''), ...disk.names('.config').map((name) => `.config/${name}`)];
  const textOf = (path: string): string => {
    const text = readFileSync(join(snapshot.root, path), 'utf8');
    const wasUsed = projects.all.some(
      ({ configFiles }) => configFiles.get(path) === withLf(text.replace(/^\ufeff/, '')),
    );
    if (!wasUsed) throw new Error(`${path} was saved during the run`);
    return text;
  };
  return [
    ...names.filter((name) => name.includes('korro') && !IS_QUOTED.test(name)).map((name) => ['known', name]),
    ...onDisk.flatMap((path) => [
      ['config', path],
      ...(textOf(path).match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => ['line', line.replace(/\n$/, '')]),
    ]),
  ];
}

/**
 * How the index differs from HEAD now that the edits are in it, as `git diff-tree` will print it of the commit. Asking git
 * would take `write-tree`, which rewrites the whole index.
 */
function linesOfRows(views: Views, { edits }: Plan, digits: number): string[][] {
  const [now, head] = [views.now, headOf(views)];
  const edited = new Map(edits.map(({ path, after }) => [path, after]));
  const absent = { mode: '000000', id: '0'.repeat(digits) };
  const sideIn = (listing: Listing, path: string): typeof absent =>
    listing.has(path) ? { mode: listing.modeOf(path)!, id: listing.blobIdOf(path)! } : absent;
  const sideAfterRun = (path: string): typeof absent => {
    const [bytes, index] = [edited.get(path), now.snapshot.listing];
    if (bytes) return { mode: index.modeOf(path) ?? '100644', id: blobIdOf(bytes, digits) };
    return edited.has(path) ? absent : sideIn(index, path);
  };
  return [...new Set([...head.changed, ...edited.keys()])].flatMap((path) => {
    const [old, side] = [sideIn(head.snapshot.listing, path), sideAfterRun(path)];
    if (old.mode === side.mode && old.id === side.id) return [];
    const status = old === absent ? 'A' : side === absent ? 'D' : old.mode[1] === side.mode[1] ? 'M' : 'T';
    return [['row', IS_QUOTED.test(path) ? '"' : path, `:${old.mode} ${side.mode} ${old.id} ${side.id} ${status}`]];
  });
}

async function gateText(
  repository: Repository,
  views: Views,
  covers: Cover[],
  plan: Plan,
): Promise<string | undefined> {
  const { all } = views.now.projects;
  const head = await headId(repository);
  const rows = head && linesOfRows(views, plan, head.length);
  if (!rows || rows.length > MOST_ROWS) return undefined;
  const configs = [...new Set(all.flatMap(({ configFiles }) => [...configFiles.keys()]))];
  const settings = [{ files: SETTING_FILES }, ...configs.map((path) => ({ path }))];
  const docs = all.map((project) => ({ files: docFilesOf(project) }));
  const lines = [
    [`${head} // korro build ${BUILD}`],
    ...distinctCovers([...settings, ...docs, ...covers]).flatMap(linesOfCover),
    ...linesOfConfigs(views.now, configs),
    ...rows,
    ['end'],
  ];
  // Each line stands twice, so that damage shows. A name that is not UTF-8 has lost bytes, and would match nothing.
  const text = lines.map((fields) => `${fields.join('\t')}\n`.repeat(2)).join('');
  return text.includes('\ufffd') ? undefined : text;
}

/** Records that the index, with the edits of `outcome` in it, needs nothing. `covers` are those of all docs and tasks. */
export async function saveGate(repository: Repository, views: Views, covers: Cover[], outcome: Plan): Promise<void> {
  if (outcome.diagnostics.some(preventsSavingGate)) return;
  const file = join(repository.gitDir, 'korro', 'gate');
  try {
    const text = await gateText(repository, views, covers, outcome);
    if (text === undefined) rmSync(file, { force: true });
    else writeWhole(file, text);
  } catch {
    // An older gate that stays is still true of the index that it describes.
  }
}
