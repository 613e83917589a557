import type { Initialised } from '../../integrations/init/init.ts';
import type { Command } from '../command.ts';
import { count } from '../terminal.ts';

function firstStep({ withBlocks, stale, failed }: Initialised['docs']): string {
  if (failed > 0) return `Run korro check to see the errors in ${count(failed, 'doc')}.`;
  if (stale > 0) return `Run korro to update ${count(stale, 'doc')}, or korro check to see the changes first.`;
  if (withBlocks > 0) return 'Edit a sample, then commit or run korro: its docs follow.';
  return 'Put the lines <!---FUN nameOfATest--> and <!---END--> in a doc, then run korro.';
}

export const init: Command = {
  summary: 'Write a config and set up the hook',
  flags: {
    turbo: { help: 'Also add tasks to Turborepo, or refresh their inputs' },
    nx: { help: 'Also add the plugin to Nx' },
    'no-hook': { help: 'Leave the git hooks alone' },
  },
  example: 'korro init --turbo',
  async run({ options, isOn }) {
    const { initialise } = await import('../../integrations/init/init.ts');
    const wanted = { nx: isOn('nx'), turbo: isOn('turbo'), hook: !isOn('no-hook') };
    const { changes, notes, advice, diagnostics, docs, fences } = await initialise({ ...options, ...wanted });
    const lines = [...changes.map(({ path, message }) => `${path}: ${message}`), ...notes];
    lines.push(docs.withBlocks > 0 ? `Found ${count(docs.withBlocks, 'doc')} with blocks.` : 'No doc has a block yet.');
    const checked = count(fences.checked, 'hand-written fence');
    if (fences.checked > 0) lines.push(`Checked the imports of ${checked}: ${count(fences.faults, 'fault')}.`);
    const steps = [...(fences.faults > 0 ? ['Run korro verify to see the faults.'] : []), firstStep(docs), ...advice];
    lines.push('', 'Next:', ...steps.map((step) => `  ${step}`));
    return { lines, diagnostics, data: { changes } };
  },
};
