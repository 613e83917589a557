// Turns what following found for a doc into the rewrites to make or, with `"follow": false`, into errors.
import type { DirectiveRewrite } from '../../apply/edit.ts';
import type { Amendment, FollowDecision } from '../amendment.ts';
import type { RenderedDoc } from '../render.ts';
import type { NewImports } from './imports.ts';
import { typedValue } from './names.ts';
import type { MovedOutput } from './outputs.ts';
import { spellValue } from './spelling.ts';
import type { Suspect } from './suspects.ts';

export interface Findings {
  readonly verdicts: Map<Suspect, FollowDecision>;
  readonly outputs: MovedOutput[];
  readonly imports: NewImports;
}

function rewritesOf(doc: RenderedDoc, { verdicts, imports }: Findings): DirectiveRewrite[] {
  const rewrites: DirectiveRewrite[] = [];
  for (const [place, value] of imports) {
    const from = doc.source.text.slice(place.valueStart, place.valueEnd);
    rewrites.push({ kind: 'IMPORT', place, from, to: spellValue('IMPORT', value, from.startsWith('"')) });
  }
  for (const [suspect, { value }] of verdicts) {
    const { block, old } = suspect;
    const scope = doc.imports[block.importCount - 1]?.value;
    if (value !== undefined)
      rewrites.push({ kind: block.kind, place: block, from: typedValue(suspect), to: value, scope, old });
  }
  return rewrites.sort((a, b) => a.place.line - b.place.line);
}

/** Stops a block that could have followed its code, and says which directive to write: its own, or else an import. */
function refusal(suspect: Suspect, verdict: FollowDecision, rewrites: readonly DirectiveRewrite[]): FollowDecision {
  const { block, target, rendering, fault } = suspect;
  const ofImport = rendering ? undefined : rewrites.find(({ kind }) => kind === 'IMPORT');
  const needed = verdict.value === undefined ? ofImport : { kind: block.kind, to: verdict.value };
  if (!needed || verdict.stop) return verdict;
  const code = fault?.code ?? (target.type === 'file' ? 'range-lost' : 'sample-switched');
  const cause = `this change moves the code of "${block.value}"`;
  return { stop: { code, cause, remedy: `write ${needed.kind} ${needed.to}` } };
}

export function amendmentOf(doc: RenderedDoc, findings: Findings): Amendment {
  const rewrites = rewritesOf(doc, findings);
  const follows = doc.project.config.follow !== false;
  const verdicts = new Map<number, FollowDecision>();
  for (const [suspect, verdict] of findings.verdicts)
    verdicts.set(suspect.block.line, follows ? verdict : refusal(suspect, verdict, rewrites));
  if (!follows) return { verdicts };
  const outputs = new Map(findings.outputs.map(({ name, file }) => [name, file]));
  return { rewrites, verdicts, outputs, edits: findings.outputs.flatMap(({ edits }) => edits) };
}
