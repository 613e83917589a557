import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { places } from '../../support/repo.ts';
import { cloneOf, example, GUIDE, outcomeOf, SAMPLE, UNRELATED } from './monorepo.ts';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A server is a process of its own, since this one blocks while a runner works. */
async function serve({ args, env }, use) {
  const port = await freePort();
  const server = spawn(process.execPath, args, {
    env: { ...process.env, ...env, HOST: '127.0.0.1', PORT: String(port) },
    stdio: 'ignore',
  });
  try {
    for (let isUp = false; !isUp; await setTimeout(50)) {
      assert.is(server.exitCode, null, 'the cache server stopped');
      const socket = connect(port, '127.0.0.1');
      isUp = await once(socket, 'connect').then(Boolean, () => false);
      socket.destroy();
    }
    use(`http://127.0.0.1:${port}`);
  } finally {
    server.kill('SIGKILL');
  }
}

/** What must hold under any task runner. */
export function scenarios({
  name,
  tasks: [check, update, build, api],
  run,
  affected,
  refresh,
  misdirect,
  server,
  remote,
}) {
  const outcome = (made, task = check, env = {}) => outcomeOf(run(made, task, env));

  test('a check hits the cache until a sample in another package changes or is added', () => {
    const made = example(name, { 'packages/docs/all.md': '<!---FUNS takes *-->\n<!---END-->\n' });
    made.korro();
    assert.is(outcome(made), 'ran');
    assert.is(outcome(made), 'hit');
    made.edit(UNRELATED, '!', '!!').write({ 'packages/docs/site.css': 'a {}', 'packages/math/test/data.txt': '1' });
    assert.is(outcome(made), 'hit');
    made.edit(SAMPLE, '[1, 2, 6]', '[3]');
    assert.is(outcome(made), 'stale');
    made.edit(SAMPLE, '[3]', '[1, 2, 6]');
    made.write({ 'packages/math/test/(new)/[id].test.ts': "test('takes the sum', () => {\n  sum([1]);\n});\n" });
    assert.is(outcome(made), 'stale');
  });

  test('no task costs an edit to prose, and an update is never skipped', () => {
    const made = example(name).edit(SAMPLE, '[1, 2, 6]', '[3]');
    const stale = made.read(GUIDE);
    const fresh = stale.replace('[1, 2, 6]', '[3]');
    for (const round of [1, 2]) {
      made.write({ [GUIDE]: stale });
      assert.is(outcome(made, update), 'ran');
      assert.is(made.read(GUIDE), fresh, `round ${round}`);
    }
    const built = 'packages/docs/build/korro/docs/guide.md';
    assert.is(outcome(made, build), 'ran');
    made.write({ [built]: null });
    assert.is(outcome(made, build), 'hit');
    assert.is(made.read(built), fresh);
    made.write({ [GUIDE]: `${fresh}\nMore prose.\n`, 'packages/docs/new.md': 'New prose.\n' });
    assert.equal(
      [build, check, update].map((task) => outcome(made, task)),
      ['ran', 'ran', 'ran'],
    );
    assert.is(made.read(GUIDE), `${fresh}\nMore prose.\n`);
    assert.is(made.read(built), `${fresh}\nMore prose.\n`);
    assert.is(made.read('packages/docs/new.md'), 'New prose.\n');
  });

  test('a shown file with special characters, an ignored output and an imported config are all hashed', () => {
    const page = 'packages/text/(app)/[id].txt';
    const output = `packages/docs/build/outputs/${SAMPLE}/takes the mean`;
    const made = example(name, {
      'shared.json': { outputs: 'build/outputs' },
      'packages/docs/.korrorc.json': { $import: '../../shared.json', samples: '../math/test/**' },
      'packages/docs/page.md': '<!---FILE ../text/(app)/[id].txt-->\n<!---END-->\n',
      [page]: 'one\n',
      [output]: 'It gives 3.\n',
    });
    made.korro();
    refresh(made);
    assert.is(outcome(made), 'ran');
    assert.is(outcome(made), 'hit');
    assert.is(outcome(made.write({ [page]: 'two\n' })), 'stale');
    assert.is(outcome(made.write({ [page]: 'one\n', [output]: 'It gives 4.\n' })), 'stale');
    made.write({ [output]: 'It gives 3.\n', 'shared.json': { outputs: 'build/outputs', ignoreMissing: true } });
    assert.is(outcome(made), 'ran');
  });

  test("the docs are affected by another package's sample, and not by other code", () => {
    const made = example(name);
    made.git('checkout', '-q', '-b', 'work');
    assert.equal(affected(made.edit(UNRELATED, '!', '!!').save()), []);
    assert.equal(affected(made.edit(SAMPLE, '[1, 2, 6]', '[3]').save()), ['docs']);
  });

  test('a reference is restored from the cache until a source or a file that it includes changes', () => {
    const [source, page] = ['packages/math/src/Sum.kt', 'packages/math/build/korro/api/sum.md'];
    const sum = (words) => ({ [source]: `/** ${words} !{../../text/data.txt} */\nfun sum() {}\n` });
    const made = example(name, {
      'packages/math/.korrorc.json': { api: { format: 'markdown' } },
      'packages/text/data.txt': 'one',
      ...sum('Adds.'),
    });
    refresh(made);
    const built = (files = {}) => outcomeOf(run(made.write(files), api, {}, 'math'));
    assert.is(built(), 'ran');
    made.edit(UNRELATED, '!', '!!');
    assert.is(built({ [page]: null }), 'hit');
    assert.match(made.read(page), 'Adds.');
    assert.is(built({ 'packages/text/data.txt': 'two' }), 'ran');
    assert.match(made.read(page), 'two');
    // Going to and fro leaves a page behind under a runner that restores over what is there.
    assert.equal(
      [{ [source]: null }, sum('Adds.'), { [source]: null }, sum('Sums.')].map((files) => built(files)),
      ['ran', 'hit', 'hit', 'ran'],
    );
    assert.match(made.read(page), 'Sums.');

    const doctor = () => places(made.json('doctor', '--no-hook')).map((place) => place.split(' ')[1]);
    assert.equal(doctor(), []);
    misdirect(made);
    assert.equal(doctor(), ['outputs-missing']);
  });

  test('a second clone gets a hit from a remote cache', async () => {
    const first = example(name);
    const second = cloneOf(first, name);
    await serve(server(), (url) => {
      assert.is(outcome(first, check, remote(url)), 'ran');
      assert.is(outcome(second, check, remote(url)), 'hit');
    });
  });
}
