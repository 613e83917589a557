// The least that a hook in Node could do to restage a doc: the git calls that Korro makes, and none of its work.
// Usage: floor.cjs DOC [--narrow]. With --narrow, the calls are those of a commit that goes by the reverse index.
const { execFile } = process.getBuiltinModule('node:child_process');

const [doc, isNarrow] = process.argv.slice(2);

const git = (args, input) =>
  new Promise((resolve, reject) => {
    const done = (error, output) => (error ? reject(error) : resolve(output));
    execFile('git', args, { maxBuffer: 2 ** 30 }, done).stdin.end(input);
  });

async function restage() {
  const diff = () => git(['diff-index', '-z', '--cached', 'HEAD', '--']);
  await Promise.all([diff(), isNarrow ? diff() : git(['ls-files', '-z', '-v', '--stage'])]);
  const text = await git(['cat-file', '--batch'], `HEAD:${doc}\n`);
  if (isNarrow) await git(['ls-files', '-z', '-v', '--stage', '--', doc]);
  const id = await git(['hash-object', '-w', '--stdin'], `${text}${process.pid}`);
  await git(['update-index', '--index-info'], `100644 ${id.trim()}\t${doc}\n`);
}

void restage();
