// The modules of a Gradle or Maven build. A package may span several of them, and has one page for all, so a build
// module does not own its declarations: it is a node beside the packages, which each declaration points to.
import { groupBy } from '../../shared/groups.ts';
import { moduleOf, type Node } from './node.ts';

/** Adds a node for each build module that has something to show. A build with only one needs none. */
export function addBuildModules(module: Node): void {
  const declarations = module.members.flatMap(({ members }) => members.filter(({ isShown }) => isShown));
  const byModule = groupBy(declarations, ({ file }) => file!.buildModule);
  if (byModule.size < 2) return;
  for (const [buildModule, own] of byModule) {
    if (!buildModule) continue;
    const node = module.addMember('module', buildModule.name);
    node.isShown = node.isSecondary = true;
    module.model.buildModules.set(buildModule, node);
    for (const declaration of own) declaration.link('declaredIn', node);
  }
}

/** The node of the build module that declares a node or the type around it, if the build has several. */
export const buildModuleOf = (node: Node): Node | undefined =>
  node.owner?.declaration ? buildModuleOf(node.owner) : node.links('declaredIn')[0];

export const isBuildModule = (node: Node): boolean => node.kind === 'module' && moduleOf(node) !== node;
