import type { Block } from '../markdown/doc.ts';
import { fencesIn } from '../markdown/fences.ts';
import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';

/** What follows the language on the opening line of a block's first fence. */
function metaOf(body: string): string {
  const [first] = fencesIn(body, 'mdx');
  return first?.info.replace(/^[^\s{[]*\s*/, '') ?? '';
}

/** The warning for a fence that is about to lose its title or its highlights, as when someone first wraps it. */
export function droppedMeta({ options }: Block, old: string, body: string): UnplacedDiagnostic | undefined {
  const meta = metaOf(old);
  if (meta === '' || options.meta !== undefined || metaOf(body) !== '') return undefined;
  return {
    code: 'meta-dropped',
    cause: `the fence in this block has ${meta}, which its directive does not ask for`,
    remedy: `to keep it, add meta="${meta.replace(/["\\]/g, '\\$&')}" to the directive`,
  };
}
