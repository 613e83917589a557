// What `korro doctor` says of the hook. A config shows only that Korro should run; the hook's stamp shows that it does.
import { statSync } from 'node:fs';
import { hookEvidence } from '../../git/hook-stamp.ts';
import type { Repository } from '../../git/repository.ts';
import { errorAt, type Diagnostic } from '../../shared/diagnostic.ts';
import { hookStatus, type HookSite, type HookStatus } from './index.ts';
import { launcherOf } from './script.ts';

export interface AuditedHook extends HookStatus {
  /** Whether git has run Korro in this work tree, and has made no commit without it since. */
  readonly hasRun: boolean;
}

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0;

export async function auditHook(
  repository: Repository,
  site: HookSite,
): Promise<{ hook: AuditedHook; diagnostics: Diagnostic[] }> {
  const status = await hookStatus(site);
  if (!status.installed) {
    const [, cause = status.detail, remedy = 'run korro install'] = /^(.*?); (.*)$/.exec(status.detail) ?? [];
    const diagnostics = [errorAt('', { code: 'hook-missing', cause, remedy })];
    return { hook: { ...status, hasRun: false }, diagnostics };
  }
  // An earlier Korro left no stamp, so without one only the commits since this Korro arrived are evidence.
  const { hasRun, missed } = await hookEvidence(repository, Math.max(changedAt(site.cli), changedAt(launcherOf(site))));
  if (missed.length === 0) {
    const detail = hasRun ? status.detail : 'set up, but no commit has shown yet that git runs it';
    return { hook: { ...status, detail, hasRun }, diagnostics: [] };
  }
  const commits = missed.length > 1 ? `the last ${missed.length} commits` : 'the last commit';
  const cause = `the hook did not run for ${commits} (${missed[0]!.slice(0, 7)})`;
  const suspect = status.manager === 'git' ? 'your git client' : `${status.manager}'s settings and your git client`;
  const remedy = `run korro check; unless you skipped the hook on purpose, see what skips it in ${suspect}. The next commit that it sees ends this report`;
  // With no manager between git and Korro, one commit missed by a hook that has run is most likely --no-verify.
  const severity = status.manager === 'git' && hasRun && missed.length === 1 ? 'warning' : 'error';
  return {
    hook: { ...status, detail: `set up, but it did not run for ${commits}`, hasRun: false },
    diagnostics: [{ ...errorAt('', { code: 'hook-skipped', cause, remedy }), severity }],
  };
}
