// What a change did to files, declarations and regions. Each is read and paired when it is first asked for.
import type { Project } from '../../config/project.ts';
import { languageOf } from '../../languages/index.ts';
import { inBatches } from '../../queries/batches.ts';
import { kindOf, textOf } from '../../queries/files.ts';
import { catalogOf } from '../../queries/samples.ts';
import type { EarlierView, View } from '../../queries/view.ts';
import { excerptOfFile, regionNames } from '../../samples/cut-file.ts';
import type { Catalog, NamedFile } from '../../samples/inputs.ts';
import { suffixOf } from '../../samples/names.ts';
import type { Sample } from '../../samples/source.ts';
import { isDiagnostic } from '../../shared/diagnostic.ts';
import { memoized, remember } from '../../shared/groups.ts';
import { once } from '../../shared/once.ts';
import { bodyText, identityOf } from './namesakes.ts';
import { withoutIndents, type Pairing, type Tracked } from './pairing.ts';
import { pairFiles, pairParts, type FilePart } from './successors.ts';

export interface TrackedSample extends FilePart {
  readonly sample: Sample;
}

export interface SampleChange {
  /** The samples of the changed files. */
  readonly pairs: Pairing<TrackedSample>;
  /** Those of them that there are now. */
  readonly current: readonly Sample[];
  /** `undefined` for an old sample whose file did not change. */
  tracked(sample: Sample): TrackedSample | undefined;
  /** Whether no file has a sample in this one's place, with its name, any more. */
  isRemoved(old: Sample): boolean;
  /** The changed files that now have a syntax error. */
  readonly broken: ReadonlySet<string>;
}

/** What marks the head of a parameterised test in pytest, Jest, Vitest, JUnit, xUnit, NUnit and rstest. */
const HAS_TABLE = /parametrize|\.(?:each|for)\b|@\w+Source\b|\[\s*(?:\w+Data|TestCase\w*|case)\b/;

function tableOf({ source, declaration }: Sample): string {
  const head = source.text.slice(declaration.start, declaration.body?.start ?? declaration.start);
  return HAS_TABLE.test(head) ? head.replaceAll(declaration.name, '').replace(/\s+/g, '') : '';
}

function trackSample(sample: Sample, suffixes: readonly string[]): TrackedSample {
  const { source, declaration } = sample;
  const body = withoutIndents(bodyText(sample));
  const names = new Set(declaration.kind === 'test' ? [] : [declaration.name, ...declaration.parents]);
  return {
    sample,
    path: source.path,
    name: declaration.name,
    kind: `${source.language.separator} ${declaration.kind}`,
    parents: declaration.parents.join('\0'),
    suffix: suffixOf(sample, suffixes),
    table: tableOf(sample),
    body,
    namelessBody: names.size > 0 ? body.replace(/[\p{L}\p{N}_$]+/gu, (word) => (names.has(word) ? '\0' : word)) : body,
  };
}

const trackRegions = (file: NamedFile): FilePart[] =>
  regionNames(file).flatMap((name) => {
    const cut = excerptOfFile(file, name);
    if (isDiagnostic(cut)) return [];
    const body = withoutIndents(cut.code);
    return { path: file.path, name, kind: 'region', parents: '', suffix: '', table: '', body, namelessBody: body };
  });

const filesOf = memoized<View, Map<string, Promise<NamedFile | undefined>>>(() => new Map());

/** The same object at each call, by which a file's lines and regions are worked out only once. */
export const readFile = (view: View, path: string): Promise<NamedFile | undefined> =>
  remember(filesOf(view), path, async () => {
    const text = await textOf(view, path);
    return typeof text === 'string' ? { path, text } : undefined;
  });

const readFiles = async (view: View, paths: readonly string[]): Promise<NamedFile[]> =>
  (await inBatches('Reading changed files', view, paths, (path) => readFile(view, path))).flatMap((file) => file ?? []);

export class CodeChange {
  private readonly paths: readonly string[];

  constructor(
    readonly now: View,
    readonly earlier: EarlierView,
    private readonly project: Project,
  ) {
    this.paths = [...earlier.changed].filter((path) => !now.projects.isOffLimits(path)).sort();
  }

  readonly files = once(async (): Promise<Pairing<Tracked>> => {
    const onlyIn = async (view: View, other: View): Promise<Tracked[]> => {
      const paths = this.paths.filter((path) => !kindOf(other, path));
      return (await readFiles(view, paths)).map(({ path, text }) => ({ path, name: '', body: withoutIndents(text) }));
    };
    const [removed, added] = await Promise.all([onlyIn(this.earlier, this.now), onlyIn(this.now, this.earlier)]);
    return pairFiles(removed, added);
  });

  readonly regions = once(async (): Promise<Pairing<Tracked>> => {
    const [old, current] = await Promise.all([readFiles(this.earlier, this.paths), readFiles(this.now, this.paths)]);
    return pairParts(old.flatMap(trackRegions), current.flatMap(trackRegions), await this.homes());
  });

  readonly samples = once(async (): Promise<SampleChange> => {
    const sources = this.paths.filter((path) => languageOf(path));
    const catalogIn = (view: View): Promise<Catalog> => catalogOf(view, this.project, sources);
    const [old, current] = await Promise.all([catalogIn(this.earlier), catalogIn(this.now)]);
    const track = (sample: Sample): TrackedSample => trackSample(sample, this.project.suffixes);
    const pairs = pairParts(old.all.map(track), current.all.map(track), await this.homes());
    // Each catalog has samples of its own, but all share the declarations that were parsed for a view's file.
    const byDeclaration = new Map([...pairs.old, ...pairs.current].map((part) => [part.sample.declaration, part]));
    const identities = new Set(current.all.map(identityOf));
    return {
      pairs,
      current: current.all,
      tracked: ({ declaration }) => byDeclaration.get(declaration),
      isRemoved: (sample) => byDeclaration.has(sample.declaration) && !identities.has(identityOf(sample)),
      broken: new Set(current.sources.filter(({ parseErrors }) => parseErrors.length > 0).map(({ path }) => path)),
    };
  });

  isNew(path: string): boolean {
    return kindOf(this.earlier, path) === undefined;
  }

  /** Returns a function that gives the path which an old file has now. */
  private async homes(): Promise<(path: string) => string> {
    const files = await this.files();
    return (path) => files.successorOf(files.oldAt(path))?.path ?? path;
  }
}
