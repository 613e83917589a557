import type { SourceLink } from '../../config/config.ts';
import { findElements, parsePom, propertiesOf, withProperties } from '../../packages/pom.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { folderOf, joinPath, leavesRoot } from '../../shared/paths.ts';
import { notImported, type ImportedBuild } from './settings.ts';

/** The source links of Dokka's Maven plugin. */
export function importMaven(path: string, text: string): ImportedBuild {
  const pom = parsePom(text.includes('dokka') ? text : '');
  const properties = new Map([...propertiesOf(pom), ['basedir', '.'], ['project.basedir', '.']]);
  const [sourceLinks, diagnostics]: [SourceLink[], Diagnostic[]] = [[], []];
  for (const link of findElements(pom, /^sourceLinks$/).flatMap((list) => findElements(list, /^(link|sourceLink)$/))) {
    const [dir = '.', url, suffix] = [/^(path|dir)$/, /^url$/, /^(line|url)Suffix$/].map((names) => {
      const [part] = findElements(link, names);
      return part && withProperties(part.text, properties);
    });
    const folder = joinPath(folderOf(path), dir);
    if (url && !`${dir}${url}${suffix}`.includes('${') && !leavesRoot(dir.startsWith('/') ? dir : folder))
      sourceLinks.push({ dir: folder, url, ...(suffix !== '#L' && { suffix }) });
    else diagnostics.push(notImported(path, text, link.start, "Dokka's source link", '"sourceLinks"'));
  }
  return { blocks: [], sourceLinks, diagnostics };
}
