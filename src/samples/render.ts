import type { Project } from '../config/project.ts';
import { fenceNameOf } from '../languages/fences.ts';
import { languageOf } from '../languages/index.ts';
import type { Span } from '../languages/language.ts';
import { fence, fitsInBlock } from '../markdown/blocks.ts';
import type { Block } from '../markdown/doc.ts';
import { isDiagnostic, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { withLf } from '../snapshot/text.ts';
import { cutDeclaration, cutSample } from './cut.ts';
import { excerptOfFile, rangeOf } from './cut-file.ts';
import { defaultsFor } from './defaults.ts';
import type { Inputs, NamedFile } from './inputs.ts';
import { recordedOutputIn } from './kept-output.ts';
import { groupText, linkText, listText, missingPageImports, snippet, type Piece } from './layout.ts';
import { linkFrom } from './links.ts';
import type { Match } from './lookup.ts';
import { lookUpMembers } from './members.ts';
import { caseProof, localName, outputName } from './names.ts';
import { placeOfSample } from './source.ts';
import type { Warn } from './markers/omissions.ts';
import { type FileTarget, type NameTarget, type Target } from './target.ts';

export interface Context {
  readonly doc: string;
  /** The doc's whole text. */
  readonly text: string;
  readonly project: Project;
  readonly inputs: Inputs;
  readonly warn?: Warn;
}

export interface Rendering {
  /** What the block should hold. */
  readonly body: string;
  /** The part of the body that shows code, and the recorded output that follows it. */
  readonly code: string;
  readonly output: string;
  /** For a range of lines, the whole file. */
  readonly source?: NamedFile;
  /** The recorded output that the block already held, which stays in the body as no output file has it. */
  readonly keptOutput: string;
  /** What it was made from. */
  readonly files: readonly string[];
  readonly match?: Match;
}

/** The code of a block, and where it starts. */
interface Shown {
  readonly text: string;
  readonly files: readonly string[];
  readonly line: number;
  readonly source?: NamedFile;
  readonly match?: Match;
}

function infoOf({ options }: Block, language: string): string {
  return (options.lang ?? language) + (options.meta ? ` ${options.meta}` : '');
}

/** Applies `asserts` and `imports` to code from a file in a language that Korro reads. */
function rewritten(code: string, file: NamedFile, place: Span, { options }: Block, { inputs, warn }: Context): string {
  if (!options.imports && (options.asserts ?? 'keep') === 'keep') return code;
  if (languageOf(file.path)) return inputs.rewrite!(code, file, place, options, warn);
  warn?.(idleOptions(`Korro does not read the language of ${file.path}`));
  return code;
}

const idleOptions = (reason: string): UnplacedDiagnostic => ({
  code: 'bad-option',
  cause: `imports and asserts do nothing here: ${reason}`,
  remedy: 'take them out of the directive',
});

function showFile(block: Block, target: FileTarget, context: Context): Shown | UnplacedDiagnostic {
  const { inputs, warn } = context;
  const file = inputs.files.get(target.path)!;
  if (isDiagnostic(file)) return file;
  const excerpt = excerptOfFile(file, target.part, { ...block.options, warn });
  if (isDiagnostic(excerpt)) return excerpt;
  const { start } = excerpt;
  const code = rewritten(excerpt.code, file, { start, end: start + 1 }, block, context);
  const text = snippet(fence(code, infoOf(block, fenceNameOf(target.path))));
  return { text, files: [file.path], line: excerpt.line, source: rangeOf(target.part) && file };
}

function showSamples(block: Block, target: NameTarget, context: Context): Shown | UnplacedDiagnostic {
  const { project, inputs, warn } = context;
  if (target.type === 'symbol' && (block.options.imports || block.options.asserts))
    warn?.(idleOptions('API shows no sample'));
  if (target.type === 'symbol') return inputs.showSymbol!(target, (language) => infoOf(block, language));
  const group = project.config.groupSamples;
  const match = lookUpMembers(target, project, inputs);
  if (isDiagnostic(match)) return match;
  const pieces: Piece[] = [];
  for (const { sample, suffix } of match.members) {
    const code = (block.kind === 'DECL' ? cutDeclaration : cutSample)(sample, { dedent: block.options.dedent, warn });
    if (isDiagnostic(code)) return code;
    const { source, declaration } = sample;
    const shown = rewritten(code, source, declaration.body ?? declaration, block, context);
    pieces.push({ code: shown, info: infoOf(block, source.language.fence), suffix, name: declaration.name });
  }
  const wrappers = match.shape === 'single' ? undefined : group;
  const lack = wrappers && missingPageImports(wrappers, context.doc, context.text);
  if (lack) warn?.(lack);
  const text = wrappers ? withLf(groupText(wrappers, pieces)) : listText(pieces);
  const files = [...new Set(match.members.map(({ sample }) => sample.source.path))];
  return { text, files, line: match.members[0]!.sample.declaration.line, match };
}

/** The name of a block's recorded output. Only `FUN` has an output, since the matches of a glob share no name. */
export function outputNameOf(block: Block, match: Match | undefined): string | undefined {
  const first = match?.members[0];
  return block.kind === 'FUN' && first ? outputName(first.sample, first.suffix) : undefined;
}

/** Where a block's text comes from, in words for a message. */
export function originOf({ match, files }: Rendering): string {
  const samples = match?.members.map(({ sample }) => `"${localName(sample)}" (${placeOfSample(sample)})`);
  return (samples ?? files).slice(0, 3).join(' and ');
}

/** What a block should hold, given what it holds now. Pure. */
export function renderBlock(
  written: Block,
  target: Target,
  old: string,
  context: Context,
): Rendering | UnplacedDiagnostic {
  const { doc, project, inputs } = context;
  const block = project.config.options
    ? { ...written, options: { ...defaultsFor(written.kind, project.config), ...written.options } }
    : written;
  const shown = target.type === 'file' ? showFile(block, target, context) : showSamples(block, target, context);
  if (isDiagnostic(shown)) return shown;
  const name = project.outputs.length > 0 ? outputNameOf(block, shown.match) : undefined;
  const output = name === undefined ? undefined : (inputs.outputs.get(caseProof(name)) ?? inputs.outputs.get(name));
  if (isDiagnostic(output)) return output;
  const link = block.options.link ? linkText(linkFrom(doc, project, shown.files[0]!, shown.line)) : '';
  const isBare = name === undefined || output || old === `${shown.text}${link}\n`;
  const kept = isBare ? '' : recordedOutputIn(old, project.config.groupSamples);
  const after = output?.text ?? kept;
  if (after !== '' && /^(<{7}|>{7})( |$)/m.test(after)) {
    const cause = `${output?.path ?? 'the recorded output in this block'} holds a merge conflict`;
    return { code: 'merge-conflict', cause, remedy: 'resolve it by hand, or record the output again' };
  }
  const body = `${shown.text}${after}${link}\n`;
  if ((after !== '' || shown.match?.shape !== 'single') && body !== old && !fitsInBlock(body, doc)) {
    const cause = `${output?.path ?? 'a wrapper in "groupSamples"'} holds a directive or an open fence, which would break the block`;
    return { code: 'unfit-text', cause, remedy: 'put that text in a fence of four backticks' };
  }
  const files = output ? [...shown.files, output.path] : shown.files;
  return { body, code: shown.text, output: after, source: shown.source, keptOutput: kept, files, match: shown.match };
}
