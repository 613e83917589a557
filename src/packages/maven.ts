// The modules of a Maven reactor, and which of them are deployed, read from the text of the POMs.
import { isUnder, joinPath, leavesRoot, nameOf } from '../shared/paths.ts';
import type { BuildFiles } from './files.ts';

export interface MavenBuild {
  readonly name: string | undefined;
  readonly modules: readonly { readonly name: string; readonly folder: string; readonly isPublished: boolean }[];
}

/** What a POM passes on to its modules. */
interface Deployment {
  readonly properties: ReadonlyMap<string, string>;
  /** The `skip` of maven-deploy-plugin, which may name a property. */
  readonly skip: string;
  /** True if a plugin deploys in place of maven-deploy-plugin. */
  readonly hasOtherDeployer: boolean;
}

const DEFAULTS: Deployment = { properties: new Map(), skip: '${maven.deploy.skip}', hasOtherDeployer: false };
const OTHER_DEPLOYER = />(central-publishing|nexus-staging)-maven-plugin</;
const SKIP_PROPERTIES = ['skipPublishing', 'skipNexusStagingDeployMojo'];

const without = (tags: string, xml: string): string => xml.replace(new RegExp(`<(${tags})>[^]*?</\\1>`, 'g'), '');
const pluginsIn = (xml: string): string[] => xml.match(/<plugin>[^]*?<\/plugin>/g) ?? [];
const artifactIdOf = (pom: string): string | undefined =>
  /<artifactId>([\w.-]+)</.exec(without('parent|dependencies|build', pom))?.[1];

/** How a POM deploys itself, or with `forModules` what its modules inherit. */
function deploymentOf(pom: string, parent: Deployment, forModules: boolean): Deployment {
  const settings = without('profiles', pom);
  const applies = (plugin: string): boolean => !forModules || !/<inherited>\s*false/.test(plugin);
  const own = (/<properties>([^]*?)<\/properties>/.exec(settings)?.[1] ?? '').matchAll(/<([\w.-]+)>([^<]*)</g);
  const properties = new Map(parent.properties);
  for (const [, name, value] of own) properties.set(name!, value!.trim());
  let { skip } = parent;
  for (const plugin of pluginsIn(settings).filter(applies)) {
    if (plugin.includes('>maven-deploy-plugin<')) skip = /<skip>\s*([^<\s]+)/.exec(plugin)?.[1] ?? skip;
    for (const [, name, value] of plugin.matchAll(/<(skipPublishing|skipNexusStagingDeployMojo)>\s*([^<\s]+)/g))
      if (value !== `\${${name}}`) properties.set(name!, value!);
  }
  // Releases are often made with a profile, so a deployer in one counts.
  const deployers = pluginsIn(without('pluginManagement', pom)).filter((plugin) => OTHER_DEPLOYER.test(plugin));
  return { properties, skip, hasOtherDeployer: parent.hasOtherDeployer || deployers.some(applies) };
}

function isSkipped({ properties, skip, hasOtherDeployer }: Deployment, isSkipOwn: boolean): boolean {
  const isTrue = (value = ''): boolean => (properties.get(/^\$\{(.*)\}$/.exec(value)?.[1] ?? '') ?? value) === 'true';
  // A module that asks not to be deployed means it, whichever plugin deploys the others.
  return (
    SKIP_PROPERTIES.some((name) => isTrue(properties.get(name))) || (isTrue(skip) && (isSkipOwn || !hasOtherDeployer))
  );
}

export async function readMavenBuild(files: BuildFiles, root: string): Promise<MavenBuild> {
  const modules: MavenBuild['modules'][number][] = [];
  const seen = new Set([root]);
  async function visit(folder: string, lister: Deployment): Promise<string | undefined> {
    const pom = (await files.text(joinPath(folder, 'pom.xml'))).replace(/<!--[^]*?-->/g, '');
    const name = artifactIdOf(pom);
    // A module inherits only from the POM that it names as its parent, which is taken to be the one that lists it.
    const parent = pom.includes('<parent>') ? lister : DEFAULTS;
    const isSkipOwn = !isSkipped({ ...parent, hasOtherDeployer: false }, false) && !OTHER_DEPLOYER.test(pom);
    const isPublished = !isSkipped(deploymentOf(pom, parent, false), isSkipOwn);
    if (folder !== root) modules.push({ name: name ?? nameOf(folder), folder, isPublished });
    for (const [, written] of pom.matchAll(/<(?:module|subproject)>\s*([^<\s]+)\s*</g)) {
      const inner = joinPath(folder, written!.replace(/\/pom\.xml$/, ''));
      if (seen.has(inner) || !isUnder(inner, root) || leavesRoot(inner)) continue;
      seen.add(inner);
      await visit(inner, deploymentOf(pom, parent, true));
    }
    return name;
  }
  const name = await visit(root, DEFAULTS);
  // A build that deploys nothing is published in a way that its POMs do not show.
  const hasPublished = modules.some(({ isPublished }) => isPublished);
  return { name, modules: hasPublished ? modules : modules.map((module) => ({ ...module, isPublished: true })) };
}
