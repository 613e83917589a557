// The modules of a Gradle or Maven build, read from the text of its files. No build script is run.
import { groupBy } from '../shared/groups.ts';
import { folderOf, isUnder, joinPath, leavesRoot, nameOf } from '../shared/paths.ts';
import type { BuildFiles } from './files.ts';
import { readGradleSettings } from './gradle/settings.ts';
import { tokensOf } from './gradle/tokens.ts';

export interface JvmModule {
  readonly name: string;
  readonly folder: string;
  /** `undefined` if the build's text does not show whether the module is published. */
  readonly isPublished: boolean | undefined;
  /** True for a folder that has a build script, but that Gradle's settings do not include. */
  readonly isOutside?: boolean;
}

export interface JvmBuild {
  /** The name that the build gives itself. */
  readonly name: string | undefined;
  /** The modules below the build's own folder. */
  readonly modules: readonly JvmModule[];
}

const withoutComments = (script: string, isGroovy: boolean): string =>
  tokensOf(script, isGroovy)
    .map(({ text, start }, i, all) => (start === all[i - 1]?.end ? text : ` ${text}`))
    .join('');

/** A publishing plugin, a convention plugin that is named after publishing, or the block that configures one. */
const PUBLISHES =
  /`maven-publish`|\b(?:id|plugin|alias|from)\b[ :=(]*["']?[\w./$-]*publi(?:sh|cation)[\w.-]*(?![\w.-]*["')]*\s+apply\W+false)|\b(?:publishing|mavenPublishing)\s*\{/i;

/** The root script applies the publishing plugin to every module, with no condition in between. */
const PUBLISHES_ALL = /\b(?:subprojects|allprojects)\s*\{[^{}]*maven-publish/;

async function readGradleBuild(files: BuildFiles, root: string): Promise<JvmBuild> {
  const codeOf = async (path: string): Promise<string> =>
    withoutComments(await files.text(path), !path.endsWith('.kts'));
  const kotlinSettings = await files.text(joinPath(root, 'settings.gradle.kts'));
  const settings = kotlinSettings || (await files.text(joinPath(root, 'settings.gradle')));
  const { name, projects: included, isComputed } = readGradleSettings(settings, !kotlinSettings, root);
  const scripts = files.paths(root, ['**/*.gradle', '**/*.gradle.kts'], ['.gradle', '.kts']).filter(files.exists);
  const scriptsByFolder = groupBy(scripts, folderOf);
  const codeIn = async (folder: string): Promise<string> =>
    (await Promise.all((scriptsByFolder.get(folder) ?? []).map(codeOf))).join('\n');
  const foldersWith = (start: string): string[] =>
    scripts.filter((path) => nameOf(path).startsWith(start)).map(folderOf);

  const outside = new Set<string>();
  // Settings may include modules through functions or loops. Then every other folder with a build script counts too.
  const isListComplete = included.size > 0 && !isComputed;
  const separateBuilds = foldersWith('settings.').filter((folder) => folder !== root);
  for (const folder of foldersWith('build.gradle')) {
    if (included.has(folder) || /(^|\/)(src|buildSrc)(\/|$)/.test(folder.slice(root.length))) continue;
    const isSeparate = settings.trim() !== '' && separateBuilds.some((other) => isUnder(folder, other));
    if (isSeparate || isListComplete) outside.add(folder);
    included.set(folder, nameOf(folder));
  }
  included.delete(root);
  if (included.size === 0) return { name, modules: [] };

  // Kotlin's binary compatibility validator keeps a dump of each published module's API.
  const dumps = files.paths(root, ['**/api/**'], ['.api']).filter(files.exists);
  const publishesAll = PUBLISHES_ALL.test(await codeIn(root));
  const modules = [...included]
    .filter(([folder]) => !leavesRoot(folder))
    .map(async ([folder, name]) => {
      const hasDump = dumps.some((path) => isUnder(path, joinPath(folder, 'api')));
      const isPublished = PUBLISHES.test(await codeIn(folder)) || (publishesAll && !outside.has(folder)) || hasDump;
      return { name, folder, isPublished: isPublished || undefined, ...(outside.has(folder) && { isOutside: true }) };
    });
  return { name, modules: await Promise.all(modules) };
}

/** The build whose settings file or root POM is in a folder. It has no modules if there is no such file. */
export async function readJvmBuild(files: BuildFiles, folder: string): Promise<JvmBuild> {
  const gradle = await readGradleBuild(files, folder);
  // The XML parser loads only for a build that has a POM.
  if ((await files.text(joinPath(folder, 'pom.xml'))) === '') return gradle;
  const maven = await (await import('./maven.ts')).readMavenBuild(files, folder);
  return { name: gradle.name ?? maven.name, modules: (maven.modules.length > 0 ? maven : gradle).modules };
}

/** The innermost module whose folder holds a path. */
export const moduleContaining = <T extends { readonly folder: string }>(
  modules: readonly T[],
  path: string,
): T | undefined =>
  modules.filter(({ folder }) => isUnder(path, folder)).sort((a, b) => b.folder.length - a.folder.length)[0];
