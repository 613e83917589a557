// `korro verify`: finds the hand-written fences that no longer fit the repository's own packages.
import { isConfigUnchanged } from '../config/project.ts';
import { textOf } from '../queries/files.ts';
import type { View, Views } from '../queries/view.ts';
import { debug } from '../shared/debug.ts';
import { isError, type Diagnostic } from '../shared/diagnostic.ts';
import { groupBy } from '../shared/groups.ts';
import { withoutIgnored } from './ignore.ts';
import { verifyDocs, type VerifiedDoc } from './verify-docs.ts';

/** How many fences, in the languages that Korro reads, came to each end. */
export interface FenceCounts {
  /** All that they import from the repository was judged, or they have a fault. */
  readonly checked: number;
  /** They import something from the repository that the sources cannot confirm or rule out. */
  readonly unjudged: number;
  /** They import nothing from the repository. */
  readonly unrelated: number;
  /** They are diffs, or ask not to be checked. */
  readonly skipped: number;
}

export interface Verification {
  /** The docs that were verified. */
  readonly paths: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  readonly fences: FenceCounts;
  /** How many docs `verify.ignore` left out. */
  readonly ignoredDocs: number;
}

/** Each doc's errors that no earlier view has. They are told apart by their words, since an edit moves lines. */
async function newErrors({ earlier }: Views, docs: readonly VerifiedDoc[], types: boolean): Promise<Diagnostic[]> {
  const failed = docs.filter(({ diagnostics }) => diagnostics.some(isError)).map(({ path }) => path);
  let errors = docs.flatMap(({ diagnostics }) => diagnostics.filter(isError));
  for (const view of failed.length > 0 ? earlier : []) {
    const before = await verifyDocs(view, withoutIgnored(view, failed), types);
    const old = before.flatMap(({ diagnostics }) => diagnostics.map(({ path, cause }) => path + cause));
    errors = errors.filter(({ path, cause }) => {
      const at = old.indexOf(path + cause);
      if (at >= 0) old.splice(at, 1);
      return at < 0;
    });
  }
  return errors;
}

/** The docs that changed, or whose config did, and those that the change gave a fault. */
async function affectedBy(views: Views, docs: readonly VerifiedDoc[], types: boolean): Promise<VerifiedDoc[]> {
  const isChanged = ({ path }: VerifiedDoc): boolean =>
    views.earlier.some(({ changed, projects }) => {
      const was = projects.ownerOf(path);
      return changed.has(path) || !was || !isConfigUnchanged(views.now.projects.ownerOf(path)!, was, changed);
    });
  const unchanged = docs.filter((doc) => !isChanged(doc));
  const errors = await newErrors(views, unchanged, types);
  return docs.filter((doc) => isChanged(doc) || errors.some(({ path }) => path === doc.path));
}

async function withExcerpts(view: View, diagnostics: readonly Diagnostic[]): Promise<Diagnostic[]> {
  const placed = [...groupBy(diagnostics, ({ path }) => path)].map(async ([path, own]) => {
    const text = await textOf(view, path);
    const lines = typeof text === 'string' ? text.split('\n') : [];
    return own.map((fault) => ({ ...fault, excerpt: lines[fault.line - 1] })).sort((a, b) => a.line - b.line);
  });
  return (await Promise.all(placed)).flat();
}

/** Verifies the docs at `paths`. If there are earlier views, only the docs that the change affects count. */
export async function verifyFences(views: Views, paths: readonly string[], types: boolean): Promise<Verification> {
  const kept = withoutIgnored(views.now, paths);
  const ignored = (): string[] => paths.filter((path) => !kept.includes(path));
  debug(() => ignored().map((path) => `verify ${path}: left out by "verify.ignore"`));
  const all = await verifyDocs(views.now, kept, types);
  const docs = views.earlier.length > 0 ? await affectedBy(views, all, types) : all;
  const fences = { checked: 0, unjudged: 0, unrelated: 0, skipped: 0 };
  for (const status of docs.flatMap((doc) => doc.fences)) fences[status]++;
  const faults = docs.flatMap((doc) => doc.diagnostics);
  const diagnostics = await withExcerpts(views.now, faults);
  return { paths: docs.map(({ path }) => path), diagnostics, fences, ignoredDocs: paths.length - kept.length };
}

/** Judges the imports in the docs at `paths`, and checks no types. */
export const verifyImports = (view: View, paths: readonly string[]): Promise<VerifiedDoc[]> =>
  verifyDocs(view, withoutIgnored(view, paths), false);

/** A warning of each import that a commit breaks in these docs. Faults that were there before are left out. */
export async function commitWarnings(views: Views, docs: readonly VerifiedDoc[]): Promise<Diagnostic[]> {
  const errors = await newErrors(views, docs, false);
  return (await withExcerpts(views.now, errors)).map((diagnostic) => ({ ...diagnostic, severity: 'warning' }));
}
