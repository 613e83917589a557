import type { ApiDialect } from '../code/declaration.ts';
import type { LinkTarget } from '../model/node.ts';
import type { Prose } from './prose.ts';

/** Resolves the names in one comment. It is all that the markup readers know of the model. */
export interface LinkResolver {
  readonly dialect: ApiDialect;
  /** Returns `undefined` if the name refers to nothing, and no `target` if it refers to something that has no page. */
  link(name: string, isOptional?: boolean): { readonly target?: LinkTarget; readonly value?: string } | undefined;
  /** The language of a code block that names none. */
  readonly fenceLanguage: string;
  /** Where a link to `#name` leads. */
  anchor?(name: string): LinkTarget | undefined;
  include(name: string): Prose;
  /** What `{@inheritDoc}` stands for. */
  inherited(name: string): Prose;
}
