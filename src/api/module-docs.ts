import type { Diagnostic } from '../shared/diagnostic.ts';
import { nearest } from '../shared/suggest.ts';
import type { Readme } from './load/readmes.ts';
import { isBuildModule } from './model/build-modules.ts';
import type { Model } from './model/model.ts';
import type { Node } from './model/node.ts';

/** Attaches the `# Module name` and `# Package a.b` sections of a Markdown file to the nodes that they name. */
export function addModuleDocs(model: Model, module: Node, path: string, text: string): Diagnostic[] {
  const sections: { kind: string; name: string; line: number; lines: string[] }[] = [];
  let fence: string | undefined;
  text.split('\n').forEach((line, i) => {
    const run = /^ {0,3}(`{3,}|~{3,})/.exec(line)?.[1];
    if (run) fence = fence === undefined ? run : run.startsWith(fence) ? undefined : fence;
    const [, kind, name = ''] = (fence === undefined && /^# +(Module|Package)\b(.*)/.exec(line)) || [];
    if (kind) sections.push({ kind, name: name.trim(), line: i + 1, lines: [''] });
    else sections.at(-1)?.lines.push(line);
  });
  const warning = { severity: 'warning', code: 'unknown-section', path } as const;
  if (sections.length === 0)
    return [
      {
        ...warning,
        line: 1,
        cause: 'this file has no section for a module or a package',
        remedy: `start one with "# Module ${module.name}"`,
      },
    ];
  return sections.flatMap(({ kind, name, line, lines }) => {
    const node =
      kind === 'Module'
        ? (model.root.named(name)[0] ?? module.named(name).find(isBuildModule) ?? module)
        : module.named(name.replace('[root]', ''))[0];
    if (node) {
      const file = {
        path,
        dialect: 'kotlin',
        namespace: kind === 'Module' ? '' : node.name,
        imports: [],
        declarations: [],
      } as const;
      model.packageComments.set(node, [
        ...(model.packageComments.get(node) ?? []),
        { comment: { text: lines.join('\n'), line }, file },
      ]);
      return [];
    }
    const [near] = nearest(
      name,
      module.members.map((one) => one.name),
      1,
    );
    return {
      ...warning,
      line,
      cause: `the reference has no package "${name}"`,
      remedy: near ? `did you mean ${near}?` : 'remove the section',
    };
  });
}

/** Makes a README the text of a module's page, unless a `# Module` section was written for it. */
export function addReadme(model: Model, module: Node, readme: Readme | undefined): void {
  if (!readme || model.packageComments.has(module)) return;
  // A README is plain Markdown, as a TypeScript comment is. In a Kotlin one, `[name]` would be a link.
  const file = { path: readme.path, dialect: 'typescript', namespace: '', imports: [], declarations: [] } as const;
  model.packageComments.set(module, [{ comment: { text: readme.text, line: 1, style: 'readme' }, file }]);
}
