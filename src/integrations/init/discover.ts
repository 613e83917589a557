import type { Config } from '../../config/config.ts';
import { renderDocs, samplesShown } from '../../docs/render.ts';
import { filesUnder, pathsIn, SOURCE_EXTENSIONS } from '../../queries/file-sets.ts';
import { searchFiles } from '../../queries/search.ts';
import type { View } from '../../queries/view.ts';
import { WordFilter } from '../../queries/word-filter.ts';
import { extensionOf, folderOf, leavesRoot, outermostOf, pathFrom } from '../../shared/paths.ts';
import { escapeGlob } from '../gradle/import.ts';

/** Past this many folders, the default of every source file says it better. */
const MOST_FOLDERS = 8;

const TEST_FOLDER = /^(?:.*?\/)??(?:tests?|__tests__|specs?|samples?|examples?|[a-z]\w*Test)(?=\/)/;

/** Tests that lie beside the code are known by their names, so that a new package needs no new glob. */
const TEST_FILES = [
  { name: /\.(test|spec)\.[cm]?[jt]sx?$/, glob: '**/*.{test,spec}.*' },
  { name: /_test\.go$/, glob: '**/*_test.go' },
  { name: /(^|\/)test_[^/]*\.py$/, glob: '**/test_*.py' },
];

const globOfTest = (path: string): string | undefined =>
  TEST_FOLDER.test(path) || leavesRoot(path) ? undefined : TEST_FILES.find(({ name }) => name.test(path))?.glob;

/** `undefined` where the default says it as well. */
function globsOver(paths: readonly string[]): string[] | undefined {
  const others = paths.filter((path) => !globOfTest(path));
  const outermost = outermostOf(others.map((path) => TEST_FOLDER.exec(path)?.[0] ?? folderOf(path))).sort();
  if (paths.length === 0 || outermost[0] === '') return undefined;
  if (outermost.length > MOST_FOLDERS && !outermost.some(leavesRoot)) return undefined;
  const byName = new Set(paths.flatMap((path) => globOfTest(path) ?? []));
  return [...outermost.map((home) => `${escapeGlob(home)}/**`), ...[...byName].sort()];
}

/** The config of a folder whose build says nothing: every doc, and the places that hold tests or samples. */
export async function discover(view: View, folder: string, docs: readonly string[]): Promise<Config> {
  const sources = filesUnder(folder, SOURCE_EXTENSIONS);
  const wanted = new WordFilter();
  wanted.addName('SampleStart');
  const blocks = (await renderDocs(view, docs)).flatMap((doc) => doc.blocks);
  const shown = blocks.flatMap(samplesShown).map(({ source }) => source.path);
  const used = [...(await searchFiles(view, sources, wanted)).paths, ...shown].map((path) => pathFrom(folder, path));
  const tests = pathsIn(view, sources)
    .map((path) => pathFrom(folder, path))
    .filter((path) => TEST_FOLDER.test(path) || globOfTest(path));
  return {
    docs: [`**/*.{${[...new Set(['md', 'mdx', ...docs.map((doc) => extensionOf(doc).slice(1))])].join(',')}}`],
    samples: globsOver([...used, ...tests]),
  };
}
