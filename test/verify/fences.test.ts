import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertFaults, CALC, fence } from './verify.ts';

const [BAD, OLD] = ["import { FAULT } from 'calc';", "import { old } from 'calc';"];
const prefixed = (prefix, text) => text.replace(/^(?=.)/gm, prefix);

test('fences are read in lists, quotes, tabs and wrappers, with any line ending', async () => {
  const doc = [
    `1. Item\n\n${prefixed('   ', fence('ts', BAD))}`,
    `> - Item\n${prefixed('>   ', fence('js', 'import {', '  sum,', '  FAULT,', "} from 'calc';"))}`,
    `=== "Tab"\n\n${prefixed('    ', fence('tsx {1}', BAD))}`,
    `<Tabs>\n<TabItem>\n${fence('typescript:a.ts', BAD)}</TabItem>\n</Tabs>\n\n`,
    `\`\`\`\`mdx-code-block\n${fence('ts', BAD)}\`\`\`\`\n\n`,
    `~~~JS\n${BAD}\n~~~\n`,
  ].join('');
  await assertFaults(CALC, doc);
  await assertFaults(CALC, doc.replaceAll('\n', '\r\n'), { path: 'a.mdx' });
});

test("Korro's blocks, comments, other languages and examples of Markdown are not read", async () => {
  const doc = [
    `<!---FILE a.ts-->\n${fence('ts', OLD)}<!---END-->\n`,
    `<!--\n${fence('ts', OLD)}-->\n`,
    fence('text', OLD),
    `\`\`\`\`md\n<!---VERIFY off-->\n${fence('ts', OLD)}\`\`\`\`\n`,
    fence('ts', BAD),
  ];
  await assertFaults(CALC, doc.join(''));
});

test('only the scripts of a component are read', () =>
  assertFaults(
    CALC,
    fence('vue', '<template>', OLD, '</template>', '<script setup generic="T extends A<B>">', BAD, '</script>') +
      fence('svelte', `<script>${BAD}</script>`, `<!-- <script>${OLD}</script> -->`) +
      fence('astro', '---', BAD, '---', '<pre>', OLD, '</pre>', '<script>', BAD, '</script>'),
  ));

test('VERIFY turns the check off and on in both forms, and a wrong word is a warning', async () => {
  const [off, on] = [fence('ts', OLD), fence('ts', BAD)];
  await assertFaults(CALC, `<!---VERIFY off-->\n${off}<!---VERIFY on-->\n${on}`);
  const mdx = `{/*---VERIFY off--*/}\n${off}{/*---VERIFY on--*/}\n${on}{/*---VERIFY FAULT--*/}\n`;
  const { diagnostics, fences } = await assertFaults(CALC, mdx, { path: 'a.mdx' });
  assert.equal([diagnostics[1].severity, diagnostics[1].code, fences.skipped], ['warning', 'near-miss', 1]);
});

test('lines that are marked as removed or as errors are left out, and the others are not', () =>
  assertFaults(
    CALC,
    [
      fence('diff', `-${OLD}`, `+${OLD}`),
      fence('ts diff', `- ${OLD}`, `+ ${BAD}`),
      fence('ts', `${OLD} // [!code --]`, `${BAD} // [!code ++]`),
      fence('ts', '// [!code --:2]', OLD, OLD, BAD),
      fence('ts del={1,3-4} ins={2}', OLD, BAD, OLD, OLD),
      fence('ts', '// remove-start', OLD, '// remove-end', BAD, '// remove-next-line', OLD, BAD),
      fence('ts', '// @ts-ignore', 'import {', '  old,', "} from 'calc';", BAD),
      fence('ts twoslash', '// @errors: 2305', OLD),
      fence('ts twoslash', '// @errors: 2345', BAD),
      fence('ts twoslash', '// @noErrors', OLD),
    ].join(''),
  ));

test('counterexamples are left out', () =>
  assertFaults(
    CALC,
    [
      fence('ts', '// ❌ Not like this', OLD, '// ✅ Like this', BAD),
      fence('ts', '// Before', OLD, '', '// Now', BAD),
      fence('ts title="Before"', OLD),
      `**Wrong:**\n\n${fence('ts', OLD)}`,
      `Before you start, import it:\n\n${fence('ts', '// Error handling', BAD)}`,
    ].join(''),
  ));

test.run();
