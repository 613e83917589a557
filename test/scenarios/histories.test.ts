import { rmSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { damage, prune, upgrade } from '../support/cache-faults.ts';
import { random, seeds } from '../support/random.ts';
import { block, folder, hooked, kotlin } from '../support/repo.ts';

// The oracle is this file's own reading of the fixtures, not Korro's.
const SOURCES = { 'src/A.kt': ['a', 'b'], 'src/B.kt': ['c'] };
const DOCS = { 'one.md': ['a', 'c'], 'docs/two.md': ['b'], 'docs/three.md': ['a', 'b'] };
const FILES = [...Object.keys(SOURCES), ...Object.keys(DOCS)];
const BLOCK = /(<!---FUN (\w)-->\n\n```kotlin\n)(.*)/g;
const blocksOf = (text) => Object.fromEntries([...text.matchAll(BLOCK)].map((match) => [match[2], match[3]]));
const proseOf = (text) => text.replace(BLOCK, '$1');
const samplesOf = (read) =>
  Object.fromEntries(
    Object.keys(SOURCES).flatMap((file) =>
      [...read(file).matchAll(/fun (\w)\(\) \{\n.*\n +(.*)/g)].map((match) => [match[1], match[2]]),
    ),
  );

const template = hooked({
  ...Object.fromEntries(
    Object.entries(SOURCES).map(([file, names]) => [
      file,
      kotlin(Object.fromEntries(names.map((name) => [name, `${name}(0)`]))),
    ]),
  ),
  ...Object.fromEntries(
    Object.entries(DOCS).map(([file, names]) => [
      file,
      names.map((name) => `Prose.\n\n${block(name, `${name}(0)`)}`).join('\n'),
    ]),
  ),
});

/** Every file as a revision, or the index, has it. */
function filesAt(r, revision) {
  const output = r.run('git', ['cat-file', '--batch=%(objectname)@@'], {
    input: FILES.map((file) => `${revision}:${file}\n`).join(''),
  }).stdout;
  const texts = output.split(/\w+@@\n/).slice(1);
  return Object.fromEntries(FILES.map((file, i) => [file, texts[i].slice(0, -1)]));
}

const workTreeOf = (r) => Object.fromEntries(FILES.map((file) => [file, r.read(file)]));

function edit(r, { pick, below }, token) {
  const [file, names] = pick(Object.entries(below(2) ? SOURCES : DOCS));
  const name = pick(names);
  const text = r.read(file);
  if (file in SOURCES)
    r.write({
      [file]: below(4) ? text.replace(new RegExp(` ${name}\\(\\d+\\)`), ` ${name}(${token})`) : `${text}// ${token}\n`,
    });
  else if (below(6)) r.write({ [file]: below(2) ? `Prose ${token}.\n\n${text}` : `${text}\nProse ${token}.\n` });
  else r.write({ [file]: text.replace(BLOCK, (all, head, found) => (found === name ? `${head}mine(${token})` : all)) });
  if (below(2)) r.git('add', file);
}

