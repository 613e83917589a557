import type { Command } from '../command.ts';

export const watch: Command = {
  summary: 'Update the docs as files are saved',
  operands: '[paths…]',
  flags: {},
  example: 'korro watch docs/',
  async run({ options, report }) {
    const stop = new AbortController();
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
    let last: string | undefined;
    const engine = await import('../../engine/watch.ts');
    await engine.watch(options, stop.signal, async (outcome) => {
      const said = JSON.stringify(outcome.diagnostics);
      const [isFirst, isNews] = [last === undefined, said !== last];
      last = said;
      if (!isNews && outcome.applied.size === 0) return;
      const lines = [...outcome.applied].sort().map((path) => `updated ${path}`);
      if (isFirst) lines.push('Watching for changes; Ctrl+C stops.');
      else if (isNews && outcome.diagnostics.length === 0) lines.push('No faults are left.');
      await report({ ...outcome, edits: [], diagnostics: isNews ? outcome.diagnostics : [], lines });
    });
    return {};
  },
};
