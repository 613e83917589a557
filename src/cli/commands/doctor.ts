import { siteOf } from '../../engine/open.ts';
import { hookSiteOf } from '../../integrations/hook-site.ts';
import { hookStatus } from '../../integrations/hooks/index.ts';
import type { Command } from '../command.ts';

export const doctor: Command = {
  summary: 'Audit the set-up',
  flags: {},
  example: 'korro doctor',
  async run({ options }) {
    const hook = await hookStatus(await hookSiteOf(siteOf(options.cwd)));
    return { lines: [hook.detail], isAnswer: true, data: { hook } };
  },
};
