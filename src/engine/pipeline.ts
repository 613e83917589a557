import { filesIncludedByComments, planPages, readSymbols } from '../api/index.ts';
import { WrittenBlocks } from '../apply/written.ts';
import { planClean } from '../docs/clean.ts';
import { renderHistories, type DocHistory } from '../docs/history.ts';
import { joinPlans, type Plan } from '../docs/plan.ts';
import type { RenderedDoc } from '../docs/render.ts';
import { markUnsaved } from '../docs/unsaved.ts';
import { leaveGate } from '../git/gate.ts';
import { affectedDocs } from '../queries/affected.ts';
import { applyPlan, type Destination } from './apply-plan.ts';
import { withCurrentDocs } from './current-docs.ts';
import { gateOf, passedIndexOf, stopsGate } from './gate.ts';
import { locateRun, requireRepository, type RunLocation } from './location.ts';
import { modeOf } from './mode.ts';
import { lacksInputs, narrowViews, needsAllFiles, renewIndex, type Narrowed } from './narrow.ts';
import type { CheckOptions, CleanOptions, UpdateOptions } from './options.ts';
import { planEdits, unstagedOpener } from './plan-edits.ts';
import type { Outcome } from './report.ts';
import { scopeOfRun, selectDocs, type Selection } from './select.ts';
import { openVerdicts } from './verdicts.ts';
import { verifyCommit } from './verify.ts';
import { factsOf, openViews, type OpenedViews } from './views.ts';

/** What each stage up to the plan gave. */
export interface PlannedRun {
  readonly location: RunLocation;
  readonly views: OpenedViews;
  readonly selection: Selection;
  readonly docs: readonly RenderedDoc[];
  readonly histories: readonly DocHistory[];
  readonly written: WrittenBlocks;
  readonly plan: Plan;
  /** Present where the views hold only the files that the reverse index led to. */
  readonly narrowed?: Narrowed;
}

/** What a command wants of the stages. */
interface StageOptions {
  /** Also plan the API pages that git tracks. */
  readonly withPages?: boolean;
  /** `false` leaves directives as they are, though their code has moved. */
  readonly follows?: boolean;
  /** Only the plan is wanted, so docs that are known to be current need not be rendered. */
  readonly maySkip?: boolean;
}

/** The stages that all commands share, in order. Nothing is written but the cache. */
export async function planRun(
  options: UpdateOptions,
  stages: StageOptions = {},
  narrowed?: Narrowed,
): Promise<PlannedRun> {
  const { withPages = false, follows = true, maySkip = false } = stages;
  const mode = modeOf(options); // mode.ts
  const location = locateRun(options.cwd); // location.ts
  const views = narrowed?.views ?? (await openViews(location, mode, options)); // views.ts
  const scope = scopeOfRun(location, mode, options.paths);
  const selection = selectDocs(views, mode, scope); // select.ts
  const verdicts = maySkip && mode.kind === 'full' ? openVerdicts(location, views.now, selection, scope) : undefined;
  const affected = verdicts
    ? await verdicts.unsettledDocs() // verdicts.ts
    : await affectedDocs(views, selection.docs, filesIncludedByComments); // ../queries/affected.ts
  if (narrowed && lacksInputs(narrowed, selection, affected)) return planRun(options, stages);
  const written = new WrittenBlocks(location.repository);
  const context = { readSymbols, written, isCommit: mode.kind === 'staged', openHead: views.openHead, follows };
  const rendering = renderHistories(views, affected, context); // ../docs/history.ts, which follows code too
  const [histories] = await Promise.all([rendering, narrowed?.readFlags(affected)]);
  if (narrowed && needsAllFiles(histories)) return planRun(options, stages);
  const docs = histories.map(({ doc }) => doc);
  const openUnstaged = unstagedOpener(location, mode, options);
  const rendered = await planEdits(histories, written, openUnstaged); // plan-edits.ts
  await verdicts?.remember(docs, rendered);
  const docEdits = withCurrentDocs(rendered, verdicts?.skipped ?? []); // current-docs.ts
  const apiProjects = withPages ? selection.apiProjects : [];
  const pageEdits = await planPages(views, apiProjects, docEdits.edits, openUnstaged); // ../api/index.ts
  const brokenImports = mode.kind === 'staged' ? await verifyCommit(views, selection.docs) : []; // verify.ts
  await views.now.facts.save();
  const plan = joinPlans([
    { diagnostics: [...views.diagnostics, ...selection.diagnostics, ...brokenImports] },
    docEdits,
    pageEdits,
  ]);
  return { location, views, selection, docs, histories, written, plan, narrowed };
}

/** The hook: the stages on as few files as will do, and then what spares the next commit its work. */
async function commit(options: UpdateOptions, leavesGate: boolean): Promise<Outcome> {
  modeOf(options); // Wrong flags are reported before git is asked anything.
  const location = locateRun(options.cwd);
  const repository = requireRepository(location, '--staged');
  // Hashing a blob needs this module, which is slow to load. It loads while git answers the first calls.
  setImmediate(() => process.getBuiltinModule('node:crypto'));
  const isUsual = options.cache !== false && options.config === undefined;
  const found = isUsual ? await narrowViews(location, factsOf(location, options)) : 'unsuited'; // narrow.ts
  const narrowed = typeof found === 'string' ? undefined : found;
  const run = await planRun(options, { withPages: true }, narrowed);
  if (found === 'outdated') await renewIndex(repository, run.views.now, run.selection);
  const outcome = await applyPlan('index', run, options.concurrency); // apply-plan.ts
  if (leavesGate && isUsual && !outcome.diagnostics.some(stopsGate)) {
    const gate = gateOf(run.views.now, run.selection, run.narrowed?.named); // gate.ts
    await leaveGate(repository, gate, passedIndexOf(run.views, run.plan));
  }
  return outcome;
}

/** `leavesGate` is for a commit that the hook script started. */
export async function update(options: UpdateOptions, leavesGate = false): Promise<Outcome> {
  const { out, staged, concurrency } = options;
  if (staged) return commit(options, leavesGate);
  const destination: Destination = out === undefined ? 'work tree' : { folder: out };
  const run = await planRun(options, out === undefined ? { withPages: true, maySkip: true } : {});
  return applyPlan(destination, run, concurrency); // apply-plan.ts
}

export async function check(options: CheckOptions): Promise<Outcome> {
  return applyPlan('nowhere', await planRun(options, { withPages: true, maySkip: true }));
}

export async function clean({ cwd, config, paths, concurrency, cache, force = false }: CleanOptions): Promise<Outcome> {
  const run = await planRun({ cwd, config, paths, concurrency, cache }, { follows: false });
  const plans = run.histories.map((history) => markUnsaved(planClean(history.doc, force), history, run.written));
  const plan = joinPlans([{ diagnostics: run.selection.diagnostics }, ...plans]);
  return applyPlan('work tree', { ...run, plan }, concurrency);
}
