import { lastPart } from '../../api/code/declaration.ts';
import { inBatches } from '../../queries/batches.ts';
import type { View } from '../../queries/view.ts';
import { remember } from '../../shared/groups.ts';
import { factReader, type FactReader } from '../facts.ts';
import { FOREIGN, FOUND, isWithin, missingModule, missingName, remedyFor, unknown } from '../verdict.ts';
import type { Import, Verdict } from '../verdict.ts';
import { readModuleFacts, type ModuleFacts } from './module-facts.ts';
import type { PythonModules } from './modules.ts';

const parentOf = (module: string): string => module.slice(0, Math.max(0, module.lastIndexOf('.')));

/** Modules that builds commonly write, and that git ignores. */
const BUILT_MODULE = /^_|_pb2(_grpc)?$|^version$/;

function absoluteModule(written: string, from: string, path: string): string {
  const dots = /^\.*/.exec(written)![0].length;
  if (dots === 0) return written;
  const parts = from.split('.');
  const base = parts.slice(0, parts.length - dots + Number(/(^|\/)__init__\.pyi?$/.test(path)));
  return [...base, written.slice(dots)].filter(Boolean).join('.');
}

interface Names {
  readonly names: ReadonlySet<string>;
  readonly doubt?: string;
}

/** Judges the imports of Python fences. */
export class PythonJudge {
  private readonly factsOf: FactReader<ModuleFacts>;
  private readonly verdicts = new Map<string, Promise<Verdict>>();

  constructor(
    private readonly view: View,
    private readonly modules: PythonModules,
  ) {
    this.factsOf = factReader(view, { name: 'verify-python', read: ({ text }) => readModuleFacts(text) });
  }

  judge({ module, name }: Import): Promise<Verdict> {
    return remember(this.verdicts, `${module} ${name}`, () => this.judgeOnce(module, name));
  }

  private async judgeOnce(module: string, name: string | undefined): Promise<Verdict> {
    const { files, tops } = this.modules;
    const top = [...tops].find((outer) => isWithin(module, outer));
    if (top === undefined) return FOREIGN;
    if (!files.has(module)) return name === undefined ? this.judgeAbsent(module, top) : FOUND;
    if (name === undefined || name === '*' || /^__\w+__$/.test(name) || files.has(`${module}.${name}`)) return FOUND;
    const { names, doubt } = await this.namesOf(module);
    if (names.has(name)) return FOUND;
    const reason = doubt ?? (await this.whyMayBeBuilt(`${module}.${name}`));
    if (reason) return unknown(reason);
    const homes = await this.homesOf(name, top);
    return missingName(`${module} has no "${name}"`, remedyFor(name, homes, [...names, ...this.childrenOf(module)]));
  }

  private async judgeAbsent(module: string, top: string): Promise<Verdict> {
    const { files } = this.modules;
    let absent = module;
    while (!files.has(parentOf(absent))) absent = parentOf(absent);
    const parent = parentOf(absent);
    if (files.get(parent)!.length === 0) return unknown(`${parent} has no source, and others may add to it`);
    for (let above = parent; above !== ''; above = parentOf(above))
      for (const path of files.get(above)!)
        if ((await this.factsOf(path))?.makesModules) return unknown(`${path} makes modules as it runs`);
    const reason = await this.whyMayBeBuilt(absent);
    if (reason) return unknown(reason);
    const homes = [...files.keys()].filter(
      (other) => other.startsWith(`${top}.`) && lastPart(other) === lastPart(module),
    );
    const remedy =
      homes.length > 0
        ? `did you mean ${homes.slice(0, 3).join(' or ')}?`
        : remedyFor(lastPart(absent), [], this.childrenOf(parent)).replace('mean ', `mean ${parent}.`);
    return missingModule(`there is no module ${absent}`, remedy);
  }

  /** Why a module may exist without a file in the repository. */
  private async whyMayBeBuilt(module: string): Promise<string | undefined> {
    const { files, manifests } = this.modules;
    const parent = parentOf(module);
    if (!files.get(parent)?.some((path) => path.includes('__init__'))) return undefined;
    const reason = `${module} may be made by the build`;
    const inManifest = new RegExp(`["']([\\w/]*/)?${module.replaceAll('.', '[./]')}(\\.py)?["']`);
    if (BUILT_MODULE.test(lastPart(module)) || inManifest.test(manifests)) return reason;
    for (const user of [parent, ...this.childrenOf(parent).map((name) => `${parent}.${name}`)])
      for (const path of files.get(user)!) {
        const imported = (await this.factsOf(path))?.modules ?? [];
        if (imported.some((written) => isWithin(absoluteModule(written, user, path), module))) return reason;
      }
    return undefined;
  }

  private childrenOf(module: string): string[] {
    return [...this.modules.files.keys()].filter((child) => parentOf(child) === module).map(lastPart);
  }

  /** The names in a module or, with `byStar`, those that `import *` takes from it. */
  private async namesOf(module: string, byStar = false, seen = new Set<string>()): Promise<Names> {
    const paths = this.modules.files.get(module) ?? [];
    const names = new Set<string>();
    let doubt = paths.length === 0 ? `Korro has no source of ${module}` : undefined;
    if (seen.has(module)) return { names };
    seen.add(module);
    for (const path of paths) {
      const facts = await this.factsOf(path);
      for (const name of facts?.all ?? []) names.add(name);
      if (byStar && facts?.all) continue;
      if (!facts || facts.doubt) doubt ??= `${path} ${facts?.doubt ?? 'cannot be read'}`;
      for (const name of [...(facts?.names ?? []), ...(byStar ? this.childrenOf(module) : [])]) names.add(name);
      for (const star of facts?.stars ?? []) {
        const passed = await this.namesOf(absoluteModule(star, module, path), true, seen);
        doubt ??= passed.doubt;
        for (const name of passed.names) names.add(name);
      }
    }
    return { names, doubt };
  }

  /** The public modules that offer a name: a package that has it, or else the module that defines it. */
  private async homesOf(name: string, top: string): Promise<string[]> {
    const { files } = this.modules;
    const modules = [...files.keys()].filter((module) => isWithin(module, top) && !/\.(_|tests?\b)/.test(module));
    const paths = modules.flatMap((module) => files.get(module)!);
    await inBatches('Reading sources', this.view, paths, this.factsOf);
    const homes: string[] = [];
    for (const module of modules)
      for (const path of files.get(module)!) {
        const { names = [], imported = [] } = (await this.factsOf(path)) ?? {};
        const isOffered = path.includes('__init__') || !imported.includes(name);
        if (names.includes(name) && isOffered && !homes.includes(module)) homes.push(module);
      }
    if (homes.length === 0) homes.push(...modules.filter((module) => lastPart(module) === name).map(parentOf));
    return homes.sort((a, b) => a.length - b.length);
  }
}
