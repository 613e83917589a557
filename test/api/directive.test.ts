import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { update } from '../../src/index.ts';
import { folder, hooked, kotlin, places, statuses } from '../support/repo.ts';

const directive = (name) => `<!---API ${name}-->\n<!---END-->\n`;

async function shown(files, doc) {
  const repo = folder({ ...files, 'doc.md': doc });
  const { diagnostics } = await update({ cwd: repo.dir });
  return diagnostics.length > 0
    ? diagnostics.map(({ code, message }) => `${code}: ${message}`).join()
    : /API .*\n\n([^]*)\n\n<!---END/.exec(repo.read('doc.md'))[1];
}

test('a block holds the signature and the comment of each overload, in any language', async () => {
  const files = {
    'A.kt': 'package p\n/** Adds [x].\n @param x the step */\nfun add(x: Int) {}\nfun add() {}',
    'B.java': 'public class B { /** Is {@code b}. */ public void b() {} }',
    'c.ts': '/** Is c. */\nexport const c = (): void => {};',
  };
  assert.is(
    await shown(files, directive('p.add')),
    '```kotlin\nfun add(x: Int)\n```\n\nAdds `x`.\n\n**Parameters**\n\n- `x` – the step\n\n```kotlin\nfun add()\n```',
  );
  assert.is(await shown(files, directive('B.b')), '```java\npublic void b()\n```\n\nIs `b`.');
  assert.is(await shown(files, directive('c.ts#c')), '```ts\nfunction c(): void\n```\n\nIs c.');
});

test('a name is looked up as for FUN, and a miss or a clash says what to write', async () => {
  const files = { 'A.kt': 'package a\nfun read() {}', 'B.kt': 'package b\nfun read(b: Int) {}' };
  assert.match(await shown(files, `<!---IMPORT b-->\n${directive('read')}`), 'fun read(b: Int)');
  assert.match(await shown(files, directive('read')), /^sample-ambiguous.*write a\.read/);
  assert.match(await shown(files, directive('reed')), /^sample-not-found.*did you mean a\.read/);
});

test('a comment that looks like a directive does not end its block', async () => {
  const repo = folder({
    'A.kt': '/**\n * Text.\n * ```\n * <!---END-->\n * ```\n * &lt;!---FUN x-->\n */\nfun f() {}',
    'doc.md': directive('f'),
  });
  await update({ cwd: repo.dir });
  assert.equal(statuses(await update({ cwd: repo.dir })), ['doc.md current']);
  assert.match(repo.read('doc.md'), '````kotlin\n<!---END-->\n````');
});

test('the hook follows the signature, the comment, an inherited comment and a sample, but not the body', () => {
  const r = hooked({
    'src/main/A.kt': 'interface A {\n  /** Old.\n   @sample samples.use */\n  fun f(x: Int)\n}',
    'src/main/B.kt': 'class B : A {\n  override fun f(x: Int) { one() }\n}',
    'src/test/S.kt': kotlin({ use: 'f(1)' }),
    'doc.md': directive('B.f'),
  });
  r.korro();
  r.save();
  assert.is(r.edit('src/main/B.kt', 'one', 'two').commit('-a').output, '');
  for (const [file, from, to] of [
    ['main/A', 'Old.', 'New.'],
    ['main/B', 'x: Int', 'y: Int'],
    ['test/S', 'f(1)', 'f(2)'],
  ]) {
    assert.is(r.edit(`src/${file}.kt`, from, to).commit('-a').output, 'korro: restaged doc.md\n');
    assert.match(r.committed('doc.md'), to);
  }
  r.edit('src/main/B.kt', 'class B', 'class Gone').git('add', '-A');
  assert.equal(places(r.json('--staged')), ['error sample-not-found doc.md:1']);
});

test.run();
