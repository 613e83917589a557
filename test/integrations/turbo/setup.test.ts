import { parse } from 'jsonc-parser';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { places } from '../../support/repo.ts';
import { example, GUIDE, outcomeOf, SAMPLE, turbo, UNRELATED } from '../tasks/monorepo.ts';

const TASKS = 'packages/docs/turbo.json';
const init = (made) => made.json('init', '--turbo', '--no-hook');
const doctor = (made) => made.json('doctor', '--no-hook');

test('the example is what init writes', () => {
  const made = example('turbo');
  const files = [TASKS, 'turbo.json', 'packages/docs/package.json'];
  const before = files.map((file) => parse(made.read(file)));
  assert.equal(init(made).changes, []);
  made.write({ [TASKS]: null, 'turbo.json': { noUpdateNotifier: true } });
  made.write({ 'packages/docs/package.json': { ...before[2], scripts: undefined } });
  init(made);
  assert.equal(
    files.map((file) => parse(made.read(file))),
    before,
  );
});

test("a refresh replaces Korro's inputs, and keeps the user's inputs, comments and line endings", () => {
  const head = '{\r\n\t// Ours.\r\n\t"extends": ["//"],\r\n\t"tasks": {\r\n\t\t"lint": {}, // Quick.\r\n';
  const task = '\t\t"korro:check": {\r\n\t\t\t"inputs": [\r\n\t\t\t\t"site.css" // The look.\r\n\t\t\t]\r\n\t\t}\r\n';
  const made = example('turbo', { [TASKS]: `${head}${task}\t}\r\n}\r\n` });
  init(made);
  made.edit(TASKS, '\t"$TURBO_ROOT$/packages/math', '\t/* Samples. */ "$TURBO_ROOT$/packages/math');
  made.write({ 'packages/docs/.korrorc.json': { samples: '../text/src/*.ts' } });
  init(made);
  const text = made.read(TASKS);
  assert.ok(text.startsWith(head));
  assert.match(text, '"site.css", // The look.\r\n\t\t\t\t/* Samples. */\r\n');
  assert.not.match(text, /[^\r]\n/);
  assert.equal(
    parse(text).tasks['korro:check'].inputs.filter((glob) => !/\*\*|\.git(ignore|attributes)/.test(glob)),
    ['site.css', '$TURBO_ROOT$/packages/text/src/*.ts'],
  );
  assert.equal(init(made).changes, []);
});

test('a broken turbo.json is named, and no file is changed', () => {
  const made = example('turbo', {
    [TASKS]: '{\n  "tasks": [\n}',
    'packages/text/a.md': '<!---FUN a-->\n<!---END-->\n',
  });
  const report = init(made);
  assert.equal([report.status, places(report), made.status()], [2, [`error runner-config ${TASKS}:3`], '']);
});

test('doctor names a file that a doc has come to show, until init refreshes the inputs', () => {
  const made = example('turbo');
  assert.equal(doctor(made).runners, { Turborepo: ['docs#korro:check', 'docs#korro', 'docs#korro:build'] });
  made.write({ [GUIDE]: '<!---FILE ../text/src/shout.ts-->\n<!---END-->\n' });
  const { status, stderr } = made.korro('doctor', '--no-hook');
  assert.is(status, 1);
  assert.match(stderr, `(inputs-missing)\n   ${UNRELATED}\n   run korro init --turbo\n`);
  init(made);
  assert.equal(places(doctor(made)), []);
});

test('doctor names a missing hook, a package without tasks and an update that is cached', () => {
  const made = example('turbo', { 'packages/text/a.md': '<!---FUN a-->\n<!---END-->\n' });
  made.edit(TASKS, '"cache": false', '"cache": true');
  assert.equal(
    [...new Set(places(made.json('doctor')).filter((place) => place.startsWith('error')))],
    ['error hook-missing :0', 'error task-missing packages/text/package.json:0', `error task-cached ${TASKS}:0`],
  );
  made.korro('init', '--turbo');
  assert.equal(places(made.json('doctor')), []);
});

test('docs outside every package get a task of the root', () => {
  const made = example('turbo', { 'README.md': '<!---FUN takes the mean-->\n<!---END-->\n' });
  made.korro();
  init(made);
  const check = () => outcomeOf(turbo(made, ['run', '//#korro:check']));
  assert.equal([check(), check(), places(doctor(made))], ['ran', 'hit', []]);
  made.edit(SAMPLE, '[1, 2, 6]', '[3]');
  assert.is(check(), 'stale');
});

test("a root script that calls turbo is kept, and is not made a task's body", () => {
  const made = example('turbo', { 'README.md': '<!---FUN takes the mean-->\n<!---END-->\n' });
  made.write({ 'package.json': { ...parse(made.read('package.json')), scripts: { korro: 'turbo run korro' } } });
  assert.equal(places(init(made)), ['warning task-missing package.json:13']);
  assert.is(parse(made.read('package.json')).scripts.korro, 'turbo run korro');
  assert.equal(
    Object.keys(parse(made.read('turbo.json')).tasks).filter((key) => key.startsWith('//')),
    ['//#korro:check', '//#korro:build'],
  );
});

test.run();
