// Calls oxc. It hands a tree over as JSON, or through shared memory, which is several times as fast once it is set up.
import { createRequire } from 'node:module';
import type * as Oxc from 'oxc-parser';
import { debug } from '../../shared/debug.ts';
import { hasLegacyBytes } from '../../snapshot/text.ts';

/** Setting shared memory up takes about as long as reading this much source as JSON does, and most commits have less. */
const LEAST_CHARACTERS_FOR_SHARED_MEMORY = 30_000;

let oxc: typeof Oxc | undefined;
let charactersParsed = 0;
let canShareMemory = true;

/** With `astType: 'js'`, do not go by the `end` of a name or a pattern that has a type: the two ways differ in that. */
export function parseWithOxc(name: string, text: string, options: Oxc.ParserOptions): Oxc.ParseResult {
  // It loads on first use, so that code which serves every language can import this file.
  const { parseSync, rawTransferSupported } = (oxc ??= createRequire(import.meta.url)('oxc-parser') as typeof Oxc);
  charactersParsed += text.length;
  const pays = canShareMemory && charactersParsed > LEAST_CHARACTERS_FOR_SHARED_MEMORY;
  // The two ways also spell the bytes of a legacy code page differently.
  if (pays && !hasLegacyBytes(text) && rawTransferSupported()) {
    try {
      return parseSync(name, text, { ...options, rawTransfer: true });
    } catch (error) {
      // It reserves gigabytes of address space, which `ulimit -v` refuses, and a very deep tree overflows its stack.
      debug(() => `oxc: going on with JSON, as shared memory failed: ${String(error)}`);
      canShareMemory = false;
    }
  }
  return parseSync(name, text, options);
}
