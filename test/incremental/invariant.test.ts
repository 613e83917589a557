import { rmSync, statSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, update } from '../../src/index.ts';
import { writeReference } from '../../src/engine/write-reference.ts';
import { debugChannel } from '../../src/shared/channels.ts';
import { damage, GATE, prune, upgrade } from '../support/cache-faults.ts';
import { random, seeds } from '../support/random.ts';
import { packageChanges, randomPackage } from './random-package.ts';
import { changes, randomProject } from './random-project.ts';

process.env.KORRO_INDEX_FROM = '0';
const tally = { updated: 0, spared: 0, hooks: 0, gated: 0, indexed: 0, pagesSpared: 0, remembered: 0 };
debugChannel.subscribe((line) => {
  if (/reverse index: used/.test(line)) tally.indexed++;
  if (/^API reference.*: skipped/.test(line)) tally.pagesSpared++;
  if (/as it was current/.test(line)) tally.remembered++;
});

const withStatus = ({ docs }, wanted) => docs.filter(({ status }) => status === wanted).map(({ path }) => path);
const isStopped = ({ diagnostics }) => diagnostics.some(({ severity }) => severity === 'error');
const isDoc = (path) => !path.includes('api/');
const gateTime = (r) => statSync(r.path(GATE), { throwIfNoEntry: false })?.mtimeMs;

/** A current doc that shows a file which no doc showed before, committed past the hook. */
function addTarget(r) {
  r.write({
    'notes.txt': 'note\n',
    'docs/notes.md': '<!---FILE notes.txt-->\n\n```text\nnote\n```\n\n<!---END-->\n',
  }).save();
}

/** What can happen between a commit that leaves a gate and an index, and the next one. */
const INTERLUDES = [
  () => {},
  addTarget,
  (r) => {
    r.git('checkout', '-q', '-B', 'theirs');
    addTarget(r);
    r.git('checkout', '-q', 'main');
    r.git('pull', '-q', '--ff-only', '.', 'theirs');
  },
  (r) => {
    r.write({ 'other.txt': String(gateTime(r)) }).git('add', '-A');
    r.git('commit', '-q', '--amend', '--no-verify', '--allow-empty', '-m', 'amended');
    prune(r);
  },
  // The gate then lists a source and its restaged docs, and the next commit takes back the source alone.
  async (r, { below }, place) => {
    if (!r.has('src/one.kt')) return;
    const before = r.read('src/one.kt');
    r.write({ 'src/one.kt': before.replace(/\(\d\)/g, `(${below(9)})`) }).git('add', '-A');
    await commitByScript(r, place);
    r.write({ 'src/one.kt': before });
  },
  upgrade,
  damage,
];

/** The installed script must do just what a run with no cache and no gate would. */
async function commitByScript(r, place) {
  const [wanted, before] = [await check({ cwd: r.dir, staged: true, cache: false }), gateTime(r)];
  const { status, output } = r.commit('--allow-empty');
  assert.is(status !== 0, isStopped(wanted), `${place}: ${output}`);
  const restaged = [...output.matchAll(/^korro: restaged (.*\.md)$/gm)].map((match) => match[1]);
  assert.equal(restaged.filter(isDoc), status === 0 ? withStatus(wanted, 'stale').filter(isDoc) : [], place);
  const warned = (code) => wanted.diagnostics.some((diagnostic) => diagnostic.code === code);
  assert.is(output.includes('(missing-export)'), warned('missing-export'), `${place}: ${output}`);
  if (status === 0 && before !== undefined && gateTime(r) === before) tally.gated++;
  return wanted;
}

/** Odd seeds have samples in every language and any config. Even ones have packages, pages and the config of `init`. */
async function startHistory(seed, dice) {
  if (seed % 2 === 1) {
    const { r, form } = randomProject(seed >> 1, dice);
    await update({ cwd: r.dir, cache: false });
    return { r, changesNow: () => changes(r, dice, form) };
  }
  const r = randomPackage(dice);
  await writeReference({ cwd: r.dir, cache: false });
  r.git('add', '-A');
  await update({ cwd: r.dir, cache: false });
  return { r, changesNow: () => packageChanges(r, dice) };
}

test('after any change, an incremental run leaves nothing for a full run with no cache to do', async () => {
  for (const seed of seeds(12)) {
    const dice = random(seed);
    const { r, changesNow } = await startHistory(seed, dice);
    const cwd = r.dir;
    r.korro('install');
    for (let step = 0; step < 7; step++) {
      const place = `seed ${seed}, step ${step}`;
      const way = dice.pick(['since', 'staged', 'staged', 'script', 'script']);
      r.save();
      if (way === 'script') {
        r.write({ 'other.txt': place }).git('add', '-A');
        assert.is(r.commit().status, 0, place);
        r.write({ 'other.txt': '' }).git('add', '-A');
        await commitByScript(r, place);
        await dice.pick(INTERLUDES)(r, dice, place);
      }
      // The kinds take turns, so that a short run has them all. Now and then a second change joins one.
      const kinds = changesNow();
      if (way === 'script' && dice.below(2) === 0) r.write({ 'notes.txt': place });
      else kinds[((seed >> 1) * 7 + step) % kinds.length]();
      if (dice.below(4) === 0) dice.pick(changesNow())();
      const full = await check({ cwd, cache: false });
      assert.equal(await check({ cwd }), full, `${place}: the cache changes no answer`);
      if (way !== 'since') r.git('add', '-A');
      if (way === 'staged')
        assert.equal(await check({ cwd, staged: true }), await check({ cwd, staged: true, cache: false }), place);
      const report = await (way === 'script'
        ? commitByScript(r, place)
        : update(way === 'staged' ? { cwd, staged: true } : { cwd, since: 'HEAD' }));
      if (way !== 'since' && isStopped(report)) {
        assert.equal(await check({ cwd, cache: false }), full, `${place}: a stopped commit changes nothing`);
        await update({ cwd, since: 'HEAD' });
      } else if (way !== 'since') tally.hooks++;
      assert.equal(withStatus(await check({ cwd, cache: false }), 'stale'), [], place);
      tally.updated += withStatus(full, 'stale').length;
      tally.spared += Math.max(0, full.docs.length - report.docs.length);
    }
    rmSync(cwd, { recursive: true });
  }
  console.log(tally);
  assert.ok(Object.values(tally).every((count) => count > 1));
});

test.run();
