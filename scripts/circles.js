// Fails if files in src/ import each other in a circle. Imports of types and dynamic imports count too, since a reader
// has to follow those as well. Usage: circles.js [folder]
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const folder = process.argv[2] ?? 'src';
const importsOf = (file) =>
  ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.map(({ fileName }) => fileName)
    .filter((name) => name.startsWith('.') && name.endsWith('.ts'))
    .map((name) => join(dirname(file), name));

const finished = new Set();
const circles = [];

function visit(file, importers) {
  if (importers.includes(file)) circles.push([...importers.slice(importers.indexOf(file)), file]);
  else if (!finished.has(file)) {
    for (const imported of new Set(importsOf(file))) visit(imported, [...importers, file]);
    finished.add(file);
  }
}

for (const name of readdirSync(folder, { recursive: true }).sort())
  if (name.endsWith('.ts')) visit(join(folder, name), []);
for (const circle of circles) console.error(`These files import each other in a circle:\n  ${circle.join('\n  ')}`);
process.exitCode = circles.length > 0 ? 1 : 0;
