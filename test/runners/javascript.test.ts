import { symlinkSync } from 'node:fs';
import { test } from 'uvu';
import { TOOLS } from '../support/tools.ts';
import { needingBun } from '../support/bun.ts';
import { checkRunner } from '../support/runner.ts';

const TITLE = `adds (1+1) "$(touch ran)" it's [ok]`;

/** The tests that are not shown have titles like those that are: longer, in another suite, in another file. */
function files(head, extension, inSuite = (name, tests) => `describe('${name}', () => {\n${tests}\n});`) {
  const unshown =
    "() => { process.getBuiltinModule('node:fs').writeFileSync(process.env.KORRO_TEST_RAN, ''); throw new Error('ran'); }";
  return {
    [`test/a.test.${extension}`]: `${head}\n// start
${inSuite(
  'Sum',
  `it(${JSON.stringify(TITLE)}, async () => { console.log('hello <&>\\n'); await new Promise((go) => setTimeout(go, 20)); console.log('  again'); });
it(${JSON.stringify(`${TITLE} too`)}, ${unshown});
it.skip('later', () => {});`,
)}
${inSuite('Other', `it(${JSON.stringify(TITLE)}, ${unshown});`)}`,
    [`test/b.test.${extension}`]: `${head}\n${inSuite('Sum', `it('fails', () => { console.log('noise'); throw new Error('boom'); });\nit('later', ${unshown});`)}`,
  };
}

const uvuSuite = (name, tests) =>
  `const ${name} = suite('${name}');\n${tests.replace(/^it\b/gm, name)}\n${name}.run();`;

const RUNNERS = {
  'node:test': ['mjs', "import { describe, it } from 'node:test';"],
  'node:test, through tsx': ['ts', "import { describe, it } from 'node:test';"],
  Vitest: ['ts', "import { describe, it } from 'vitest';"],
  'Jest, known by package.json': ['js', '', undefined, { devDependencies: { jest: '*' } }],
  'Mocha, known by package.json': ['js', '', undefined, { devDependencies: { mocha: '*' } }],
  Playwright: ['ts', "import { test as it } from '@playwright/test'; const describe = it.describe;"],
  Bun: ['ts', "import { describe, it } from 'bun:test';"],
  uvu: ['ts', "import { suite } from 'uvu';", uvuSuite],
};

for (const [name, [extension, head, inSuite, manifest = {}]] of Object.entries(RUNNERS)) {
  (name === 'Bun' ? needingBun() : test)(`${name} runs just the shown tests`, () => {
    const a = `test/a.test.${extension}`;
    checkRunner({
      files: { 'package.json': manifest, ...files(head, extension, inSuite) },
      names: [`Sum > ${TITLE}`, 'fails', `${a}#later`],
      breakage: [a, '// start', 'missingThing();'],
      setUp: (r) => symlinkSync(TOOLS, r.path('node_modules')),
    });
  });
}

test.run();