/** Commits in some way, and says what the hook did. */
function commit(r, { pick, some }) {
  const [head, index, disk] = [filesAt(r, 'HEAD'), filesAt(r, ''), workTreeOf(r)];
  const paths = [...new Set([pick(FILES), ...some(FILES)])];
  const chosen = Object.fromEntries(paths.map((file) => [file, disk[file]]));
  const [args, offered, nextIndex] = pick([
    [[], index, index],
    [['--amend'], index, index],
    [['-a'], disk, disk],
    [paths, { ...head, ...chosen }, { ...index, ...chosen }],
    [['--include', ...paths], { ...index, ...chosen }, { ...index, ...chosen }],
  ]);
  const [before, samples] = [samplesOf((file) => head[file]), samplesOf((file) => offered[file])];
  const isHandEdit = Object.keys(DOCS).some((file) =>
    Object.entries(blocksOf(offered[file])).some(
      ([name, code]) => code !== samples[name] && samples[name] === before[name],
    ),
  );
  const { status, output } = r.commit('--allow-empty', ...args);
  assert.is(status, isHandEdit ? 1 : 0, output);
  if (isHandEdit) {
    assert.match(output, '(hand-edit)');
    assert.equal([filesAt(r, 'HEAD'), filesAt(r, ''), workTreeOf(r)], [head, index, disk]);
    return 'stopped';
  }
  const after = { commit: filesAt(r, 'HEAD'), index: filesAt(r, ''), disk: workTreeOf(r) };
  for (const file of FILES) {
    const staged = blocksOf(offered[file]);
    for (const [place, was] of Object.entries({ commit: offered, index: nextIndex, disk })) {
      assert.is(proseOf(after[place][file]), proseOf(was[file]), `${file} outside blocks, in the ${place}`);
      const wanted = Object.entries(blocksOf(was[file])).map(([name, code]) => [
        name,
        code === staged[name] ? samples[name] : code,
      ]);
      assert.equal(blocksOf(after[place][file]), Object.fromEntries(wanted), `the blocks of ${file}, in the ${place}`);
    }
    for (const code of Object.values(staged).filter((code) => code.startsWith('mine'))) {
      assert.ok(
        [...output.matchAll(/git show (\w+)/g)].some(([, blob]) => r.git('show', blob).includes(code)),
        `${code} can be had back`,
      );
    }
  }
  return output.includes('restaged') ? 'restaged' : 'passed';
}

/** Commits just these files, so that the history's staged and unstaged work stays as it is. */
function commitOnly(r, files, ...flags) {
  r.write(files).git('add', ...Object.keys(files));
  r.git('commit', '-q', '-m', 'aside', ...flags, ...Object.keys(files));
}

/** Brings in, past the hook, a doc that shows a new file. The hook must then follow an edit of that file. */
function pullNewTarget(r, _, token) {
  const [target, doc] = [`note${token}.txt`, `note${token}.md`];
  const showing = (text) => `<!---FILE ${target}-->\n\n\`\`\`text\n${text}\n\`\`\`\n\n<!---END-->\n`;
  r.git('checkout', '-q', '-B', 'theirs');
  commitOnly(r, { [target]: 'old\n', [doc]: showing('old') }, '--no-verify');
  r.git('checkout', '-q', 'main');
  r.git('pull', '-q', '--no-rebase', '--ff-only', '.', 'theirs');
  commitOnly(r, { [target]: 'new\n' });
  assert.is(r.committed(doc), showing('new'));
}

/** What can happen between two commits of a history. */
const INTERLUDES = [
  () => {},
  (r, _, token) => commitOnly(r, { 'other.txt': `${token}` }),
  (r, _, token) => {
    commitOnly(r, { 'other.txt': `${token}` });
    r.git('commit', '-q', '--amend', '--only', '--no-verify', '-m', 'amended');
    prune(r);
  },
  pullNewTarget,
  upgrade,
  damage,
];

test('in random histories, each commit matches its samples, and no unstaged byte is lost or committed', () => {
  const tally = { restaged: 0, passed: 0, stopped: 0 };
  for (const seed of seeds(12)) {
    const [r, dice] = [folder(), random(seed)];
    template.run('cp', ['-a', '.', r.dir]);
    process.env.KORRO_INDEX_FROM = seed % 2 ? '0' : '5000';
    try {
      for (let round = 1; round <= 4; round++) {
        for (let i = dice.below(4); i >= 0; i--) edit(r, dice, round * 10 + i);
        const outcome = commit(r, dice);
        tally[outcome]++;
        if (outcome === 'stopped') r.git('checkout', '-q', 'HEAD', '--', ...Object.keys(DOCS));
        dice.pick(INTERLUDES)(r, dice, round);
      }
    } catch (error) {
      error.message = `seed ${seed}: ${error.message}`;
      throw error;
    }
    rmSync(r.dir, { recursive: true });
  }
  console.log('commits:', tally);
  assert.ok(Object.values(tally).every((count) => count > 0));
});

test.run();
