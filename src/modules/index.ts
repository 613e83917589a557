// The exports of scripts, for callers that have not read the scripts yet.
import type { SubpathSources } from '../packages/subpaths.ts';
import { remember } from '../shared/groups.ts';
import { SYNTAX_ERROR, type ModuleRecord } from './binding.ts';
import { ExportGraph, keyOfOrigin, starsOf } from './graph.ts';

interface LinkedModule extends ModuleRecord {
  readonly path: string;
  readonly targets: ReadonlyMap<string, SubpathSources>;
}

export interface ModuleExports {
  /** For each name, a text that is the same for all names of one thing. */
  readonly origins: ReadonlyMap<string, string>;
  /** The same for any name, even one that is not known to be exported, and for `*` and `WHOLE_MODULE`. */
  originOf(name: string): string;
  readonly isCommonJs: boolean;
  /** Why there may be more names, as a phrase that follows "because". */
  readonly doubt?: string;
  /** A script among those that were followed that does not parse. */
  readonly broken?: string;
}

const UNREADABLE: ModuleRecord = { imports: [], exports: [], doubt: 'cannot be read' };

function doubtOf(module: LinkedModule): string | undefined {
  if (module.doubt) return `${module.path} ${module.doubt}`;
  const lost = starsOf(module).find(({ from }) => {
    const { sources, doubt } = module.targets.get(from!)!;
    return sources.length === 0 || doubt;
  });
  return lost && `${module.path} passes on all of "${lost.from}", whose source Korro does not have`;
}

/** Reads scripts and what they re-export, each at most once. */
export class Modules {
  private readonly modules = new Map<string, Promise<LinkedModule>>();
  private readonly exports = new Map<string, Promise<ModuleExports>>();

  constructor(
    private readonly read: (path: string) => Promise<ModuleRecord | undefined>,
    private readonly resolve: (importer: string, specifier: string) => Promise<SubpathSources>,
  ) {}

  exportsOf(path: string): Promise<ModuleExports> {
    return remember(this.exports, path, async () => {
      const reached = new Map([[path, await this.moduleAt(path)]]);
      for (const { targets } of reached.values())
        for (const source of [...targets.values()].flatMap(({ sources }) => sources))
          if (!reached.has(source)) reached.set(source, await this.moduleAt(source));
      const graph = new ExportGraph<LinkedModule>(({ targets }, from) =>
        targets.get(from)!.sources.map((source) => reached.get(source)!),
      );
      const module = reached.get(path)!;
      const originOf = (name: string): string => keyOfOrigin(graph.exported(module, name));
      return {
        origins: new Map(graph.exportsOf(module).map(({ binding }) => [binding.name, originOf(binding.name)])),
        originOf,
        isCommonJs: module.isCommonJs ?? false,
        doubt: [...graph.passedOnBy(module)].map(doubtOf).find(Boolean),
        broken: [...reached.values()].find(({ doubt }) => doubt === SYNTAX_ERROR)?.path,
      };
    });
  }

  private moduleAt(path: string): Promise<LinkedModule> {
    return remember(this.modules, path, async () => {
      const record = (await this.read(path)) ?? UNREADABLE;
      const targets = new Map<string, SubpathSources>();
      for (const from of new Set([...record.exports, ...record.imports].flatMap((binding) => binding.from ?? [])))
        targets.set(from, await this.resolve(path, from));
      return { ...record, path, targets };
    });
  }
}
