import { renderDocs } from '../docs/render.ts';
import type { CommonOptions } from '../engine/options.ts';
import { selectInFolder } from '../engine/select.ts';
import { openCheckout } from '../engine/views.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { formatterFixes } from './formatters.ts';
import { hookSiteOf } from './hook-site.ts';
import { auditHook, type AuditedHook } from './hooks/audit.ts';
import { auditNx } from './nx/audit.ts';
import { workspaceAbove } from './tasks/workspace.ts';
import { auditTurbo } from './turbo/audit.ts';
import { TURBO_FILES } from './turbo/setup.ts';

export interface Diagnosis {
  /** Absent outside git. */
  readonly hook?: AuditedHook;
  readonly docs: number;
  /** For each runner that is used, its tasks that are right. */
  readonly runners: Record<string, readonly string[]>;
  readonly diagnostics: readonly Diagnostic[];
}

const RUNNERS = [
  { name: 'Nx', files: ['nx.json'], audit: auditNx },
  { name: 'Turborepo', files: TURBO_FILES, audit: auditTurbo },
];

/** Audits the whole repository, from whichever folder. */
export async function diagnose(options: CommonOptions, needsHook: boolean): Promise<Diagnosis> {
  const checkout = await openCheckout(options);
  const audit = checkout.repository && (await auditHook(checkout.repository, await hookSiteOf(checkout)));
  const diagnostics = checkout.now.projects.all.flatMap((project) => project.diagnostics);
  const selection = diagnostics.length === 0 ? selectInFolder(checkout.now, '') : undefined;
  diagnostics.push(...(selection?.diagnostics ?? []));
  if (needsHook) diagnostics.push(...(audit?.diagnostics ?? []));
  const docs = await renderDocs(checkout.now, selection?.docs() ?? []);
  diagnostics.push(...formatterFixes(checkout.root, docs).map(({ diagnostic }) => diagnostic));
  const runners: Diagnosis['runners'] = {};
  for (const { name, files, audit } of selection ? RUNNERS : []) {
    const workspace = workspaceAbove(checkout, files);
    if (workspace === undefined) continue;
    const { correctTasks = [], diagnostics: faults = [] } = await audit(checkout, workspace);
    runners[name] = correctTasks;
    diagnostics.push(...faults);
  }
  return { hook: audit?.hook, docs: selection?.docs().length ?? 0, runners, diagnostics };
}
