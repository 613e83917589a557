import type { Project } from '../config/project.ts';
import { isDiagnostic, type UnplacedDiagnostic, type Finding } from '../shared/diagnostic.ts';
import { byProject } from '../graph/affected.ts';
import { inBatches } from '../graph/batches.ts';
import { dependenciesOf, type Dependencies } from '../graph/dependencies.ts';
import { docFacts } from '../graph/facts.ts';
import { readInputs, addSuggestionSources } from '../graph/gather.ts';

import type { View } from '../graph/view.ts';
import { bodyOf } from '../markdown/blocks.ts';
import type { Block, Doc } from '../markdown/doc.ts';
import { scanDoc } from '../markdown/scan.ts';
import { startProgress } from '../shared/progress.ts';
import type { Inputs } from '../samples/inputs.ts';
import { renderBlock, type Rendering } from '../samples/render.ts';
import { asText } from '../snapshot/snapshot.ts';
import { hasLegacyBytes, type Text } from '../snapshot/text.ts';

export interface RenderedBlock {
  readonly block: Block;
  /** What it holds now. */
  readonly old: string;
  /** Absent where there is a fault. */
  readonly rendering?: Rendering;
}

export interface RenderedDoc {
  readonly path: string;
  readonly project: Project;
  readonly bytes: Buffer;
  readonly source: Text;
  readonly dependencies: Dependencies;
  readonly blocks: readonly RenderedBlock[];
  readonly findings: readonly Finding[];
}

type ReadDoc = Omit<RenderedDoc, 'blocks' | 'findings'> & { readonly doc: Doc };

/** The faults that `ignoreMissing` makes warnings of. */
const MISSING = /^(sample-|region-|syntax-error|file-not-found|lines-out-of-range)/;

async function readDoc({ snapshot }: View, project: Project, path: string): Promise<ReadDoc | undefined> {
  const content = await snapshot.read(path);
  const read = asText(path, content);
  if (!read) return undefined;
  const source: Text = isDiagnostic(read) ? { text: '', encoding: 'utf-8', mark: false } : read;
  const doc: Doc = isDiagnostic(read)
    ? {
        imports: [],
        blocks: [],
        findings: [{ ...read, severity: read.code === 'binary-file' ? 'warning' : 'error', line: 1 }],
      }
    : scanDoc(source.text, path);
  const bytes = Buffer.isBuffer(content) ? content : Buffer.alloc(0);
  return { path, project, bytes, source, doc, dependencies: dependenciesOf(path, docFacts(doc), project) };
}

/** No file says which legacy code page it is in, so text cannot be converted from one or into one. */
function encodingClash({ body, kept, files }: Rendering, doc: Text): UnplacedDiagnostic | undefined {
  const code = 'encoding-mismatch';
  if (doc.encoding !== 'legacy') {
    const cause = `the sample holds bytes of a legacy code page, from ${files.join(' or ')}`;
    return hasLegacyBytes(body) ? { code, cause, remedy: 'save that file as UTF-8' } : undefined;
  }
  const cause = 'this doc is in a legacy code page, and the sample holds characters beyond ASCII';
  return /[^\0-\x7f\udc80-\udcff]/u.test(body.replace(kept, ''))
    ? { code, cause, remedy: 'save the doc as UTF-8' }
    : undefined;
}

function renderDoc({ path, project, bytes, source, dependencies, doc }: ReadDoc, inputs: Inputs): RenderedDoc {
  const findings = doc.findings.slice();
  const blocks = doc.blocks.map((block, i): RenderedBlock => {
    const old = bodyOf(source.text, block);
    const made = renderBlock(block, dependencies.targets[i]!, old, { doc: path, project, inputs });
    const rendering = isDiagnostic(made) || made.body === old ? made : (encodingClash(made, source) ?? made);
    if (!isDiagnostic(rendering)) return { block, old, rendering };
    const isExcused = project.config.ignoreMissing && MISSING.test(rendering.code);
    findings.push({ ...rendering, severity: isExcused ? 'warning' : 'error', line: block.line });
    return { block, old };
  });
  return { path, project, bytes, source, dependencies, blocks, findings: findings.sort((a, b) => a.line - b.line) };
}

const hasMiss = (doc: RenderedDoc): boolean => doc.findings.some((finding) => finding.code === 'sample-not-found');

async function renderProject(
  view: View,
  project: Project,
  paths: readonly string[],
  suggest: boolean,
): Promise<RenderedDoc[]> {
  const read = await inBatches('Reading docs', view.snapshot, paths, (path) => readDoc(view, project, path));
  const docs = read.filter((doc) => doc !== undefined);
  const inputs = await readInputs(
    view,
    project,
    docs.map((doc) => doc.dependencies),
  );
  const step = startProgress('Rendering docs', docs.length);
  const rendered = docs.map((doc) => {
    step();
    return renderDoc(doc, inputs);
  });
  const missed = suggest ? rendered.filter(hasMiss) : [];
  if (missed.length === 0) return rendered;
  const wider = await addSuggestionSources(
    view,
    project,
    inputs,
    missed.map((doc) => doc.dependencies),
  );
  return rendered.map((doc, i) => (hasMiss(doc) ? renderDoc(docs[i]!, wider) : doc));
}

/** Renders those of the paths that are docs in this view. `suggest` parses more, to find names near a missed one. */
export async function renderDocs(view: View, paths: readonly string[], suggest = true): Promise<RenderedDoc[]> {
  const groups = [...byProject(view, paths)].filter(([project]) => project.diagnostics.length === 0);
  const rendered = await Promise.all(groups.map(([project, own]) => renderProject(view, project, own, suggest)));
  return rendered.flat().sort((a, b) => (a.path < b.path ? -1 : 1));
}
