import type { SourceLink } from '../../config/config.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { folderOf, joinPath, leavesRoot } from '../../shared/paths.ts';
import { notImported, type Imported } from './settings.ts';

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const element = (xml: string, names: string): string | undefined =>
  new RegExp(`<(${names})>([^]*?)</\\1>`).exec(xml)?.[2]?.trim();

/** The source links of Dokka's Maven plugin. */
export function importMaven(path: string, text: string): Imported {
  const xml = text.replace(/<!--[^]*?-->/g, (comment) => ' '.repeat(comment.length));
  const properties = new Map([
    ...[...(element(xml, 'properties') ?? '').matchAll(/<([\w.-]+)>([^<]*)</g)].map(
      ([, name, value]) => [name!, value!.trim()] as const,
    ),
    ...['basedir', 'project.basedir'].map((name) => [name, '.'] as const),
  ]);
  const valueOf = (link: string, names: string): string | undefined =>
    element(link, names)
      ?.replace(/\$\{([\w.-]+)\}/g, (whole, name: string) => properties.get(name) ?? whole)
      .replace(/&(amp|lt|gt|quot|apos);/g, (_, name: string) => ENTITIES[name]!);
  const [sourceLinks, diagnostics]: [SourceLink[], Diagnostic[]] = [[], []];
  for (const list of xml.includes('dokka') ? xml.matchAll(/<sourceLinks>[^]*?<\/sourceLinks>/g) : []) {
    for (const { 0: link, index } of list[0].matchAll(/<(link|sourceLink)>[^]*?<\/\1>/g)) {
      const [dir = '.', url, suffix] = ['path|dir', 'url', 'lineSuffix|urlSuffix'].map((names) => valueOf(link, names));
      const folder = joinPath(folderOf(path), dir);
      if (url && !`${dir}${url}${suffix}`.includes('${') && !leavesRoot(dir.startsWith('/') ? dir : folder))
        sourceLinks.push({ dir: folder, url, ...(suffix !== '#L' && { suffix }) });
      else diagnostics.push(notImported(path, text, list.index + index, "Dokka's source link", '"sourceLinks"'));
    }
  }
  return { blocks: [], sourceLinks, diagnostics };
}
