import type { ApiConfig } from '../config/config.ts';
import type { Project } from '../config/project.ts';
import type { View } from '../queries/view.ts';
import { sourceUrl } from '../samples/links.ts';
import { isDiagnostic, KorroError, type Diagnostic } from '../shared/diagnostic.ts';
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
  const distinct = new Map(diagnostics.map((one) => [`${one.path}:${one.line} ${one.cause}`, one]));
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
  if (!format)
    throw new KorroError({
      code: 'usage',
      cause: `there is no format "${formatName}"`,
      remedy: didYouMean(formatName, Object.keys(FORMATS)),
    });
  const style = chosen.signatures ?? settings.signatures ?? 'source';

  const diagnostics = [...loaded.diagnostics];
  const included = new Set<string>();
  const comments = new Comments({
    includes(name, origin) {
      const found = findInclude(name, origin);
      if (!isDiagnostic(found)) for (const path of found.files) included.add(path);
      return found;
    },
    report: (diagnostic) => void diagnostics.push(diagnostic),
  });

  const variants = new Map<Node, Variant>();
  const readOne = startProgress(
    'Reading comments',
    descendants(model.root).filter(({ isShown }) => isShown).length + 1,
  );
  const variantWithSource = (node: Node, heir?: Heir): Variant => {
    if (!variants.has(node)) {
      readOne();
      const urlBy = (linking: Project): string | undefined =>
        node.file && sourceUrl(linking, node.file.path, node.declaration!.line);
      variants.set(node, {
        ...variantOf(comments, node, style),
        sourceUrl: urlBy(projectOf(node)) ?? urlBy(project),
      });
    }
    const variant = variants.get(node)!;
    return heir ? { ...variant, signature: signatureOf(node, style, heir) } : variant;
  };
  const site = buildSite({
    root: model.root,
    title: settings.module ?? 'API reference',
    layout: chosen.layout ?? settings.layout ?? 'tree',
    extension: format.extension,
    variantOf: variantWithSource,
  });
  const files = new Map<string, Buffer>();
  const renderOne = startProgress('Rendering pages', site.pages.length);
  for (const [path, text] of format.files(site)) {
    if (files.set(path, Buffer.from(text)).size <= site.pages.length) renderOne();
  }

  const counted = site.declarations.map(({ node }) => node).filter(needsComment);
  const bare = counted.filter((node) => !isDocumented(node, comments));
  const reported = bare
    .filter((node) => projectOf(node).config.api?.reportUndocumented ?? settings.reportUndocumented)
    .map(undocumentedWarning);
  if (site.declarations.length === 0) diagnostics.push(NOTHING_FOUND);
  return {
    files,
    diagnostics: sortAndDeduplicate([...diagnostics, ...reported]).map((one) =>
      settings.failOnWarning ? { ...one, severity: 'error' } : one,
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
      const rest = page === undefined ? [...loaded.sources, ...included] : [];
      return [...new Set([...files, ...rest])];
    },
  };
}

const NOTHING_FOUND: Diagnostic = {
  severity: 'warning',
  code: 'no-symbols',
  path: '',
  line: 0,
  cause: 'there is no public Kotlin, Java or TypeScript declaration to document',
  remedy: 'name the sources in "api.sources", or the entry points in "api.entryPoints"',
};
