import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inAnyCase, literal, mayMatch } from '../../src/git/pathspecs.ts';
import { random, seeds } from '../support/random.ts';
import { repo } from '../support/repo.ts';

const PARTS = ['a', 'A', 'ab', 'a.md', 'b.MD', '\u03a3', '\u03a3a', 'a b'];

test('a pathspec matches what it does in git, and beyond that only files in a folder that it matches', () => {
  const paths = PARTS.flatMap((one) => PARTS.map((two) => `${one}/${two}`)).concat('c.md');
  const r = repo();
  const id = r.run('git', ['hash-object', '-w', '--stdin'], { input: '' }).stdout.trim();
  r.run('git', ['update-index', '--index-info'], { input: paths.map((path) => `100644 ${id}\t${path}\n`).join('') });
  let matched = 0;
  for (const seed of seeds(150)) {
    const { pick, below } = random(seed);
    const pattern = Array.from({ length: 1 + below(3) }, () => pick([pick(PARTS), '*', `${pick(PARTS)}/*`])).join('');
    const pathspec = pick([pattern, inAnyCase(pattern), literal(pick(['', pick(PARTS), pick(paths)]))]);
    const byGit = r.git('ls-files', '-z', '--', pathspec).split('\0').slice(0, -1);
    const isFolderMatch = (path) => path.includes('/') && mayMatch(pathspec, path.split('/')[0]);
    for (const path of paths)
      assert.is(mayMatch(pathspec, path), byGit.includes(path) || isFolderMatch(path), `${pathspec} on ${path}`);
    matched += byGit.length;
  }
  assert.ok(matched > 500);
});

test.run();
