// Repositories to measure in. Each has current docs, committed, and the hook installed.
import { cpSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CLI, git, run, scratch } from './measure.js';

const range = (count) => Array.from({ length: count }, (_, i) => i);
const SAMPLES_IN_A_FILE = 5;

function repository(name, files) {
  const cwd = join(scratch, name);
  mkdirSync(cwd, { recursive: true });
  git(cwd, 'init', '-q', '-b', 'main');
  const entries = files.map(([path, text]) => `M 100644 inline ${path}\ndata ${Buffer.byteLength(text)}\n${text}\n`);
  run(cwd, ['git', 'fast-import', '--quiet'], {
    input: `commit refs/heads/main\ncommitter Bench <bench@example.com> 0 +0000\ndata 0\n${entries.join('')}`,
  });
  git(cwd, 'reset', '-q', '--hard');
  run(cwd, [process.execPath, CLI, 'install']);
  return cwd;
}

const LANGUAGES = {
  kt: {
    fence: 'kotlin',
    head: (n) => ['package samples', '', 'import kotlin.test.*', '', `class Topic${n} {`],
    open: (name) => [`  @Test fun ${name}() {`],
    code: (n) => [
      `val numbers = listOf(${n}, 2, 3)`,
      'val doubled = numbers.map { it * 2 }',
      'println("doubled: $doubled")',
    ],
    close: ['    assertEquals(3, doubled.size)', '  }'],
    foot: '}',
  },
  ts: {
    fence: 'ts',
    head: (n) => ["import { describe, expect, it } from 'vitest';", '', `describe('Topic${n}', () => {`],
    open: (name) => [`  it('${name}', () => {`],
    code: (n) => [
      `const numbers = [${n}, 2, 3];`,
      'const doubled = numbers.map((n) => n * 2);',
      'console.log(`doubled: ${doubled}`);',
    ],
    close: ['    expect(doubled).toHaveLength(3);', '  });'],
    foot: '});',
  },
  py: {
    fence: 'python',
    comment: '#',
    head: () => ['import pytest', ''],
    open: (name) => [`def ${name}():`],
    code: (n) => [`numbers = [${n}, 2, 3]`, 'doubled = [n * 2 for n in numbers]', 'print(f"doubled: {doubled}")'],
    close: ['    assert len(doubled) == 3'],
    foot: '',
  },
};

/** A source file of five samples, and a doc that shows them in the way of each tool. */
function topic(n, extension, pathFromDoc) {
  const { fence, comment = '//', head, open, code, close, foot } = LANGUAGES[extension];
  const lines = head(n);
  const blocks = range(SAMPLES_IN_A_FILE).map((i) => {
    const name = `sample${n}x${i}`;
    const from = lines.push(...open(name), `    ${comment} SampleStart`) + 1;
    const to = lines.push(...code(i).map((line) => `    ${line}`));
    lines.push(`    ${comment} SampleEnd`, ...close, '');
    const shown = code(i).join('\n');
    return {
      korro: `<!---FUN ${name}-->\n\n\`\`\`${fence}\n${shown}\n\`\`\`\n\n<!---END-->`,
      embedme: `\`\`\`${fence}\n// ${pathFromDoc}#L${from}-L${to}\n\n${shown}\n\`\`\``,
    };
  });
  const doc = (tool) =>
    `# Topic ${n}\n\n${blocks.map((block) => `Each number in the list is doubled, and the result is printed.\n\n${block[tool]}\n`).join('\n')}`;
  return { source: `${[...lines, foot].join('\n')}\n`, doc };
}

export function manyDocs(count, extension, tool) {
  const files = range(count).flatMap((n) => {
    const path = `test/Topic${n}.${extension}`;
    const { source, doc } = topic(n, extension, `../${path}`);
    return [
      [path, source],
      [`docs/topic${n}.md`, doc(tool)],
    ];
  });
  return repository(`${tool}-${extension}-${count}`, files);
}

/** A tenth of the files are docs, a tenth hold their samples, and the rest are other code. 100 files make a package. */
export function monorepo(count) {
  const files = range(count / 10).flatMap((n) => {
    const home = `packages/p${Math.floor(n / 10)}`;
    const { source, doc } = topic(n, 'kt');
    const others = range(8).map((i) => [
      `${home}/src/Part${n}x${i}.kt`,
      `package p${n}\n\nfun part${i}(x: Int): Int = x + ${n}\n`,
    ]);
    return [[`${home}/test/Topic${n}.kt`, source], [`${home}/docs/topic${n}.md`, doc('korro')], ...others];
  });
  return repository(`monorepo-${count}`, [...files, ['.korrorc.json', '{ "samples": "packages/*/test/**" }\n']]);
}

/** A checkout with a config of Korro's. Further copies go in folders of their own, each a project. */
export function copiesOf(checkout, count) {
  const cwd = repository(`${basename(checkout)}-${count}`, []);
  for (const n of range(count)) {
    for (const name of readdirSync(checkout).filter((name) => name !== '.git')) {
      cpSync(join(checkout, name), join(cwd, count > 1 ? `copy${n}` : '', name), { recursive: true });
    }
  }
  git(cwd, 'add', '-A');
  git(cwd, 'commit', '-q', '--no-verify', '-m', 'Start');
  git(cwd, 'repack', '-adq');
  return cwd;
}
