import { listOf } from '../../config/config.ts';
import { unmatchedGlob, type Project } from '../../config/project.ts';
import { packagesOf } from '../../queries/packages.ts';
import type { View } from '../../queries/view.ts';
import { moduleContaining } from '../../packages/jvm-modules.ts';
import { warningAt, type Diagnostic } from '../../shared/diagnostic.ts';
import { folderOf } from '../../shared/paths.ts';
import type { Declaration } from '../code/declaration.ts';
import type { LinkedFile } from '../code/exports.ts';
import { CODE_EXTENSIONS } from '../code/index.ts';
import type { ModuleInput } from '../model/node.ts';
import { sourceSetOf } from '../sources.ts';
import { CodeFiles } from './code-files.ts';
import { findLayout, isScript, type ModuleLayout, type PassedOver } from './layout.ts';
import { filesMatching } from './sources.ts';

/** Warns of each `export *` whose file is missing, because its names cannot be listed. */
const unresolvedExportWarnings = ({ path, exports = [], importedPaths }: LinkedFile): Diagnostic[] =>
  exports
    .filter(({ name, from = '' }) => name === '*' && from.startsWith('.') && !importedPaths?.has(from))
    .map(({ from, line = 1 }) => {
      const cause = `"${from}" leads to no source file, so the reference lacks what it exports`;
      const remedy = 'check the path, and that git does not ignore the file';
      return warningAt(path, { code: 'unresolved-export', line, cause, remedy });
    });

function idleGlobs(view: View, project: Project): Diagnostic[] {
  return (['sources', 'entryPoints', 'includes'] as const).flatMap((key) => {
    const [extensions, noun] = key === 'includes' ? [undefined, 'file'] : [CODE_EXTENSIONS, 'source file'];
    return listOf(project.config.api?.[key])
      .filter((glob) => !glob.startsWith('!') && filesMatching(view, project, glob, extensions).length === 0)
      .map((glob) => unmatchedGlob(project, ['api', key], glob, noun));
  });
}

/** Marks the files whose package a module-info.java does not export. */
function markUnexported(files: readonly LinkedFile[]): LinkedFile[] {
  const descriptors = files
    .filter(({ exportedPackages }) => exportedPackages)
    .map(({ path, buildModule, exportedPackages }) => ({
      // A descriptor in `src/main/java9` also rules `src/main/java` and `src/main/kotlin`.
      folder: /^(.*?)(?:^|\/)src\//.exec(path)?.[1] ?? buildModule?.folder ?? folderOf(path),
      buildModule,
      exported: exportedPackages!,
    }));
  return files.map((file) => {
    // Code that is shared with other platforms is public there, whatever the JVM's descriptor says.
    const isJvmOnly = file.dialect === 'java' || (file.dialect === 'kotlin' && /^(main|jvm)$/.test(sourceSetOf(file)));
    const near = descriptors.filter(({ buildModule }) => buildModule === file.buildModule);
    const folder = isJvmOnly ? moduleContaining(near, file.path)?.folder : undefined;
    const isExported = near.some(
      (descriptor) => descriptor.folder === folder && descriptor.exported.includes(file.namespace),
    );
    return folder === undefined || isExported ? file : { ...file, isUnexported: true };
  });
}

const isPublic = ({ visibility }: Declaration): boolean => visibility === 'public';

function unexportedPackages(files: readonly LinkedFile[]): PassedOver[] {
  const hidden = files.filter(({ isUnexported, declarations }) => isUnexported && declarations.some(isPublic));
  const names = new Set(hidden.map(({ namespace }) => namespace));
  return [...names].map((name) => ({ name: `package ${name}`, reason: 'module-info.java does not export it' }));
}

export interface LoadedModule extends ModuleInput, Pick<ModuleLayout, 'project' | 'passedOver'> {
  readonly diagnostics: readonly Diagnostic[];
}

/** The code model of each project. An import of one's package name from another leads to its entry point. */
export async function loadModules(view: View, projects: readonly Project[]): Promise<LoadedModule[]> {
  const packages = packagesOf(view);
  const layouts = await Promise.all(projects.map((project) => findLayout(view, project, packages)));
  const specifiers = new Map(layouts.flatMap((layout) => [...layout.specifiers]));
  const modules: LoadedModule[] = [];
  for (const layout of layouts) {
    const { project, name, sources, entryPoints, buildModules } = layout;
    const reader = new CodeFiles(view, packages, specifiers);
    const others = new Set(layouts.flatMap((other) => (other.project === project ? [] : other.sources)));
    const own = new Set(sources);
    const starts = [...sources.filter((path) => !isScript(path)), ...entryPoints.values()];
    const read = await reader.withImports(starts, (path) => own.has(path) || !others.has(path));
    const inBuildModule = (file: LinkedFile): LinkedFile =>
      isScript(file.path) ? file : { ...file, buildModule: moduleContaining(buildModules, file.path) };
    const files = markUnexported(read.map(inBuildModule));
    const config = project.config.api ?? {};
    modules.push({
      ...layout,
      name: modules.some((other) => other.name === name) ? project.folder : name,
      config,
      files,
      passedOver: [...layout.passedOver, ...(config.visibility?.includes('internal') ? [] : unexportedPackages(files))],
      diagnostics: [...idleGlobs(view, project), ...reader.diagnostics, ...files.flatMap(unresolvedExportWarnings)],
    });
  }
  return modules;
}
