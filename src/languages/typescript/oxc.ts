// Calls oxc. It hands a tree over as JSON, or through shared memory, which is several times as fast once it is set up.
import { createRequire } from 'node:module';
import type * as Oxc from 'oxc-parser';
import { debug } from '../../shared/debug.ts';
import { once } from '../../shared/once.ts';
import { hasLegacyBytes } from '../../snapshot/text.ts';

/** Setting shared memory up takes about as long as reading this much source as JSON does, and most commits have less. */
const LEAST_CHARACTERS_FOR_SHARED_MEMORY = 30_000;

/**
 * oxc loads on first use, so that code which serves every language can import this file. Yarn Plug'n'Play keeps it in a
 * zip, where a module that is loaded by `require` cannot import its neighbours. There its parts are loaded one by one.
 */
export const loadOxc = once((): Pick<typeof Oxc, 'parseSync' | 'rawTransferSupported' | 'visitorKeys'> => {
  const require = createRequire(import.meta.url);
  if (!process.versions.pnp) return require('oxc-parser');
  const requirePart = createRequire(require.resolve('oxc-parser'));
  const [{ parseSync }, { wrap }] = [requirePart('./bindings.js'), requirePart('./wrap.js')];
  return {
    parseSync: (...args) => wrap(parseSync(...args)),
    rawTransferSupported: () => false,
    visitorKeys: requirePart('./generated/visit/keys.js').default,
  };
});

let charactersParsed = 0;
let canShareMemory = true;

/** With `astType: 'js'`, do not go by the `end` of a name or a pattern that has a type: the two ways differ in that. */
export function parseWithOxc(name: string, text: string, options: Oxc.ParserOptions): Oxc.ParseResult {
  const { parseSync, rawTransferSupported } = loadOxc();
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
