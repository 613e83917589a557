// The repository's Python modules by their dotted names, from the paths of its files alone.
import { isMainSource } from '../../packages/main-sources.ts';
import { filesUnder, pathsIn } from '../../queries/file-sets.ts';
import { kindOf, textOf } from '../../queries/files.ts';
import type { View } from '../../queries/view.ts';
import { append, remember } from '../../shared/groups.ts';
import { folderOf, joinPath, pathsUnder } from '../../shared/paths.ts';

const MANIFESTS = {
  folder: '',
  globs: ['**/{pyproject.toml,setup.py,setup.cfg}'],
  extensions: ['.toml', '.py', '.cfg'],
};
/** Sources, and the files that a build makes a module from. */
const MODULE_FILES = filesUnder('', '.py .pyi .pyx .pxd .so .pyd .c .cc .cpp .rs .in .j2 .tp'.split(' '));
const SOURCE_FOLDERS = ['', 'src', 'lib', 'python'];

/** In a doc, a module of such a name is the reader's own. */
const GENERIC =
  /^(apps?|api|src|lib|python|core|common|main|models?|config|conf|settings|utils?|tools|scripts|docs?(_src)?|tests?|testing|examples?|benchmarks?|my_?\w+|setup|tasks)$/;

export interface PythonModules {
  /** The .py and .pyi files of each module. A package without `__init__.py`, or a compiled module, has none. */
  readonly files: ReadonlyMap<string, readonly string[]>;
  /** The outermost packages that have an `__init__.py`, and modules that are a project by themselves. */
  readonly tops: ReadonlySet<string>;
  /** The text of the manifests, which name the modules that a build makes. */
  readonly manifests: string;
}

export async function findPythonModules(view: View): Promise<PythonModules> {
  const paths = pathsIn(view, MODULE_FILES);
  const manifests = pathsIn(view, MANIFESTS).filter((path) => isMainSource(path));
  const texts = await Promise.all(manifests.map((path) => textOf(view, path)));
  const text = texts.filter((text) => typeof text === 'string').join('\n');
  const projectNames = new Set(
    [...text.matchAll(/\bname\s*=\s*["']?([\w.-]+)/g)].map(([, name]) => name!.toLowerCase().replaceAll('-', '_')),
  );
  const isFile = (path: string): boolean => kindOf(view, path) !== undefined;
  const isPackage = (folder: string): boolean => isFile(`${folder}/__init__.py`) || isFile(`${folder}/__init__.pyi`);
  const roots = ['', ...manifests.map(folderOf)].flatMap((at) => SOURCE_FOLDERS.map((name) => joinPath(at, name)));
  const [files, tops] = [new Map<string, string[]>(), new Set<string>()];

  for (const root of new Set(roots.filter((folder) => folder === '' || !isPackage(folder))))
    for (const path of pathsUnder(paths, root)) {
      const parts = path.slice(root ? root.length + 1 : 0).split('/');
      parts.push(parts.pop()!.replace(/\..*/, ''));
      const isSource = /\.pyi?$/.test(path);
      if (GENERIC.test(parts[0]!) && !projectNames.has(parts[0]!)) continue;
      if (parts.includes('src') || !parts.every((part) => /^\w+$/.test(part)) || !isFile(path)) continue;
      const depth = parts.findIndex((_, i) => isPackage(joinPath(root, ...parts.slice(0, i + 1))));
      if (depth < 0 && !(parts.length === 1 && isSource && projectNames.has(parts[0]!.toLowerCase()))) continue;
      tops.add(parts.slice(0, Math.max(depth, 0) + 1).join('.'));
      if (parts.at(-1) === '__init__') parts.pop();
      for (let end = 1; end <= parts.length; end++) remember(files, parts.slice(0, end).join('.'), () => []);
      if (isSource) append(files, parts.join('.'), path);
    }
  return { files, tops, manifests: text };
}
