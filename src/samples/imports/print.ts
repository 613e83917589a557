// Import statements, as each language writes them.
import { groupBy } from '../../shared/groups.ts';
import type { Dialect } from '../syntax/tree.ts';
import { keyOfImport, type Imported } from './imported.ts';

const WIDTH = 100;

const renamed = ({ name, local }: Imported, link = ' as '): string =>
  local && local !== name ? name + link + local : name;

const byModule = (imports: readonly Imported[], keyOf = ({ from }: Imported): string => from): Imported[][] => [
  ...groupBy(imports, keyOf).values(),
];

/** A list on one line if it fits, and otherwise with an entry on each. */
function listed(around: (list: string) => string, entries: readonly string[], inline: string, indent: string): string {
  const line = around(inline.replace('…', () => entries.join(', ')));
  const [open, close] = inline.includes('{') ? '{}' : '()';
  return line.length <= WIDTH
    ? line
    : around(`${open}\n${entries.map((entry) => `${indent}${entry},\n`).join('')}${close}`);
}

function requireLines(imports: readonly Imported[]): string[] {
  const { from, style } = imports[0]!;
  const { keyword, quote, semicolon } = style!;
  const line = (target: string): string => `${keyword} ${target} = require(${quote}${from}${quote})${semicolon}`;
  const named = imports.filter(({ name }) => name !== '*').map((imported) => renamed(imported, ': '));
  const whole = imports.filter(({ name }) => name === '*').map(({ local }) => line(local));
  return named.length > 0 ? [...whole, listed(line, named, '{ … }', '  ')] : whole;
}

function importLines(imports: readonly Imported[]): string[] {
  const { from, style, form } = imports[0]!;
  const isAllTypes = imports.every((imported) => imported.form === 'type');
  const attributes = form === 'json' ? ` with { type: ${style!.quote}json${style!.quote} }` : '';
  const line = (clause: string, isType = isAllTypes): string =>
    `import ${isType ? 'type ' : ''}${clause} from ${style!.quote}${from}${style!.quote}${attributes}${style!.semicolon}`;
  const main = imports.find(
    (imported) => imported.name === 'default' && (imported.form !== 'type' || imports.length === 1),
  );
  const named = imports
    .filter((imported) => imported !== main && imported.name !== '*')
    .map((imported) => (imported.form === 'type' && !isAllTypes ? 'type ' : '') + renamed(imported));
  const whole = imports
    .filter(({ name }) => name === '*')
    .map((imported) => line(`* as ${imported.local}`, imported.form === 'type'));
  if (named.length === 0) return main ? [line(main.local), ...whole] : whole;
  return [...whole, listed((list) => line(main ? `${main.local}, ${list}` : list), named, '{ … }', '  ')];
}

function pythonLines(imports: readonly Imported[]): string[] {
  const { from, name, local } = imports[0]!;
  if (name === '*') return [local === '' ? `from ${from} import *` : `import ${renamed({ from, name: from, local })}`];
  const names = imports.map((imported) => renamed(imported));
  return [listed((list) => `from ${from} import ${list}`, names, '…', '    ')];
}

function goLines(imports: readonly Imported[]): string[] {
  const isStandard = ({ from }: Imported): boolean => !from.split('/')[0]!.includes('.');
  const entry = ({ from, local, form }: Imported): string => `${form ? `${local || '.'} ` : ''}"${from}"`;
  if (imports.length === 1) return [`import ${entry(imports[0]!)}`];
  const sorted = imports.toSorted((a, b) => (a.from < b.from ? -1 : 1));
  const sections = [sorted.filter(isStandard), sorted.filter((imported) => !isStandard(imported))];
  const texts = sections.map((section) => section.map((imported) => `\t${entry(imported)}\n`).join(''));
  return [`import (\n${texts.filter(Boolean).join('\n')})`];
}

function rustLine(imports: readonly Imported[]): string {
  const path = imports[0]!.from && `${imports[0]!.from}::`;
  const names = imports.map((imported) => renamed(imported));
  return names.length > 1 ? listed((list) => `use ${path}${list};`, names, '{…}', '    ') : `use ${path}${names[0]};`;
}

const jvmLine = (imported: Imported): string =>
  `import ${imported.form ? `${imported.form} ` : ''}${[imported.from, renamed(imported)].filter(Boolean).join('.')}`;

const PRINTERS: Record<Dialect, (imports: readonly Imported[]) => string[]> = {
  script: (imports) =>
    byModule(imports, ({ from, form }) => `${from} ${form === 'require'}`).flatMap((group) =>
      group[0]!.form === 'require' ? requireLines(group) : importLines(group),
    ),
  python: (imports) =>
    byModule(imports, (imported) => (imported.name === '*' ? keyOfImport(imported) : imported.from)).flatMap(
      pythonLines,
    ),
  kotlin: (imports) => imports.map(jvmLine),
  java: (imports) => imports.map((imported) => `${jvmLine(imported)};`),
  go: goLines,
  rust: (imports) =>
    byModule(imports, (imported) => (imported.from && imported.local ? imported.from : keyOfImport(imported))).map(
      rustLine,
    ),
  csharp: (imports) =>
    imports.map(({ from, local, form }) => `using ${form ? `${form} ` : ''}${local && `${local} = `}${from};`),
};

/** One statement for each module where the language allows that, in the order in which the modules first come. */
export const printImports = (dialect: Dialect, imports: readonly Imported[]): string =>
  PRINTERS[dialect](imports).join('\n');
