// Works out the paths that can affect a doc, for the hook script's gate. They may be too many, but never too few.
import micromatch from 'micromatch';
import { filesIncludedByComments } from '../api/index.ts';
import type { Glob } from '../config/globs.ts';
import { isCode } from '../config/imports.ts';
import { apiFolderOf, MARKDOWN_EXTENSIONS, type Project } from '../config/project.ts';
import type { Plan } from '../docs/plan.ts';
import type { Gate, PassedIndex } from '../git/gate.ts';
import { inAnyCase, literal } from '../git/pathspecs.ts';
import { namedByDocs, type Named } from '../queries/named.ts';
import { PACKAGE_EXTENSIONS } from '../queries/package-files.ts';
import type { View, Views } from '../queries/view.ts';
import { LANGUAGES } from '../languages/index.ts';
import { isError, type Diagnostic } from '../shared/diagnostic.ts';
import { extensionOf, folderOf, leavesRoot } from '../shared/paths.ts';
import type { Selection } from './select.ts';

/** Git tries every pathspec on every file, so past this many, paths are widened to their kind. */
const MOST_PATHSPECS = 40;

/** Configs, the marks of generated folders, and attributes, wherever they are. */
const SETTINGS = ['*korro*', '*package.json', '*.gitattributes'];

const SOURCE_EXTENSIONS = LANGUAGES.flatMap(({ extensions }) => extensions);
const DOC_EXTENSIONS = MARKDOWN_EXTENSIONS.map((extension) => `.${extension}`);

const ofKind = (extension: string): string => inAnyCase(`*${extension}`);

/** Git's `*` also matches slashes, so a glob with its `**` taken out matches all that it did. */
function pathspecsOf(globs: readonly Glob[], extensions: readonly string[]): string[] {
  const included = globs.filter(({ excludes }) => !excludes);
  const specs = included.flatMap(({ base, pattern }) => {
    const patterns = pattern.includes('{') ? micromatch.braces(pattern, { expand: true }) : [pattern];
    const isPlain =
      patterns.every((one) => /^[\w*?./ -]*$/.test(one) && !/(?:^|\/)\.\.?(?:\/|$)/.test(one)) && !/[*?[\\]/.test(base);
    if (base !== '' && (pattern === '' || !isPlain)) return literal(base);
    if (!isPlain || patterns.some((one) => base === '' && /^[*/]*$/.test(one))) return extensions.map(ofKind);
    const loose = (one: string): string => one.replace(/\/\*\*$|\*\*\/?|\?/g, '*').replace(/\*+/g, '*');
    return patterns.map((one) => inAnyCase(`${base && `${base}/`}${loose(one)}`));
  });
  return specs.length > MOST_PATHSPECS ? extensions.map(ofKind) : specs;
}

/** `undefined` if a path leads through a symlink, and so may lead anywhere. */
function pathspecsOfFiles({ snapshot }: View, paths: readonly string[]): string[] | undefined {
  const specs = new Set<string>();
  const isMany = paths.length > MOST_PATHSPECS;
  for (const path of paths.filter((one) => one !== '' && !leavesRoot(one))) {
    if (snapshot.kindOf(path) === 'file')
      specs.add(isMany && /^\.\w+$/.test(extensionOf(path)) ? ofKind(extensionOf(path)) : literal(path));
    // A missing file may come as itself, or by way of a symlink in place of one of its folders.
    for (let above = path; above !== '' && snapshot.kindOf(path) !== 'file'; above = folderOf(above)) {
      if (snapshot.kindOf(above) === 'symlink') return undefined;
      specs.add(literal(above));
    }
  }
  return [...specs];
}

/** A commit that was stopped has not passed, and a config that is not staged is worth a warning at every commit. */
export const stopsGate = (diagnostic: Diagnostic): boolean =>
  isError(diagnostic) || diagnostic.code === 'config-not-staged';

/** For a commit whose plan has been applied. */
export const passedIndexOf = ({ now, earlier: [head] }: Views, { edits }: Plan): PassedIndex => ({
  head: head!.snapshot.listing,
  index: now.snapshot.listing,
  staged: head!.changed,
  edits,
});

/** `known` is given where the view holds only some of the docs. */
export async function gateOf(view: View, { docs, apiProjects }: Selection, known?: Named): Promise<Gate | undefined> {
  const projects = view.projects.all;
  if (projects.some(({ diagnostics }) => diagnostics.length > 0)) return undefined;
  const named = await namedByDocs(view, docs, known);
  const withApi = projects.filter(
    (project) => named.apiFolders.includes(project.folder) || apiProjects.includes(project),
  );
  const included = await Promise.all(withApi.map((project) => filesIncludedByComments(view, project)));
  const configs = projects.flatMap(({ configFiles }) => [...configFiles.keys()]);
  const files = pathspecsOfFiles(view, [...new Set([...named.files, ...included.flat()])]);
  if (!files) return undefined;
  const isVerified = projects.some(({ config }) => config.verify?.hook);
  const verified = isVerified ? (await import('../verify/inputs.ts')).VERIFIED_EXTENSIONS : [];
  const readsPackages = named.readsPackages || withApi.length > 0 || isVerified;
  const ownOf = (project: Project): string[] => [
    ...pathspecsOf(project.docs, DOC_EXTENSIONS),
    ...pathspecsOf(project.samples, SOURCE_EXTENSIONS),
    ...project.outputs.map(literal),
  ];
  const pathspecs = [
    ...SETTINGS,
    ...configs.filter((path) => !leavesRoot(path) && !path.includes('korro')).map(literal),
    ...files,
    ...projects.flatMap(ownOf),
    ...apiProjects.map((project) => literal(apiFolderOf(project))),
    ...(readsPackages ? [...SOURCE_EXTENSIONS, ...DOC_EXTENSIONS, ...PACKAGE_EXTENSIONS, ...verified].map(ofKind) : []),
  ];
  const runsCode = configs.some(isCode);
  const watched = configs.filter((path) => runsCode || view.snapshot.kindOf(path) !== 'file');
  return { pathspecs: [...new Set(pathspecs)], watched };
}
