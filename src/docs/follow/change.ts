import type { Project } from '../../config/project.ts';
import { inBatches } from '../../queries/batches.ts';
import { kindOf, textOf } from '../../queries/files.ts';
import { catalogOf } from '../../queries/samples.ts';
import type { EarlierView, View } from '../../queries/view.ts';
import { languageOf } from '../../languages/index.ts';
import type { NamedFile } from '../../samples/inputs.ts';
import type { Sample } from '../../samples/source.ts';
import { once } from '../../shared/once.ts';
import { identityOf } from './namesakes.ts';

export interface SampleChange {
  /** Every sample of the changed files, as they are now. */
  readonly current: readonly Sample[];
  readonly added: readonly Sample[];
  readonly removed: readonly Sample[];
  /** The changed files that now have a syntax error. */
  readonly broken: ReadonlySet<string>;
  /** The endings that make samples a group. */
  readonly suffixes: readonly string[];
}

/** What a change added and took away. Each part is read when it is first asked for. */
export class Change {
  private readonly paths: readonly string[];

  constructor(
    readonly now: View,
    readonly earlier: EarlierView,
    private readonly project: Project,
  ) {
    this.paths = [...earlier.changed].filter((path) => !now.projects.isOffLimits(path)).sort();
  }

  readonly samples = once(async (): Promise<SampleChange> => {
    const sources = this.paths.filter((path) => languageOf(path));
    const [{ all: current, sources: files }, { all: old }] = await Promise.all([
      catalogOf(this.now, this.project, sources),
      catalogOf(this.earlier, this.project, sources),
    ]);
    const broken = new Set(files.filter(({ parseErrors }) => parseErrors.length > 0).map(({ path }) => path));
    const lacking = (some: readonly Sample[], others: readonly Sample[]): Sample[] => {
      const known = new Set(others.map(identityOf));
      return some.filter((sample) => !known.has(identityOf(sample)));
    };
    return {
      current,
      added: lacking(current, old),
      removed: lacking(old, current),
      broken,
      suffixes: this.project.suffixes,
    };
  });

  /** The changed text files, as they are now. */
  readonly files = once(async (): Promise<NamedFile[]> => {
    const read = await inBatches('Reading changed files', this.now, this.paths, async (path) => {
      const text = await textOf(this.now, path);
      return typeof text === 'string' ? [{ path, text }] : [];
    });
    return read.flat();
  });

  isNew(path: string): boolean {
    return kindOf(this.earlier, path) === undefined;
  }

  async oldText(path: string): Promise<string | undefined> {
    const text = await textOf(this.earlier, path);
    return typeof text === 'string' ? text : undefined;
  }
}
