// The modules of a Maven reactor, and which of them are deployed, read from the POMs.
import { isUnder, joinPath, leavesRoot, nameOf } from '../shared/paths.ts';
import type { BuildFiles } from './files.ts';
import {
  elementsAt,
  findElements,
  modulesListedBy,
  parsePom,
  propertiesOf,
  textAt,
  withProperties,
  type PomElement,
} from './pom.ts';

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
const SKIP_PROPERTIES = ['skipPublishing', 'skipNexusStagingDeployMojo'];

const isOtherDeployer = (plugin: PomElement): boolean =>
  /^(central-publishing|nexus-staging)-maven-plugin$/.test(textAt(plugin, 'artifactId') ?? '');

/** How a POM deploys itself, or with `forModules` what its modules inherit. */
function deploymentOf(pom: PomElement, parent: Deployment, forModules: boolean): Deployment {
  const pluginsOutside = (section: string): PomElement[] =>
    findElements(pom, /^plugin$/, section).filter((plugin) => !forModules || textAt(plugin, 'inherited') !== 'false');
  const properties = new Map([...parent.properties, ...propertiesOf(pom)]);
  let { skip } = parent;
  for (const plugin of pluginsOutside('profiles')) {
    if (textAt(plugin, 'artifactId') === 'maven-deploy-plugin') skip = findElements(plugin, /^skip$/)[0]?.text || skip;
    for (const { name, text } of findElements(plugin, /^skip\w/))
      if (SKIP_PROPERTIES.includes(name) && text !== `\${${name}}`) properties.set(name, text);
  }
  // Releases are often made with a profile, so a deployer in one counts.
  const hasOtherDeployer = parent.hasOtherDeployer || pluginsOutside('pluginManagement').some(isOtherDeployer);
  return { properties, skip, hasOtherDeployer };
}

function isSkipped({ properties, skip, hasOtherDeployer }: Deployment, isSkipOwn: boolean): boolean {
  const isTrue = (value = ''): boolean => withProperties(value, properties) === 'true';
  // A module that asks not to be deployed means it, whichever plugin deploys the others.
  return (
    SKIP_PROPERTIES.some((name) => isTrue(properties.get(name))) || (isTrue(skip) && (isSkipOwn || !hasOtherDeployer))
  );
}

export async function readMavenBuild(files: BuildFiles, root: string): Promise<MavenBuild> {
  const modules: MavenBuild['modules'][number][] = [];
  const seen = new Set([root]);
  async function visit(folder: string, lister: Deployment): Promise<string | undefined> {
    const pom = parsePom(await files.text(joinPath(folder, 'pom.xml')));
    const name = /^[\w.-]+$/.exec(textAt(pom, 'artifactId') ?? '')?.[0];
    // A module inherits only from the POM that it names as its parent, which is taken to be the one that lists it.
    const parent = elementsAt(pom, 'parent').length > 0 ? lister : DEFAULTS;
    const namesDeployer = findElements(pom, /^plugin$/).some(isOtherDeployer);
    const isSkipOwn = !isSkipped({ ...parent, hasOtherDeployer: false }, false) && !namesDeployer;
    const isPublished = !isSkipped(deploymentOf(pom, parent, false), isSkipOwn);
    if (folder !== root) modules.push({ name: name ?? nameOf(folder), folder, isPublished });
    for (const written of modulesListedBy(pom)) {
      const inner = joinPath(folder, written);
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
