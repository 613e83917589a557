import { withRewrites } from '../apply/edit.ts';
import type { Project } from '../config/project.ts';
import { inBatches } from '../queries/batches.ts';
import { blobIdAt, bytesOf } from '../queries/files.ts';
import { addSuggestionSources } from '../queries/inputs.ts';
import { lookupsOf, type Lookups } from '../queries/lookups.ts';
import type { View } from '../queries/view.ts';
import { bodyOf } from '../markdown/blocks.ts';
import type { Block, Doc, DocImport } from '../markdown/doc.ts';
import { scanDoc } from '../markdown/scan.ts';
import type { Inputs } from '../samples/inputs.ts';
import { renderBlock, type Rendering } from '../samples/render.ts';
import type { Sample } from '../samples/source.ts';
import type { Target } from '../samples/target.ts';
import { groupBy, memoized } from '../shared/groups.ts';
import { errorAt, isDiagnostic, warningAt, type Diagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { startProgress } from '../shared/progress.ts';
import { asText } from '../snapshot/content.ts';
import { hasLegacyBytes, type Text } from '../snapshot/text.ts';
import type { Amendment, FollowDecision } from './amendment.ts';
import { droppedMeta } from './fence-meta.ts';
import { docsByProject, readForDocs, type TracedDoc } from './read.ts';

export interface RenderedBlock {
  readonly block: Block;
  readonly target: Target;
  /** The text that the block holds now. */
  readonly old: string;
  /** Absent if the block could not be rendered. */
  readonly rendering?: Rendering;
  /** Why it could not. The doc's diagnostics have this too. */
  readonly fault?: UnplacedDiagnostic;
}

export interface RenderedDoc extends TracedDoc {
  readonly project: Project;
  /** Known for a doc in the index or in a commit. */
  readonly blobId: string | undefined;
  readonly bytes: Buffer;
  /** With the directives as the amendment rewrites them. */
  readonly source: Text;
  readonly amendment: Amendment | undefined;
  readonly imports: readonly DocImport[];
  readonly lookups: Lookups;
  readonly blocks: readonly RenderedBlock[];
  readonly diagnostics: readonly Diagnostic[];
}

const blocksByValue = memoized(({ blocks }: RenderedDoc) => groupBy(blocks, ({ block }) => block.value));
const blocksByText = memoized(({ blocks }: RenderedDoc) => groupBy(blocks, ({ old }) => old));

/** The blocks of a doc whose directive has this value. */
export const blocksNaming = (doc: RenderedDoc, value: string): RenderedBlock[] => blocksByValue(doc).get(value) ?? [];

export const blocksHolding = (doc: RenderedDoc, text: string): RenderedBlock[] => blocksByText(doc).get(text) ?? [];

export const samplesShown = ({ rendering }: RenderedBlock): Sample[] =>
  rendering?.match?.members.map(({ sample }) => sample) ?? [];

export const docsByPath = (docs: readonly RenderedDoc[]): Map<string, RenderedDoc> =>
  new Map(docs.map((doc) => [doc.path, doc]));

export interface RenderOptions {
  /** Parse more sources, to suggest names near one that was not found. */
  readonly suggests?: boolean;
  /** By the path of a doc. */
  readonly amendments?: ReadonlyMap<string, Amendment>;
}

type ScannedDoc = Omit<RenderedDoc, 'imports' | 'blocks' | 'diagnostics' | 'traces'> & { readonly scanned: Doc };

/** The codes of the errors that `ignoreMissing` turns into warnings. */
const MISSING = /^(sample-|region-|syntax-error|file-not-found|lines-out-of-range|range-lost)/;

async function readDoc(
  view: View,
  project: Project,
  path: string,
  amendment?: Amendment,
): Promise<ScannedDoc | undefined> {
  const content = await bytesOf(view, path);
  const read = asText(path, content);
  if (!read) return undefined;
  const stored: Text = isDiagnostic(read) ? { text: '', encoding: 'utf-8', mark: false } : read;
  const source = amendment?.rewrites ? { ...stored, text: withRewrites(stored.text, amendment.rewrites) } : stored;
  const reportAt = isDiagnostic(read) && read.code === 'binary-file' ? warningAt : errorAt;
  const scanned: Doc = isDiagnostic(read)
    ? { imports: [], blocks: [], diagnostics: [reportAt(path, { ...read, line: 1 })] }
    : scanDoc(source.text, path);
  const bytes = Buffer.isBuffer(content) ? content : Buffer.alloc(0);
  const lookups = lookupsOf(path, scanned, project);
  return { path, project, blobId: blobIdAt(view, path), bytes, source, amendment, scanned, lookups };
}

/** No file says which legacy code page it is in, so text cannot be converted from one or into one. */
function encodingMismatch({ body, keptOutput, files }: Rendering, doc: Text): UnplacedDiagnostic | undefined {
  const code = 'encoding-mismatch';
  if (doc.encoding !== 'legacy') {
    const cause = `the sample holds bytes of a legacy code page, from ${files.join(' or ')}`;
    return hasLegacyBytes(body) ? { code, cause, remedy: 'save that file as UTF-8' } : undefined;
  }
  const cause = 'this doc is in a legacy code page, and the sample holds characters beyond ASCII';
  return /[^\0-\x7f\udc80-\udcff]/u.test(body.replace(keptOutput, ''))
    ? { code, cause, remedy: 'save the doc as UTF-8' }
    : undefined;
}

/** Formatters and editors take trailing spaces off the lines of a fence. To put them back would never end. */
function allowingTrim(rendering: Rendering, old: string): Rendering {
  const isTrimmed = old.length < rendering.body.length && rendering.body.replace(/(?<![ \t])[ \t]+$/gm, '') === old;
  return isTrimmed ? { ...rendering, body: old } : rendering;
}

const NO_DECISION: FollowDecision = {};

/** Pure: all that a doc needs has been read into `read`. */
function renderDoc({ scanned, ...doc }: ScannedDoc, read: Inputs, traces: TracedDoc['traces']): RenderedDoc {
  const { path, project, source, amendment, lookups } = doc;
  const inputs = amendment?.outputs ? { ...read, outputs: new Map([...read.outputs, ...amendment.outputs]) } : read;
  const diagnostics = scanned.diagnostics.slice();
  const blocks = scanned.blocks.map((block, i): RenderedBlock => {
    const [old, target] = [bodyOf(source.text, block), lookups.targets[i]!];
    const { stop, isOld, warning, dropsOutput } = amendment?.verdicts.get(block.line) ?? NO_DECISION;
    const warn = (problem: UnplacedDiagnostic | undefined): void => {
      if (problem) diagnostics.push(warningAt(path, { ...problem, line: block.line }));
    };
    const context = { doc: path, text: source.text, project, inputs, warn };
    // Under `ignoreMissing` no block may stop a run. A block that were only left as it is would switch to other code in
    // silence at a later run, so it is rendered now, with a warning. A rewritten import may just have made that possible.
    const mustStop = stop && !project.config.ignoreMissing;
    const attempt = mustStop ? stop : renderBlock(block, target, dropsOutput || stop ? '' : old, context);
    const result = stop && isDiagnostic(attempt) ? stop : attempt;
    const rendering =
      isDiagnostic(result) || result.body === old
        ? result
        : (encodingMismatch(result, source) ?? allowingTrim(result, old));
    if (!isDiagnostic(rendering)) {
      warn(stop ?? warning);
      if (rendering.body !== old) warn(droppedMeta(block, old, rendering.body));
      return { block, target, old, rendering };
    }
    const isExcused = isOld || (project.config.ignoreMissing && MISSING.test(rendering.code));
    diagnostics.push((isExcused ? warningAt : errorAt)(path, { ...rendering, line: block.line }));
    return { block, target, old, fault: rendering };
  });
  diagnostics.sort((a, b) => a.line - b.line);
  return { ...doc, imports: scanned.imports, blocks, diagnostics, traces };
}

const lacksSample = (doc: RenderedDoc): boolean => doc.diagnostics.some(({ code }) => code === 'sample-not-found');

async function renderProject(
  view: View,
  project: Project,
  paths: readonly string[],
  { suggests, amendments }: RenderOptions = {},
): Promise<RenderedDoc[]> {
  const read = await inBatches('Reading docs', view, paths, (path) =>
    readDoc(view, project, path, amendments?.get(path)),
  );
  const docs = read.filter((doc) => doc !== undefined);
  const lookups = docs.map((doc) => doc.lookups);
  const { inputs, tracesOf } = await readForDocs(view, project, lookups);
  const advance = startProgress('Rendering docs', docs.length);
  const rendered = docs.map((doc) => {
    advance();
    return renderDoc(doc, inputs, () => tracesOf(doc.lookups));
  });
  const lacking = suggests ? rendered.filter(lacksSample).map((doc) => doc.lookups) : [];
  if (lacking.length === 0) return rendered;
  const wider = await addSuggestionSources(view, project, inputs, lacking);
  return rendered.map((doc, i) => (lacksSample(doc) ? renderDoc(docs[i]!, wider, doc.traces) : doc));
}

/** Renders those of the paths that are docs in this view, and sorts them by path. */
export async function renderDocs(
  view: View,
  paths: readonly string[],
  options?: RenderOptions,
): Promise<RenderedDoc[]> {
  const groups = docsByProject(view, paths);
  const rendered = await Promise.all(groups.map(([project, own]) => renderProject(view, project, own, options)));
  return rendered.flat().sort((a, b) => (a.path < b.path ? -1 : 1));
}
