import manifest from '../../package.json' with { type: 'json' };

/** Why this runtime cannot run Korro, if it cannot. Of all that Korro needs, `require` of an ES module came last to Node. */
export function runtimeFault(): string | undefined {
  const { bun, deno, node } = process.versions;
  if (!bun && !deno && process.features.require_module) return undefined;
  const runtime = bun ? `Bun ${bun}` : deno ? `Deno ${deno}` : `Node ${node}`;
  const code = 'unsupported-runtime';
  return `korro  error  Korro needs Node ${manifest.engines.node}, and this is ${runtime}  (${code})
   run it with such a Node; for the hook, also run korro install with that Node\n`;
}
