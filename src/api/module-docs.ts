import { FenceReader } from '../markdown/fences.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { append } from '../shared/groups.ts';
import { nearest } from '../shared/suggest.ts';
import type { ApiDialect } from './code/declaration.ts';
import type { LinkedFile } from './code/exports.ts';
import type { Readme } from './load/readmes.ts';
import { isBuildModule } from './model/build-modules.ts';
import { moduleOf, type Node } from './model/node.ts';

/** The text under a `# Module name` or `# Package a.b` heading. */
interface Section {
  readonly kind: string;
  readonly name: string;
  readonly line: number;
  readonly lines: string[];
}

function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  const fences = new FenceReader('markdown');
  text.split('\n').forEach((line, i) => {
    const [, kind, name = ''] = (!fences.read(line) && /^# +(Module|Package)\b(.*)/.exec(line)) || [];
    if (kind) sections.push({ kind, name: name.trim(), line: i + 1, lines: [''] });
    else sections.at(-1)?.lines.push(line);
  });
  return sections;
}

/** The scope in which the links of a Markdown file are resolved: that of a source which declares and imports nothing. */
function markdownFile(path: string, dialect: ApiDialect, namespace: string): LinkedFile {
  return { path, dialect, namespace, imports: [], declarations: [] };
}

/** Attaches the `# Module name` and `# Package a.b` sections of a Markdown file to the nodes that they name. */
export function addModuleDocs(module: Node, path: string, text: string): Diagnostic[] {
  const { model } = module;
  const sections = sectionsOf(text);
  const warning = { severity: 'warning', code: 'unknown-section', path } as const;
  if (sections.length === 0) {
    const remedy = `start one with "# Module ${module.name}"`;
    return [{ ...warning, line: 1, cause: 'this file has no section for a module or a package', remedy }];
  }
  return sections.flatMap(({ kind, name, line, lines }) => {
    const node =
      kind === 'Module'
        ? (model.root.named(name)[0] ?? module.named(name).find(isBuildModule) ?? module)
        : module.named(name.replace('[root]', ''))[0];
    if (node) {
      const file = markdownFile(path, 'kotlin', kind === 'Module' ? '' : node.name);
      append(model.packageComments, node, { comment: { text: lines.join('\n'), line }, file });
      return [];
    }
    const packages = module.members.map((member) => member.name);
    const [near] = nearest(name, packages);
    const remedy = near ? `did you mean ${near}?` : 'remove the section';
    return { ...warning, line, cause: `the reference has no package "${name}"`, remedy };
  });
}

/** Makes a README the text of a module's page, unless a `# Module` section was written for it. */
export function addReadme(module: Node, readme: Readme | undefined): void {
  if (!readme) return;
  const { model } = module;
  // A README is plain Markdown, as a TypeScript comment is. In a Kotlin one, `[name]` would be a link.
  const file = markdownFile(readme.path, 'typescript', '');
  const attach = (node: Node, text: string): void => {
    if (!model.packageComments.has(node))
      model.packageComments.set(node, [{ comment: { text, line: 1, style: 'readme' }, file }]);
  };
  // A README that Dokka includes has a section for each package, and defines the links of all sections at its end.
  const sections = /^\s*# +Module\b/.test(readme.text) ? sectionsOf(readme.text) : [];
  const definitions = readme.text.match(/^\[[^\]\n]+\]: .*/gm) ?? [];
  if (sections.length === 0) attach(module, readme.text);
  for (const { kind, name, lines } of sections) {
    const node = kind === 'Module' ? module : moduleOf(module).named(name)[0];
    if (node) attach(node, [...lines, '', ...definitions].join('\n'));
  }
}
