import { FORMATS } from '../../api/formats/index.ts';
import type { Services } from '../../api/reference.ts';
import type { Command } from '../command.ts';
import { count } from '../terminal.ts';

export const api: Command = {
  summary: 'Build the API reference',
  flags: {
    format: { value: 'F', choices: Object.keys(FORMATS), help: 'What to write' },
    layout: { value: 'L', choices: ['tree', 'folder', 'file'], help: 'How to arrange the pages' },
    signatures: { value: 'S', choices: ['source', 'kotlin', 'java', 'javascript'], help: 'The language of signatures' },
    out: { value: 'DIR', help: 'Write to DIR, and not to api.out' },
  },
  example: 'korro api --format markdown --out docs/api',
  async run({ options, valueOf }) {
    const services = { format: valueOf('format'), layout: valueOf('layout'), signatures: valueOf('signatures') };
    const { writeReference } = await import('../../engine/write-reference.ts');
    const written = await writeReference({ ...options, ...(services as Services), out: valueOf('out') });
    const { files, changed, diagnostics, symbols, coverage, passedOver, out } = written;
    const { documented, total } = coverage;
    const lines = passedOver.map(({ name, reason }) => `Left out ${name}, because ${reason}.`);
    lines.push(
      `${count(symbols, 'declaration')} in ${count(files.size, 'file')} under ${out}; ${changed.size} changed.`,
    );
    const percent = Math.floor((100 * documented) / total);
    if (total > 0) lines.push(`Coverage: ${percent}% (${documented} of ${total} documented).`);
    const summary = { out, files: files.size, changed: changed.size, symbols, coverage, passedOver };
    return { diagnostics, lines, data: { api: summary } };
  },
};
