import { locateRun } from '../../engine/location.ts';
import type { Command, Invocation, Result } from '../command.ts';

async function change(
  { options }: Invocation,
  action: 'installHooks' | 'uninstallHooks',
  unchanged: string,
): Promise<Result> {
  const [hooks, { hookSiteOf }] = await Promise.all([
    import('../../integrations/hooks/index.ts'),
    import('../../integrations/hook-site.ts'),
  ]);
  const changes = await hooks[action](await hookSiteOf(locateRun(options.cwd)));
  return {
    lines: changes.length > 0 ? changes.map(({ path, message }) => `${path}: ${message}`) : [unchanged],
    data: { changes },
  };
}

export const install: Command = {
  summary: 'Set up the git hook',
  flags: {},
  example: 'korro install',
  run: (invocation) => change(invocation, 'installHooks', 'The hook is already installed.'),
};

export const uninstall: Command = {
  summary: 'Remove the git hook',
  flags: {},
  example: 'korro uninstall',
  run: (invocation) => change(invocation, 'uninstallHooks', 'The hook is not installed.'),
};
