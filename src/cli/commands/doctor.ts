import { isError } from '../../shared/diagnostic.ts';
import type { Command } from '../command.ts';
import { count } from '../terminal.ts';

export const doctor: Command = {
  summary: 'Audit the config, the hook, and the inputs of Nx and Turborepo',
  flags: { 'no-hook': { help: 'Do not require the hook, as in CI' } },
  example: 'korro doctor',
  async run({ options, isOn }) {
    const { diagnose } = await import('../../integrations/doctor.ts');
    const { hook, docs, runners, diagnostics } = await diagnose(options, !isOn('no-hook'));
    const reasons = diagnostics.filter(isError).length;
    const isUnproven = hook?.installed && !hook.hasRun && !isOn('no-hook');
    const verdict = isUnproven ? 'Nothing to mend so far. Run this again after a commit.' : 'All is well.';
    const lines = [
      `Docs: ${docs}`,
      `Hook: ${hook?.detail ?? 'none, as this is not a git repository'}`,
      ...Object.entries(runners).map(([name, sound]) => `${name}: ${count(sound.length, 'task')} set up right`),
      reasons > 0 ? `${count(reasons, 'thing')} to mend.` : verdict,
    ];
    return { lines, diagnostics, data: { hook, runners } };
  },
};
