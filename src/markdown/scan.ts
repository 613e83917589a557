import { isDiagnostic, type Diagnostic, type Severity, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { MAX_NESTING } from '../shared/limits.ts';
import { matchAt } from '../shared/patterns.ts';
import { findBlockEnd, type BlockEnd } from './block-end.ts';
import { findConflicts, type Conflict, type Conflicts } from './conflicts.ts';
import type { Block, BlockKind, Doc, DocImport } from './doc.ts';
import { mayHoldFence } from './fence-line.ts';
import { INDENTED_IN_HTML, isIndentedInHtml } from './indented-html.ts';
import { Lines, sharedPrefix } from './lines.ts';
import { readMistypedName, readNearMiss } from './near-miss.ts';
import { advance, TOP, withNoLeaf, type OpenFence } from './structure.ts';
import {
  prefixLength,
  readDirectiveLine,
  spellDirective,
  syntaxOf,
  type DirectiveLine,
  type Syntax,
} from './syntax.ts';
import { readValue } from './value.ts';

const EMPTY: Doc = { imports: [], blocks: [], diagnostics: [] };

/** Matches in every directive and near miss. */
const CANDIDATE =
  /(?:<!|\{ *\/\\?[*_]+)(?:[-\u2013\u2014 \t\u00a0]*(?:fun|decl|file|api|import|end)| ?---[ \t]*[a-z])/gi;

/** The dash of `#L2-` runs into the closer, and three dashes close a directive too. */
const OPEN_RANGE = /#L\d+---(?:>| ?\*\/)/;
const AMBIGUOUS_RANGE: UnplacedDiagnostic = {
  code: 'bad-directive',
  cause: 'the dash after the line number is read as part of the closer, so only that line is shown',
  remedy: 'put a space after that dash for the rest of the file, or take the dash out for the one line',
};

/** How many times over a doc may be read again to report the faults that follow an unclosed fence in a block. */
const REREADS = 8;

/** Reads a doc's directives and blocks. The blocks depend on the path only through its extension. */
export function scanDoc(text: string, path: string): Doc {
  return nextCandidate(text, 0) === Infinity ? EMPTY : new Scan(text, path).run();
}

const nextCandidate = (text: string, from: number): number => matchAt(CANDIDATE, text, from)?.index ?? Infinity;

class Scan {
  private readonly imports: DocImport[] = [];
  private readonly blocks: Block[] = [];
  private readonly diagnostics: Diagnostic[] = [];
  private readonly reported = new Set<Conflict>();
  private readonly syntax: Syntax;
  private readonly lines: Lines;
  private readonly conflicts: Conflicts;
  private structure = TOP;
  /** The open fence, once it has hidden a directive. */
  private hiding: { fence: OpenFence; at: number } | undefined;
  /** No indented fence before this offset closes. */
  private unclosedUntil = 0;
  private reread = 0;

  constructor(
    private readonly text: string,
    private readonly path: string,
  ) {
    this.syntax = syntaxOf(path);
    this.lines = new Lines(text);
    this.conflicts = findConflicts(this.lines);
  }

  run(): Doc {
    const { lines, text } = this;
    let beforeConflict = TOP;
    let candidate = -1;
    for (let at = frontMatterEnd(lines); at < text.length;) {
      if (candidate < at) candidate = nextCandidate(text, at);
      if (candidate === Infinity && !this.hiding) break;
      const next = lines.after(at);
      // Each side of a conflict goes on from the text before the conflict.
      const marker = this.conflicts.markers.get(at);
      if (marker === 'start') beforeConflict = this.structure;
      if (marker === 'side') [this.structure, this.hiding] = [beforeConflict, undefined];
      at = marker ? next : this.readLine(at, next, candidate < next);
    }
    this.warnIfHiding();
    const { imports, blocks, diagnostics } = this;
    return { imports, blocks, diagnostics: diagnostics.sort((a, b) => a.line - b.line) };
  }

  /** Reads a line outside any block, and returns the offset to go on from. */
  private readLine(at: number, next: number, isCandidate: boolean): number {
    const line = this.lines.between(at, next);
    const { leaf, containers, closed } = (this.structure = advance(this.structure, line, at, this.syntax.mdx));
    if (containers.length > MAX_NESTING) {
      this.report('error', at, {
        code: 'limit-exceeded',
        cause: `lists and quotes nest deeper than the limit of ${MAX_NESTING} levels`,
        remedy: 'flatten them, or leave this file out of "docs"',
      });
      return Infinity;
    }
    if (this.hiding?.fence === closed) this.hiding = undefined;
    if (this.hiding?.fence !== leaf) this.warnIfHiding();
    if (leaf.kind === 'fence' && leaf.indented && leaf.offset === at && !this.closes(leaf, next)) {
      this.structure = withNoLeaf(this.structure);
    }
    if (!isCandidate) return next;

    const directive = readDirectiveLine(line, this.syntax);
    if (leaf.kind === 'fence') {
      if (directive && directive.name !== 'END') this.hiding ??= { fence: leaf, at };
    } else if (!directive) {
      this.reportUnread(line, at, next);
    } else if (directive.name === 'END') {
      this.isConflicted(at);
    } else if (directive.name === 'IMPORT') {
      this.isConflicted(at);
      const read = readValue('IMPORT', directive.rest);
      const place = { line: this.lines.numberAt(at), valueStart: at + directive.restColumn };
      if (isDiagnostic(read)) this.report('error', at, read);
      else this.imports.push({ value: read.value, ...place, valueEnd: place.valueStart + read.length });
    } else {
      if (!directive.isMdx && isIndentedInHtml(this.lines, at, containers))
        this.report('warning', at, INDENTED_IN_HTML);
      return this.readBlock(directive.name, directive, at, next);
    }
    return next;
  }

  /** Reports a misspelt directive. Above a filled block it is an error, as that block would otherwise never be updated. */
  private reportUnread(line: string, at: number, next: number): void {
    const nearMiss = readNearMiss(line, this.syntax);
    const meant = nearMiss ?? readMistypedName(line);
    if (!meant || meant.isEnd) return;
    const maySearch = this.reread <= REREADS * this.text.length;
    const end = maySearch ? findBlockEnd(this.lines, next, this.syntax, this.conflicts) : undefined;
    const hasEnd = end?.kind === 'end' || (end?.kind === 'missing' && end.nearMiss?.isEnd === true);
    this.reread += (end?.at ?? next) - next;
    if (hasEnd && mayHoldFence(this.text.slice(next, end.at))) this.report('error', at, meant.diagnostic);
    else if (nearMiss) this.report('warning', at, nearMiss.diagnostic);
  }

  private readBlock(kind: BlockKind, directive: DirectiveLine, at: number, start: number): number {
    const { lines, text } = this;
    const read = readValue(kind, directive.rest);
    if (isDiagnostic(read)) this.report('error', at, read);
    if (kind === 'FILE' && OPEN_RANGE.test(lines.between(at, start))) this.report('warning', at, AMBIGUOUS_RANGE);
    const end = findBlockEnd(lines, start, this.syntax, this.conflicts);
    const startsInConflict = this.isConflicted(at);
    const conflicted = (end.kind !== 'open-fence' && this.isConflicted(end.at)) || startsInConflict;
    // What follows a block must read the same whatever the block holds.
    this.structure = withNoLeaf(this.structure);
    if (end.kind !== 'end') {
      if (!conflicted) this.reportNoEnd(kind, at, end);
      if (end.kind === 'missing') return end.at;
      const resume = end.fence.hiddenEnd ?? end.at;
      this.reread += end.at - resume;
      return this.reread > REREADS * text.length ? end.at : resume;
    }
    if (!conflicted && !isDiagnostic(read)) {
      this.blocks.push({
        kind,
        value: read.value,
        literal: read.literal,
        options: read.options,
        line: lines.numberAt(at),
        valueStart: at + directive.restColumn,
        valueEnd: at + directive.restColumn + read.length,
        importCount: this.imports.length,
        start,
        end: end.at,
        endLine: lines.numberAt(end.at),
        prefix: sharedPrefix(directive.prefix, end.prefix),
        eol: text.startsWith('\r\n', start - 2) ? '\r\n' : text[start - 1]!,
      });
    }
    return this.readLine(end.at, lines.after(end.at), false);
  }

  private reportNoEnd(kind: BlockKind, at: number, end: Exclude<BlockEnd, { kind: 'end' }>): void {
    if (end.kind === 'open-fence') {
      return this.report('error', end.fence.at, {
        code: 'unclosed-block-fence',
        cause: `this fence does not close, so the end of the ${kind} block is uncertain`,
        remedy: `close it with ${end.fence.marks.length} backticks, or empty the block by hand`,
      });
    }
    const before = end.at < this.text.length ? `line ${this.lines.numberAt(end.at)}` : 'the end of the doc';
    this.report('error', at, {
      code: 'missing-end',
      cause: `this ${kind} has no END before ${before}`,
      remedy: `add ${spellDirective(this.syntax, 'END')} on a line of its own where the block ends`,
    });
    if (end.nearMiss?.isEnd) this.report('warning', end.at, end.nearMiss.diagnostic);
  }

  /** Reports the conflict that takes in this directive's line, once. */
  private isConflicted(at: number): boolean {
    const conflict = this.conflicts.around(at);
    if (conflict && !this.reported.has(conflict)) {
      this.reported.add(conflict);
      this.report('error', conflict.start, {
        code: 'merge-conflict',
        cause: 'this merge conflict takes in a directive',
        remedy: 'resolve it by hand; the text inside a block does not matter, as it is written anew',
      });
    }
    return conflict !== undefined;
  }

  /** An indented fence is not one to CommonMark, so it counts only if it plainly closes. */
  private closes(fence: OpenFence, from: number): boolean {
    if (from <= this.unclosedUntil) return false;
    let at = from;
    for (let next; at < this.text.length; at = next) {
      next = this.lines.after(at);
      const line = this.lines.between(at, next);
      const after = advance(this.structure, line, at, false);
      if (after.closed === fence) return true;
      if (after.leaf !== fence || line.startsWith(fence.marks, prefixLength(line))) break;
    }
    this.unclosedUntil = at;
    return false;
  }

  private warnIfHiding(): void {
    if (!this.hiding) return;
    const { fence, at } = this.hiding;
    this.hiding = undefined;
    this.report('warning', fence.offset, {
      code: 'unclosed-fence',
      cause: `this fence never closes, so the directive on line ${this.lines.numberAt(at)} is read as an example`,
      remedy: `close it with ${fence.marks.length} ${fence.marks[0] === '`' ? 'backticks' : 'tildes'}`,
    });
  }

  private report(severity: Severity, at: number, diagnostic: UnplacedDiagnostic): void {
    this.diagnostics.push({ ...diagnostic, severity, path: this.path, line: this.lines.numberAt(at) });
  }
}

/** Where YAML or TOML front matter ends, or 0. A rule that opens the doc has no key under it. */
function frontMatterEnd(lines: Lines): number {
  const first = lines.after(0);
  const mark = lines.between(0, first).trimEnd();
  if (mark !== '---' && mark !== '+++') return 0;
  let keyed = mark === '+++';
  for (let at = first, next; at < lines.text.length; at = next) {
    next = lines.after(at);
    const line = lines.between(at, next).trimEnd();
    if (line === mark || (mark === '---' && line === '...')) return next;
    if (keyed || line === '' || line.startsWith('#')) continue;
    if (!/^[^<{:]+:(?:\s|$)/.test(line)) break;
    keyed = true;
  }
  return 0;
}
