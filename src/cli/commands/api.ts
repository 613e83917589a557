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
    const services = {
      format: valueOf('format'),
      layout: valueOf('layout'),
      signatures: valueOf('signatures'),
    } as Services;

    const { writeReference } = await import('../../engine/write-reference.ts');
    const { files, changed, diagnostics, symbols, coverage, passedOver, out } = await writeReference({
      ...options,
      ...services,
      out: valueOf('out'),
    });
    const { documented, total } = coverage;
    return {
      diagnostics,
      lines: [
        ...passedOver.map(({ name, reason }) => `Left out ${name}, because ${reason}.`),
        `${count(symbols, 'declaration')} in ${count(files.size, 'file')} under ${out}; ${changed.size} changed.`,
        ...(total > 0
          ? [`Coverage: ${Math.floor((100 * documented) / total)}% (${documented} of ${total} documented).`]
          : []),
      ],
      data: { api: { out, files: files.size, changed: changed.size, symbols, coverage, passedOver } },
    };
  },
};
