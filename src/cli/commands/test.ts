import type { Command } from '../command.ts';
import { count } from '../terminal.ts';
import { CHANGED_FLAGS, checkOptionsOf } from './docs.ts';

export const test: Command = {
  summary: 'Run the tests behind the samples that docs show',
  operands: '[paths…]',
  flags: {
    ...CHANGED_FLAGS,
    record: { help: 'Save what each passing sample prints, and show it in the docs' },
    'allow-skipped': { help: 'Let a skipped test pass with a warning' },
  },
  example: 'korro test --record docs/guide.md',
  async run(invocation) {
    const { runSampleTests } = await import('../../runners/sample-tests.ts');
    const { isOn } = invocation;
    const options = { ...checkOptionsOf(invocation), record: isOn('record'), allowSkipped: isOn('allow-skipped') };
    const { tests, diagnostics, written } = await runSampleTests(options);
    const tally = (['passed', 'failed', 'skipped', 'untested'] as const)
      .map((status) => `${tests.filter((test) => test.status === status).length} ${status}`)
      .filter((part) => !part.startsWith('0 '));
    const lines = [
      ...tests.map(({ path, line, status, name }) => `${path}:${line}  ${status}  ${name}`),
      ...written.map((path) => `wrote ${path}`),
      tests.length > 0 ? `${count(tests.length, 'sample')}: ${tally.join(', ')}.` : 'No samples to test.',
    ];
    const exitStatus = diagnostics.some(({ code }) => code === 'runner-failed') ? 2 : undefined;
    return { diagnostics, lines, data: { tests }, exitStatus };
  },
};
