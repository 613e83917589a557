// The least that a hook in Node could do to restage a doc: the git calls that Korro makes, and none of its work.
// Usage: floor.cjs DOC
const { execFile } = process.getBuiltinModule('node:child_process');

const [doc] = process.argv.slice(2);

const git = (args, input) =>
  new Promise((resolve, reject) => {
    const done = (error, output) => (error ? reject(error) : resolve(output));
    execFile('git', args, { maxBuffer: 2 ** 30 }, done).stdin.end(input);
  });

async function restage() {
  await Promise.all([git(['diff-index', '-z', '--cached', 'HEAD', '--']), git(['ls-files', '-z', '-v', '--stage'])]);
  const text = await git(['cat-file', '--batch'], `HEAD:${doc}\n`);
  const id = await git(['hash-object', '-w', '--stdin'], `${text}${process.pid}`);
  await git(['update-index', '--index-info'], `100644 ${id.trim()}\t${doc}\n`);
}

void restage();
