// The exports of scripts, for callers that have not read the scripts yet.
import type { SubpathSources } from '../packages/subpaths.ts';
import { cached, remember } from '../shared/groups.ts';
import { SYNTAX_ERROR, WHOLE_MODULE, type ModuleRecord } from './binding.ts';
import { ExportGraph, keyOfOrigin, starsOf } from './graph.ts';

interface LinkedModule extends ModuleRecord {
  readonly path: string;
  readonly targets: ReadonlyMap<string, SubpathSources>;
}

export interface ExportedNames {
  readonly names: ReadonlySet<string>;
  readonly isCommonJs: boolean;
  /** Why there may be more names, as a phrase that follows "because". */
  readonly doubt?: string;
}

export interface ExportOrigins {
  /** For each name and for `WHOLE_MODULE`, a text that is the same for all names of one thing. */
  readonly origins: ReadonlyMap<string, string>;
  /** A script on the way that does not parse. */
  readonly broken?: string;
}

type Question<T> = (graph: ExportGraph<LinkedModule>, reached: ReadonlyMap<string, LinkedModule>) => T;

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
  private readonly names = new Map<string, Promise<ExportedNames>>();

  constructor(
    private readonly read: (path: string) => Promise<ModuleRecord | undefined>,
    private readonly resolve: (importer: string, specifier: string) => Promise<SubpathSources>,
  ) {}

  /** All that any of the sources exports. */
  namesOf(sources: readonly string[]): Promise<ExportedNames> {
    return remember(this.names, sources.join('\0'), () =>
      this.ask(sources, (graph, reached) => {
        const modules = sources.map((source) => reached.get(source)!);
        return {
          names: new Set(modules.flatMap((module) => graph.exportsOf(module)).map(({ binding }) => binding.name)),
          isCommonJs: modules.some(({ isCommonJs }) => isCommonJs),
          doubt: modules.flatMap((module) => graph.passedOnBy(module).map(doubtOf)).find(Boolean),
        };
      }),
    );
  }

  readonly originsOf = cached((path: string): Promise<ExportOrigins> =>
    this.ask([path], (graph, reached) => {
      const module = reached.get(path)!;
      const names = [WHOLE_MODULE, ...graph.exportsOf(module).map(({ binding }) => binding.name)];
      return {
        origins: new Map(names.map((name) => [name, keyOfOrigin(graph.exported(module, name))])),
        broken: [...reached.values()].find(({ doubt }) => doubt === SYNTAX_ERROR)?.path,
      };
    }),
  );

  /** The origin of any name, even of one that is not known to be exported. */
  originOf(path: string, name: string): Promise<string> {
    return this.ask([path], (graph, reached) => keyOfOrigin(graph.exported(reached.get(path)!, name)));
  }

  /** The graph cannot wait for a read. So a question is asked again with the scripts that it missed, until it misses none. */
  private async ask<T>(paths: readonly string[], question: Question<T>): Promise<T> {
    const reached = new Map<string, LinkedModule>();
    const missed = new Set(paths);
    const targetsOf = ({ targets }: LinkedModule, from: string): LinkedModule[] => {
      const { sources } = targets.get(from)!;
      for (const source of sources) if (!reached.has(source)) missed.add(source);
      return sources.flatMap((source) => reached.get(source) ?? []);
    };
    for (;;) {
      for (const path of missed) reached.set(path, await this.moduleAt(path));
      missed.clear();
      const answer = question(new ExportGraph(targetsOf), reached);
      if (missed.size === 0) return answer;
    }
  }

  private readonly moduleAt = cached(async (path: string): Promise<LinkedModule> => {
    const record = (await this.read(path)) ?? UNREADABLE;
    const targets = new Map<string, SubpathSources>();
    for (const from of new Set([...record.exports, ...record.imports].flatMap((binding) => binding.from ?? [])))
      targets.set(from, await this.resolve(path, from));
    return { ...record, path, targets };
  });
}
