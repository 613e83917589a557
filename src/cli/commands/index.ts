import type { Command } from '../command.ts';

/** In the order of the help. A command's code is loaded only when it runs. */
export const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  update: async () => (await import('./docs.ts')).update,
  check: async () => (await import('./docs.ts')).check,
  verify: async () => (await import('./verify.ts')).verify,
  clean: async () => (await import('./docs.ts')).clean,
  watch: async () => (await import('./watch.ts')).watch,
  test: async () => (await import('./test.ts')).test,
  list: async () => (await import('./queries.ts')).list,
  why: async () => (await import('./queries.ts')).why,
  graph: async () => (await import('./queries.ts')).graph,
  api: async () => (await import('./api.ts')).api,
  init: async () => (await import('./init.ts')).init,
  install: async () => (await import('./install.ts')).install,
  uninstall: async () => (await import('./install.ts')).uninstall,
  doctor: async () => (await import('./doctor.ts')).doctor,
};
