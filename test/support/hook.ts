import * as assert from 'uvu/assert';
import { block, hooked, kotlin } from './repo.ts';

export const SOURCE = 'src/Samples.kt';
export const DOC = 'docs/a.md';

export const source = (a = 'f(0)', b = 'g(0)') => kotlin({ a, b });
export const doc = (code = 'f(0)', prose = 'Prose.') => `# A\n\n${prose}\n\n${block('a', code)}`;

export const files = () => ({ [SOURCE]: source(), [DOC]: doc(), 'docs/b.md': block('b', 'g(0)') });

/** Two current docs and their samples, committed, with the hook installed. */
export const project = (more = {}, ...initArgs) => hooked({ ...files(), ...more }, ...initArgs);

export function succeeds({ status, output }) {
  assert.is(status, 0, output);
  return output;
}

/** The last commit shows this code, and nothing is left over. */
export function carried(repo, code, path = DOC) {
  assert.is(repo.committed(path), doc(code));
  assert.is(repo.status(), '');
}

/** Commits these files through the hook, and returns what was printed. */
export function commit(r, files, env = {}) {
  r.write(files).git('add', '-A');
  return succeeds(r.run('git', ['commit', '-q', '-m', 'change'], { env }));
}
