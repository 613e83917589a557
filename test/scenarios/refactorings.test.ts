// Random renames, moves and shifted lines. The oracle: each block shows the code that it showed, or the commit stopped.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { update } from '../../src/index.ts';
import { random, seeds } from '../support/random.ts';
import { repo } from '../support/repo.ts';

const DOC = [
  'FUN t0',
  'FUN s0 > t1',
  'FUN f0.test.ts#t2',
  'FILE f0.test.ts#L7-L8',
  'FILE f1.test.ts#L3',
  'FUN t4',
  'IMPORT f1.test.ts',
  'FUN t3',
]
  .map((one) => `<!---${one}-->\n${one.startsWith('IMPORT') ? '' : '<!---END-->\n'}`)
  .join('');
const codesOf = (text) => [...text.matchAll(/^```\w+\n([^]*?)\n```/gm)].map((match) => match[1]);

const textOf = ({ header, suite, tests }) =>
  `${header}describe('${suite}', () => {\n${tests.map(({ title, n }) => `it('${title}', () => {\n  go(${n});\n  end(${n});\n});\n`).join('')}});\n`;

/** Changes the model in some way. `fresh` is a name that nothing has had. */
function refactor(files, { pick, below }, fresh) {
  const [file, other] = [pick(files), pick(files)];
  const one = pick(file.tests);
  pick([
    () => one && (one.title = fresh),
    () => (file.suite = fresh),
    () => (file.path = `${pick(['', 'lib/'])}${fresh}.test.ts`),
    () => (file.header += `// ${fresh}\n`),
    () => file.tests.splice(below(3), 0, { title: fresh, n: `'${fresh}'` }),
    () => one && other.tests.push(...file.tests.splice(file.tests.indexOf(one), 1)),
    () => below(2) && one && file.tests.splice(file.tests.indexOf(one), 1),
  ])();
}

test('after random refactorings each block shows the same code, or the commit stopped', async () => {
  const tally = { followed: 0, stopped: 0 };
  for (const seed of seeds(12)) {
    const dice = random(seed);
    const files = [
      [0, 1, 2],
      [3, 4],
    ].map((ns, i) => ({
      path: `f${i}.test.ts`,
      header: '',
      suite: `s${i}`,
      tests: ns.map((n) => ({ title: `t${n}`, n })),
    }));
    const texts = () => Object.fromEntries(files.map((file) => [file.path, textOf(file)]));
    const r = repo({ ...texts(), 'README.md': DOC });
    await update({ cwd: r.dir });
    const codes = codesOf(r.save().read('README.md'));
    assert.is(codes.length, 7);
    for (let round = 0; round < 4; round++) {
      const gone = Object.fromEntries(files.map(({ path }) => [path, null]));
      for (let i = dice.below(2); i >= 0; i--) refactor(files, dice, `n${round}${i}`);
      r.write({ ...gone, ...texts() });
      if (dice.below(3) === 0) await update({ cwd: r.dir });
      r.git('add', '-A');
      const { diagnostics, rewrites = [] } = await update({ cwd: r.dir, staged: true });
      assert.equal(codesOf(r.staged('README.md')), codes, `seed ${seed}, round ${round}`);
      tally.followed += rewrites.length;
      if (diagnostics.some(({ severity }) => severity === 'error')) {
        tally.stopped++;
        break;
      }
      r.save();
    }
  }
  console.log(tally);
  assert.ok(tally.followed > tally.stopped && tally.stopped > 0);
});

test.run();
