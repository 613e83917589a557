import * as assert from 'uvu/assert';
import { verify } from '../../src/index.ts';
import { folder } from '../support/repo.ts';

export const fence = (info, ...lines) => `\`\`\`${info}\n${lines.join('\n')}\n\`\`\`\n\n`;

export const CALC = {
  'package.json': { name: 'calc', type: 'module', exports: { '.': './dist/index.js', './stats': './dist/stats.js' } },
  'src/index.ts': "export * from './math.ts';",
  'src/math.ts': 'export function sum(list: number[], options?: { precision?: number }) { return { total: 0 }; }',
  'src/stats.ts': 'export const mean = () => 0;',
};

/** Verifies a doc, and asserts that the faults are on just the lines with the word FAULT. */
export async function assertFaults(files, doc, { path = 'README.md', types = false } = {}) {
  const report = await verify({ cwd: folder({ ...files, [path]: doc }).dir, types });
  const lines = doc.split(/\r?\n/);
  assert.equal(
    report.diagnostics.map(({ line }) => lines[line - 1]),
    lines.filter((line) => line.includes('FAULT')),
  );
  return { ...report, messages: report.diagnostics.map(({ message }) => message) };
}
