import { update } from '../../src/index.ts';
import { folder } from './repo.ts';

/** Updates one doc, made of these lines and an END, among some files. Gives its last block and what was reported. */
export async function render(files, ...directives) {
  const head = directives.map((directive) => `<!---${directive}-->\n`).join('');
  const project = folder({ ...files, 'doc.md': `${head}<!---END-->\n` });
  const { diagnostics } = await update({ cwd: project.dir });
  const body = project.read('doc.md').slice(head.length, -'<!---END-->\n'.length);
  const code = /^\n(`{3,}).*\n([^]*)\n\1\n\n$/.exec(body)?.[2];
  return { body, code, diagnostics, fault: diagnostics.map(({ code, message }) => `${code}: ${message}`).join('\n') };
}
