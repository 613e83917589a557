import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { block, kotlin, repo } from '../support/repo.ts';

const r = repo({
  'lib/A.kt': `${kotlin({ used: 'f()' })}class C {\n  fun spare() {\n    // SampleStart\n    // SampleEnd\n  }\n  fun unmarked() {}\n}\n`,
  'docs/a.md': block('used') + block('gone'),
  'b"].md': `${block('samples.used')}<!---FILE x.txt-->\n<!---END-->\n`,
  'x.txt': 'x',
});

test('list shows each sample with its docs', () => {
  assert.is(
    r.korro('list').stdout,
    'lib/A.kt:3  samples.used\n  b"].md:1\n  docs/a.md:1\nlib/A.kt:9  samples.C.spare\n  in no doc\n',
  );
});

test('list --unused counts docs in other folders, and names the innermost declaration', () => {
  assert.equal(r.json('list', '--unused', '--cwd', 'lib').samples, [
    { name: 'samples.C.spare', path: 'lib/A.kt', line: 9, docs: [] },
  ]);
});

test('why answers for a name, a file, a doc and a miss', () => {
  const used =
    'b"].md:1  FUN samples.used\n  -> samples.used (lib/A.kt:3)\ndocs/a.md:1  FUN used\n  -> samples.used (lib/A.kt:3)\n';
  for (const asked of ['used', 'lib/A.kt', 'lib/A.kt#used']) assert.is(r.korro('why', asked).stdout, used);
  assert.is(
    r.korro('why', 'docs/a.md').stdout,
    'docs/a.md:1  FUN used\n  -> samples.used (lib/A.kt:3)\ndocs/a.md:3  FUN gone\n  -> not found\n',
  );
  assert.is(r.korro('why', 'usde').stdout, 'No directive has to do with usde; did you mean used?\n');
});

test('graph prints JSON, and Mermaid in which names stay text', () => {
  assert.equal(JSON.parse(r.korro('graph', '--format', 'json').stdout).edges[1], {
    path: 'b"].md',
    line: 3,
    directive: 'FILE',
    value: 'x.txt',
    samples: [],
    files: ['x.txt'],
  });
  assert.equal(r.korro('graph', '--format', 'mermaid').stdout.split('\n'), [
    'flowchart LR',
    '  n0["b#34;#93;.md"] -->|"samples.used"| n1["lib/A.kt"]',
    '  n0 -->|"x.txt"| n2["x.txt"]',
    '  n3["docs/a.md"] -->|"used"| n1',
    '  n3 -.->|"gone"| n4["not found"]',
    '',
  ]);
});

test.run();
