import type { WrittenBlocks } from '../../apply/written.ts';
import { plainFencesIn } from '../../markdown/fences.ts';
import type { UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import type { Suspect } from './suspects.ts';

const MOVED_CODES =
  /^(?:sample-not-found|sample-ambiguous|file-not-found|path-refused|region-not-found|lines-out-of-range)$/;

/** The diagnostic that kept a block from being rendered. */
export const faultOf = ({ doc, block, rendering }: Suspect): UnplacedDiagnostic | undefined =>
  rendering ? undefined : doc.diagnostics.find(({ line, code }) => line === block.line && MOVED_CODES.test(code));

/** The code in a block's first fence, which is the only record of what it showed where git has none. */
export const codeIn = (body: string): string | undefined => plainFencesIn(body)[0]?.code;

/** Whether Korro wrote a block, its directive and its imports as they are, after the last commit. */
export function holdsOwnText(suspect: Suspect, written: WrittenBlocks): boolean {
  const { doc, block, old, before, isUncommitted } = suspect;
  const imports = block.kind === 'FILE' ? [] : doc.imports.slice(0, block.importCount);
  return (
    (before ? before.rendering.body !== old : isUncommitted) &&
    written.has(doc.path, block, old) &&
    imports.every(({ value }) => written.hasImport(doc.path, value))
  );
}

export const orList = (choices: readonly string[]): string => choices.join(' or ');
