// What a doc's directives say, without the rest of the doc. It is cached, so a commit need not read every doc.
import type { Block } from '../markdown/doc.ts';
import { scanDoc } from '../markdown/scan.ts';
import { isDiagnostic } from '../shared/diagnostic.ts';
import type { View } from './view.ts';

export type Directive = Pick<Block, 'kind' | 'value' | 'literal' | 'importCount' | 'options'>;

export interface DocDirectives {
  readonly imports: readonly { readonly value: string }[];
  readonly blocks: readonly Directive[];
}

function readDirectives(text: string, path: string): DocDirectives {
  const { imports, blocks } = scanDoc(text, path);
  return {
    imports: imports.map(({ value }) => ({ value })),
    blocks: blocks.map(({ kind, value, literal, importCount, options }) => ({
      kind,
      value,
      literal,
      importCount,
      options,
    })),
  };
}

/** `undefined` for a doc that is not there, or cannot be read. */
export async function directivesOf({ facts, snapshot }: View, doc: string): Promise<DocDirectives | undefined> {
  const directives = await facts.fact('docs', snapshot, doc, (text) => readDirectives(text, doc), { isCheap: true });
  return isDiagnostic(directives) ? undefined : directives;
}
