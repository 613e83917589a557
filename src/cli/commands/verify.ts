import { isError } from '../../shared/diagnostic.ts';
import type { Verification } from '../../verify/index.ts';
import type { Command } from '../command.ts';
import { count } from '../terminal.ts';
import { CHANGED_FLAGS, checkOptionsOf } from './docs.ts';

/** It says what was not checked too, so that "no faults" claims no more than is known. */
function summaryOf({ paths, diagnostics, fences, ignoredDocs }: Verification): string[] {
  const faults = diagnostics.filter(isError).length;
  const checked =
    fences.checked === 0 && faults === 0
      ? `No fence could be checked in ${count(paths.length, 'doc')}.`
      : `Checked ${count(fences.checked, 'fence')} in ${count(paths.length, 'doc')}: ${faults === 0 ? 'no faults' : count(faults, 'fault')}.`;
  const rest = [
    fences.unjudged && `${count(fences.unjudged, 'fence')} that Korro could not judge (--debug says why)`,
    fences.unrelated && `${count(fences.unrelated, 'fence')} with no import from this repository`,
    fences.skipped && `${count(fences.skipped, 'fence')} marked to be skipped`,
    ignoredDocs && `${count(ignoredDocs, 'doc')} in "verify.ignore"`,
  ].filter(Boolean);
  return rest.length > 0 ? [checked, `Not checked: ${rest.join('; ')}.`] : [checked];
}

export const verify: Command = {
  summary: 'Find hand-written fences that no longer fit the code',
  operands: '[paths…]',
  flags: {
    types: { help: "Also check TypeScript's options, members and arguments" },
    staged: { help: 'Verify what is staged' },
    ...CHANGED_FLAGS,
  },
  example: 'korro verify --types docs/',
  async run(invocation) {
    const options = { ...checkOptionsOf(invocation), types: invocation.isOn('types') };
    const verification = await (await import('../../engine/verify.ts')).verify(options);
    const { paths, diagnostics, fences } = verification;
    return { paths, diagnostics, lines: summaryOf(verification), data: { fences } };
  },
};
