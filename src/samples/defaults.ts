import type { BlockKind, BlockOptions } from '../markdown/doc.ts';
import type { Config } from '../config/config.ts';

/** The options that a config gives a directive. `FILE` and `DECL` show code as it is, unless they themselves ask. */
export function defaultsFor(kind: BlockKind, { options = {} }: Config): BlockOptions {
  return kind === 'FUN' || kind === 'FUNS' ? options : { ...options, imports: undefined, asserts: undefined };
}
