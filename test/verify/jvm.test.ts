import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertFaults, fence } from './verify.ts';

const CALC = {
  'src/main/kotlin/Sums.kt': [
    'package org.calc',
    'class Sum { class Part; companion object { fun of() {} } }',
    'enum class Mode { UP }\nfun Int.plus() {}\ninternal class Inner\nobject Heir : Base()',
  ].join('\n'),
  'src/main/java/org/calc/io/Reader.java': 'package org.calc.io;\npublic class Reader { public static void open() {} }',
  'src/test/kotlin/A.kt': 'package org.junit\nclass Access',
};

test('classes, functions and members are looked up in both languages', () =>
  assertFaults(
    CALC,
    fence(
      'kotlin',
      ...['Sum.Part', 'Sum.Companion.of', 'Mode.UP', 'Mode.*', 'plus as add', 'io.Reader', 'Heir.inherited'].map(
        (path) => `import org.calc.${path}`,
      ),
      ...['FAULT', 'Sum.FAULT', 'Mode.FAULT', 'Inner // FAULT'].map((path) => `import org.calc.${path}`),
      'import org.junit.Test',
    ) +
      fence(
        'java',
        'import org.calc.SumsKt;',
        'import static org.calc.Sum.of;',
        'import static org.calc.io.Reader.open;',
        'import static org.calc.io.Reader.FAULT;',
        '/*\nimport org.calc.Old;\n*/',
      ),
  ));

test("a package that is not there is a fault only if its class has moved, since it may be another library's", async () => {
  const lines = ['Reader; // FAULT', 'files.Reader; // FAULT', 'extras.Thing;', 'extras.*;', 'community.x.Reader;'];
  const { messages } = await assertFaults(CALC, fence('java', ...lines.map((path) => `import org.calc.${path}`)));
  assert.equal(messages, [
    'org.calc has no "Reader"; import it from org.calc.io',
    'there is no package org.calc.files; import it from org.calc.io',
  ]);
});

test('what may be generated, or is declared by the doc itself, is not judged', async () => {
  const files = {
    ...CALC,
    'src/main/kotlin/B.kt': 'package org.calc.use\nimport org.calc.io.Made\nval table = Beside()',
    'src/main/kotlin/C.kt': 'package org.calc.wire\nclass Own',
    'src/main/proto/a.proto': 'option java_package = "org.calc.wire";',
  };
  const paths = ['io.Other', 'use.Beside', 'wire.Message', 'BuildConfig'];
  const { fences } = await assertFaults(
    files,
    paths.map((path) => fence('kotlin', `import org.calc.${path}`)).join(''),
  );
  assert.is(fences.unjudged, paths.length);
  await assertFaults(CALC, fence('kotlin', 'package org.calc', 'class Mine') + fence('kotlin', 'import org.calc.Mine'));
  await assertFaults(CALC, fence('kotlin', 'import org.calc.Inner'), { path: 'CONTRIBUTING.md' });
});

test.run();
