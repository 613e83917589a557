import type { ApiConfig } from '../config/config.ts';
import type { Project } from '../config/project.ts';
import type { View } from '../queries/view.ts';
import { sourceUrl } from '../samples/links.ts';
import { usageError, warningAt, type Diagnostic } from '../shared/diagnostic.ts';
import { cached } from '../shared/groups.ts';
import { startProgress } from '../shared/progress.ts';
import { didYouMean } from '../shared/suggest.ts';
import { Comments } from './comments/comment.ts';
import { isDocumented, needsComment, undocumentedWarning, type Coverage } from './coverage.ts';
import { FORMATS } from './formats/index.ts';
import type { PassedOver } from './load/layout.ts';
import { loadReference, type LoadedReference } from './load/reference.ts';
import { descendants, type Node } from './model/node.ts';
import type { Variant } from './pages/page.ts';
import { buildSite } from './pages/site.ts';
import { topicsOf } from './pages/topics.ts';
import { variantOf } from './pages/variants.ts';
import { signatureOf, type Heir } from './signatures/index.ts';

export type Services = Pick<ApiConfig, 'format' | 'layout' | 'signatures'>;

export interface Reference {
  /** The content of each file, by its path within the output folder. */
  readonly files: ReadonlyMap<string, Buffer>;
  readonly diagnostics: readonly Diagnostic[];
  /** How many declarations it shows. */
  readonly symbols: number;
  readonly coverage: Coverage;
  readonly passedOver: readonly PassedOver[];
  /** The source files that declare what a page shows. Without a page, every file that the reference read. */
  sourcesOf(page?: string): string[];
}

/** Sorts by file and line, and drops duplicates: an inherited comment reports once for each subclass. */
function sortAndDeduplicate(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(
    diagnostics.map((diagnostic) => [`${diagnostic.path}:${diagnostic.line} ${diagnostic.cause}`, diagnostic]),
  );
  return [...distinct.values()].sort((a, b) => (a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1));
}

/** Builds a reference: source files, then the documentation model, then pages, then files. It writes nothing. */
export const buildReference = async (view: View, project: Project, chosen?: Services): Promise<Reference> =>
  renderReference(await loadReference(view, project), chosen);

export async function renderReference(loaded: LoadedReference, chosen: Services = {}): Promise<Reference> {
  const { project, model, projectOf, findInclude, passedOver } = loaded;
  const settings = project.config.api ?? {};
  const formatName = chosen.format ?? settings.format ?? Object.keys(FORMATS)[0]!;
  const format = await FORMATS[formatName]?.();
  if (!format) throw usageError(`there is no format "${formatName}"`, didYouMean(formatName, Object.keys(FORMATS)));
  const style = chosen.signatures ?? settings.signatures ?? 'source';

  const comments = new Comments(findInclude);
  const shown = descendants(model.root).filter(({ isShown }) => isShown);
  const countComment = startProgress('Reading comments', shown.length + 1);
  const readVariant = cached((node: Node): Variant => {
    countComment();
    const urlBy = (linking: Project): string | undefined =>
      node.file && sourceUrl(linking, node.file.path, node.declaration!.line);
    return { ...variantOf(comments, node, style), sourceUrl: urlBy(projectOf(node)) ?? urlBy(project) };
  });
  const variantWithSource = (node: Node, heir?: Heir): Variant =>
    heir ? { ...readVariant(node), signature: signatureOf(node, style, heir) } : readVariant(node);
  const root = topicsOf(model.root, settings.module ?? 'API reference', variantWithSource);
  const site = buildSite(root, chosen.layout ?? settings.layout ?? 'tree', format.extension);
  const files = new Map<string, Buffer>();
  const countPage = startProgress('Rendering pages', site.pages.length);
  for (const [path, text] of format.files(site))
    if (files.set(path, Buffer.from(text)).size <= site.pages.length) countPage();

  const counted = site.declarations.map(({ node }) => node).filter(needsComment);
  const bare = counted.filter((node) => !isDocumented(node, comments));
  const reported = bare
    .filter((node) => projectOf(node).config.api?.reportUndocumented ?? settings.reportUndocumented)
    .map(undocumentedWarning);
  const diagnostics = [...loaded.diagnostics, ...comments.diagnostics, ...reported];
  if (site.declarations.length === 0) diagnostics.push(NOTHING_FOUND);
  return {
    files,
    diagnostics: sortAndDeduplicate(diagnostics).map((diagnostic) =>
      settings.failOnWarning ? { ...diagnostic, severity: 'error' } : diagnostic,
    ),
    passedOver,
    symbols: site.declarations.length,
    coverage: { documented: counted.length - bare.length, total: counted.length },
    sourcesOf(page) {
      const topics = site.pages.find(({ path }) => path === page)?.topics ?? [];
      const nodes =
        page === undefined
          ? [...model.packageComments.keys()]
          : topics.flatMap(({ variants }) => variants.map(({ node }) => node));
      const files = nodes.flatMap((node) =>
        [...node.occurrences, ...(model.packageComments.get(node) ?? [])].map(({ file }) => file.path),
      );
      const rest = page === undefined ? [...loaded.sources, ...comments.includedFiles] : [];
      return [...new Set([...files, ...rest])];
    },
  };
}

const NOTHING_FOUND = warningAt('', {
  code: 'no-symbols',
  cause: 'there is no public Kotlin, Java or TypeScript declaration to document',
  remedy: 'name the sources in "api.sources", or the entry points in "api.entryPoints"',
});
