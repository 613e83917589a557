import { locateRun } from '../../engine/location.ts';
import type { HookChange } from '../../integrations/hooks/index.ts';
import type { Command, Result } from '../command.ts';

const resultOf = (changes: readonly HookChange[], unchanged: string): Result => ({
  lines: changes.length > 0 ? changes.map(({ path, message }) => `${path}: ${message}`) : [unchanged],
  data: { changes },
});

export const install: Command = {
  summary: 'Set up the git hook',
  flags: {},
  example: 'korro install',
  async run({ options }) {
    const { installHookAt } = await import('../../integrations/hook-site.ts');
    return resultOf(await installHookAt(locateRun(options.cwd)), 'The hook is already installed.');
  },
};

export const uninstall: Command = {
  summary: 'Remove the git hook',
  flags: {},
  example: 'korro uninstall',
  async run({ options }) {
    const { hookSiteOf } = await import('../../integrations/hook-site.ts');
    const { uninstallHooks } = await import('../../integrations/hooks/index.ts');
    return resultOf(await uninstallHooks(await hookSiteOf(locateRun(options.cwd))), 'The hook is not installed.');
  },
};
