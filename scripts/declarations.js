// One declaration file for an entry point: its exports, and unexported, the types that they mention.
// Files are read one at a time and not type-checked, which is several times faster than a declaration bundler.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const modules = new Map();

/** A file's declarations and imports by name, and the names that it exports. */
function moduleAt(path) {
  if (modules.has(path)) return modules.get(path);
  const { outputText } = ts.transpileDeclaration(readFileSync(path, 'utf8'), { compilerOptions: { strict: true } });
  const module = { declared: new Map(), imported: new Map(), exported: [] };
  for (const node of ts.createSourceFile(path, outputText, ts.ScriptTarget.Latest, true).statements) {
    const isExport = ts.isExportDeclaration(node);
    if (isExport || ts.isImportDeclaration(node)) {
      for (const { name } of (isExport ? node.exportClause : node.importClause?.namedBindings)?.elements ?? []) {
        if (node.moduleSpecifier) module.imported.set(name.text, node.moduleSpecifier.text);
        if (isExport) module.exported.push(name.text);
      }
    } else {
      const { name } = node.declarationList?.declarations[0] ?? node;
      module.declared.set(name.text, node);
      if (node.modifiers?.[0].kind === ts.SyntaxKind.ExportKeyword) module.exported.push(name.text);
    }
  }
  modules.set(path, module);
  return module;
}

function mentionedIn(node) {
  const name = node.typeName ?? node.exprName ?? (ts.isExpressionWithTypeArguments(node) && node.expression);
  return [...(name ? [name.getText().split('.')[0]] : []), ...node.getChildren().flatMap(mentionedIn)];
}

export function declarationsOf(entry) {
  const taken = new Map();
  function take(path, name) {
    const { declared, imported } = moduleAt(path);
    const [node, from] = [declared.get(name), imported.get(name)];
    if (from?.startsWith('.')) return take(join(dirname(path), from), name);
    if (from) throw new Error(`${path}: the public type ${name} comes from ${from}, whose types users may lack.`);
    if (!node || taken.get(name) === node) return;
    if (taken.has(name)) throw new Error(`${path}: another public type is named ${name} too.`);
    taken.set(name, node);
    for (const other of mentionedIn(node)) take(path, other);
  }
  const { exported } = moduleAt(entry);
  for (const name of exported) take(entry, name);
  const texts = [...taken.values()].map((node) => {
    const comment = node.getFullText().slice(0, node.getLeadingTriviaWidth()).trimStart();
    return comment + node.getText().replace(/^export /, '');
  });
  return `${texts.join('\n\n')}\n\nexport { ${exported.join(', ')} };\n`;
}
