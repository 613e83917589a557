/**
 * Node 20 optimises so eagerly that, in a run of a second, compiling takes as much processor time as the work. This has
 * it wait longer and do less. The flags are its V8's own, so a later Node is left alone.
 */
export function delayOptimiser(): void {
  if (!process.version.startsWith('v20.')) return;
  // Once a flag has changed, Node's own modules load without their code cache.
  process.getBuiltinModule('node:child_process');
  process.getBuiltinModule('node:v8').setFlagsFromString('--interrupt-budget=500000 --no-turbo-inlining');
}
