import * as assert from 'uvu/assert';
import { block, repo } from '../support/repo.ts';

/**
 * The mutation oracle. Each test in `files` starts with `trip("its id")`, which throws if the variable TRIP has that id
 * between commas. `shown` maps an id to the test's name in a directive; every other id is that of an unshown test.
 *
 * A runner that is slow to start trips several tests at once: those whose number has a given bit set. Any two tests
 * then differ in some round. With SEEDS set, it too takes each test in turn.
 */
export function checkMutations({ files, shown, isSlow = false, setUp = () => {} }) {
  const ids = Object.keys(shown);
  const doc = ids.map((id) => block(shown[id])).join('');
  const r = repo({ ...files, '.gitignore': 'node_modules\ntarget\nbuild\n', 'doc.md': doc });
  setUp(r);
  const declared = [
    ...Object.values(files)
      .join('\n')
      .matchAll(/trip\(["'](\w+)["']\)/g),
  ].map(([, id]) => id);
  const unshown = declared.filter((id) => !ids.includes(id));
  assert.ok(unshown.length > 0 && ids.every((id) => declared.includes(id)));

  const bits = [...ids.length.toString(2)].map((_, bit) => ids.filter((_, i) => ((i + 1) >> bit) & 1));
  const rounds = isSlow && !process.env.SEEDS ? bits : ids.map((id) => [id]);
  for (const tripped of [unshown, ...rounds]) {
    const report = runTripping(r, tripped);
    const failing = ids.filter((id) => tripped.includes(id));
    assert.equal(
      [report.status, report.tests.map(({ status }, i) => `${ids[i]} ${status}`), report.diagnostics.length],
      [
        failing.length > 0 ? 1 : 0,
        ids.map((id) => `${id} ${failing.includes(id) ? 'failed' : 'passed'}`),
        failing.length,
      ],
      `with ${tripped} throwing: ${JSON.stringify(report.diagnostics, null, 1)}`,
    );
    for (const { message } of report.diagnostics) assert.match(message, 'tripped', message);
  }
  return r;
}

export function runTripping(r, ids, ...flags) {
  process.env.TRIP = `,${ids},`;
  return r.json('test', ...flags);
}

/** A failure that is no test's own, such as a hook's, must fail the run in the runner's words. */
export function checkHookFailure(r, id) {
  const { status, diagnostics } = runTripping(r, [id], '--allow-skipped');
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  assert.ok(status !== 0 && errors.some(({ message }) => message.includes('tripped')), JSON.stringify(diagnostics));
}

/** The statuses of some other tests in the same project. */
export function statusesOf(r, names, tripped = []) {
  r.write({ 'doc.md': names.map((name) => block(name)).join('') });
  return runTripping(r, tripped).tests.map(({ status }) => status);
}
