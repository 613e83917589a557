import { join } from 'node:path';
import type { RenderedDoc } from '../../docs/render.ts';
import { locateRun, type RunLocation } from '../../engine/location.ts';
import type { CommonOptions } from '../../engine/options.ts';
import { planRun } from '../../engine/pipeline.ts';
import { selectInFolder } from '../../engine/select.ts';
import { verify } from '../../engine/verify.ts';
import { openCheckout, type Checkout } from '../../engine/views.ts';
import { isIgnored } from '../../git/ignored.ts';
import { isError, KorroError, usageError, type Diagnostic } from '../../shared/diagnostic.ts';
import { fromRoot } from '../../shared/paths.ts';
import { hookSiteOf, installHookAt } from '../hook-site.ts';
import { jsonIndentFor } from '../formatter-configs.ts';
import { formatterFixes } from '../formatters.ts';
import { applyEdit, readText } from '../hooks/files.ts';
import { installForClones, type HookChange } from '../hooks/index.ts';
import { formatJson } from '../json-editor.ts';
import { hasPlugin, PLUGIN, withPlugin } from '../nx/generator.ts';
import { workspaceAbove } from '../tasks/workspace.ts';
import { planTurbo, TURBO_FILES } from '../turbo/setup.ts';
import { configsFor, planConfigs } from './configs.ts';

export interface InitOptions extends CommonOptions {
  readonly nx: boolean;
  readonly turbo: boolean;
  readonly hook: boolean;
}

/** One step's account of itself. */
interface StepResult {
  readonly changes?: readonly HookChange[];
  readonly notes?: readonly string[];
  /** What to try next. */
  readonly advice?: readonly string[];
  readonly diagnostics?: readonly Diagnostic[];
}

export interface Initialised extends Required<StepResult> {
  readonly docs: { readonly withBlocks: number; readonly stale: number; readonly failed: number };
  /** What the import level of `korro verify` found. */
  readonly fences: { readonly checked: number; readonly faults: number };
}

function write({ root }: RunLocation, file: string, text: string, message: string): HookChange {
  applyEdit({ path: file, message, action: { text } });
  return { path: fromRoot(root, file), message };
}

async function writeConfigs(checkout: Checkout): Promise<StepResult> {
  const folder = fromRoot(checkout.root, checkout.cwd);
  const present = configsFor(checkout.now, folder);
  if (present.length > 0) return { notes: present.map((path) => `${path}: kept as it is`) };
  const { configs, diagnostics } = await planConfigs(checkout.now, folder);
  const changes = configs.map(({ path, config, origins }) => {
    const text = `${formatJson(config, jsonIndentFor(checkout.root, path))}\n`;
    const message =
      origins.length > 0
        ? `written from korro { } in ${origins.join(' and ')}`
        : `written, with the samples in ${[config.samples ?? 'every source file'].flat().join(', ')}`;
    return write(checkout, join(checkout.root, path), text, message);
  });
  const isMove = configs.some(({ origins }) => origins.length > 0);
  return { changes, diagnostics, advice: isMove ? ['Take the plugin and its korro { } blocks out of the build.'] : [] };
}

function setUpFormatters(location: RunLocation, docs: readonly RenderedDoc[]): StepResult {
  const fixes = formatterFixes(location.root, docs);
  const message = 'set to leave the code in Markdown as it is';
  return {
    changes: fixes.flatMap(({ path, text }) => (text ? write(location, join(location.root, path), text, message) : [])),
    diagnostics: fixes.flatMap(({ text, diagnostic }) => (text ? [] : diagnostic)),
  };
}

async function setUpHook(location: RunLocation): Promise<StepResult> {
  if (!location.repository) return { advice: ['For the hook, run git init, then korro install.'] };
  try {
    const changes = await installHookAt(location);
    const forClones = installForClones(await hookSiteOf(location));
    return {
      changes: [...changes, ...(forClones ?? [])],
      notes: changes.length > 0 ? [] : ['The hook is already installed.'],
      advice: forClones ? [] : ['Git copies no hook to a clone, so have each teammate run korro install in theirs.'],
    };
  } catch (error) {
    if (error instanceof KorroError) return { diagnostics: error.diagnostics };
    throw error;
  }
}

function setUpNx(location: RunLocation, workspace: string | undefined, isWanted: boolean): StepResult {
  if (workspace === undefined) return {};
  const file = join(workspace, 'nx.json');
  const advice = ['Run nx run-many -t korro-check.'];
  if (hasPlugin(readText(file))) return { advice };
  if (!isWanted) return { advice: ['This is an Nx workspace: korro init --nx adds cached targets.'] };
  return { changes: [write(location, file, withPlugin(readText(file)), `added the plugin ${PLUGIN}`)], advice };
}

async function setUpTurbo(checkout: Checkout, workspace: string | undefined, isWanted: boolean): Promise<StepResult> {
  if (workspace === undefined) return {};
  if (!isWanted) return { advice: ['This is a Turborepo: korro init --turbo adds cached tasks, or refreshes them.'] };
  // Inputs cannot be told from a wrong config, which stops Korro here.
  selectInFolder(checkout.now, fromRoot(checkout.root, workspace));
  const { tasks, texts, diagnostics } = await planTurbo(checkout, workspace);
  if (tasks.length === 0) return { diagnostics, advice: ['Once a doc has a block, run korro init --turbo again.'] };
  const changes = [...texts].map(([path, text]) =>
    write(checkout, join(workspace, path), text, path.endsWith('package.json') ? 'added the scripts' : 'set the tasks'),
  );
  const notes = changes.length > 0 ? [] : ["Turborepo's tasks are current."];
  return { changes, notes, diagnostics, advice: ['Run turbo run korro:check.'] };
}

async function adviseIgnoring({ repository }: RunLocation): Promise<StepResult> {
  if (!repository || (await isIgnored(repository, 'a/build/korro/docs/a.md'))) return {};
  return { advice: ['Add **/build/korro/ to .gitignore: the cached tasks write there.'] };
}

export async function initialise({ nx, turbo, hook, ...options }: InitOptions): Promise<Initialised> {
  const location = locateRun(options.cwd);
  const [nxRoot, turboRoot] = [['nx.json'], TURBO_FILES].map((names) => workspaceAbove(location, names));
  if (nx && !nxRoot) throw usageError('there is no nx.json here or above', 'set Nx up first, or drop --nx');
  if (turbo && !turboRoot)
    throw usageError('there is no turbo.json here or above', 'set Turborepo up first, or drop --turbo');
  const configs = await writeConfigs(await openCheckout(options));
  const { views, docs, plan } = await planRun(options);
  const checkout = { ...location, now: views.now };
  const runners = [await setUpTurbo(checkout, turboRoot, turbo), setUpNx(location, nxRoot, nx)];
  const steps = [
    configs,
    setUpFormatters(location, docs),
    hook ? await setUpHook(location) : {},
    ...runners,
    nx || turbo ? await adviseIgnoring(location) : {},
  ];
  const verified = await verify(options);
  return {
    fences: { checked: verified.fences.checked, faults: verified.diagnostics.filter(isError).length },
    changes: steps.flatMap((step) => step.changes ?? []),
    notes: steps.flatMap((step) => step.notes ?? []),
    advice: steps.flatMap((step) => step.advice ?? []),
    diagnostics: steps.flatMap((step) => step.diagnostics ?? []),
    docs: {
      withBlocks: docs.filter((doc) => doc.blocks.length > 0).length,
      stale: plan.edits.length,
      failed: docs.filter((doc) => doc.diagnostics.some(isError)).length,
    },
  };
}
