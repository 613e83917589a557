import fc from 'fast-check';
import { truncateSync } from 'node:fs';
import * as prettier from 'prettier';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, clean, update } from '../../src/index.ts';
import { block, CLI, folder, kotlin, places, repo } from '../support/repo.ts';

const FORMS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
};
const CODE = 'grüß("🙂 $& $$ $1")';
const shown = block('grüß', CODE).replace('\n<!---END', 'é\nb\n\n<!---END');
const inputs = {
  'Ä.KT': kotlin({ grüß: CODE }),
  'out/samples.grüß': 'é\nb\n',
  '.korrorc.json': '{\n"outputs": "out", "samples": "*.kt" }',
};

for (const [name, saved] of Object.entries(FORMS)) {
  test(`with ${name}, inputs give the same block and a doc keeps its form, in the work tree and the index`, async () => {
    for (const staged of [false, true]) {
      const r = repo({
        ...Object.fromEntries(Object.entries(inputs).map(([path, text]) => [path, saved(text)])),
        'a.md': block('grüß'),
        'B.MD': saved(block('grüß').trimEnd()),
      });
      r.git('add', '.');
      assert.equal((await update({ cwd: r.dir, staged })).diagnostics, []);
      assert.is(r.read('a.md'), shown);
      assert.equal(r.bytes('B.MD'), saved(shown.trimEnd()));
    }
  });
}

const latin1 = (text) => Buffer.from(text, 'latin1');

test('bytes of a legacy code page survive in prose, and do no harm outside a sample', async () => {
  const r = folder({ 'A.kt': latin1(`// é\n${kotlin({ a: 'f()' })}`), 'a.md': latin1(`café\n${block('a')}`) });
  await update({ cwd: r.dir });
  assert.equal(r.bytes('a.md'), latin1(`café\n${block('a', 'f()')}`));
});

test('text is never converted to or from a code page by guess', async () => {
  const [source, doc] = [kotlin({ a: 'f("é")' }), `café\n${block('a')}`];
  for (const files of [
    { 'A.kt': latin1(source), 'a.md': doc },
    { 'A.kt': source, 'a.md': latin1(doc) },
  ]) {
    assert.equal(places(await update({ cwd: folder(files).dir })), ['error encoding-mismatch a.md:2']);
  }
});

test('after Prettier, with the documented setting, a doc is still current', async () => {
  const r = folder({
    'a.ts': 'function a() {\n  f( "x" )\n}',
    'a.md': `# T\n\n${block('a')}\n1. Step\n\n   <!---FUN a link=true-->\n   <!---END-->\n`,
  });
  await update({ cwd: r.dir });
  r.write({ 'a.md': await prettier.format(r.read('a.md'), { parser: 'markdown', embeddedLanguageFormatting: 'off' }) });
  assert.equal((await check({ cwd: r.dir })).docs, [{ path: 'a.md', status: 'current' }]);
});

test('past the size limit a file is refused under a memory cap if a doc needs it, and skipped if none does', () => {
  const r = repo({ 'A.kt': kotlin({ a: 'f()' }), 'Huge.kt': 'x', 'a.md': block('a', 'f()') });
  truncateSync(r.path('Huge.kt'), 40 * 2 ** 20);
  const run = (...args) => {
    r.git('add', '.');
    return places(
      JSON.parse(
        r.run(process.execPath, ['--max-old-space-size=32', CLI, 'check', '--reporter=json', ...args], {
          timeout: 60_000,
        }).stdout,
      ),
    );
  };
  assert.equal([run(), run('--staged')], [[], []]);
  r.write({ 'b.md': `${block('gone')}<!---FILE Huge.kt-->\n<!---END-->\n`, 'huge.md': 'x' });
  truncateSync(r.path('huge.md'), 16 * 2 ** 20 + 1);
  const refused = ['b.md:1', 'b.md:3', 'huge.md:1'].map((place) => `error limit-exceeded ${place}`);
  assert.equal([run(), run('--staged')], [refused, refused]);
});

const line = (...choices) => fc.constantFrom(...choices);
const code = fc.array(
  line('f()', '  g("🙂")', '', '\tx', '```', '````js', '~~~', '<!---END-->', '<!---FUN a-->', '> q', '$& $1'),
  { minLength: 1, maxLength: 6 },
);
const prose = line(
  'Prose é.',
  '',
  '- item\n  - nested',
  '# Title',
  '<!-- note -->',
  '<!---TOC-->',
  '\n```\n<!---FUN example-->\n```\n',
  '\n<tabs>\n',
);
const part = fc.record({
  prose,
  lead: line(['', ''], ['1. Step\n', '   '], ['', '> '], ['- a\n', '  > ']),
  name: line('FUN a', 'FUN b', 'FILE a.ts', 'FUN a link=true'),
  eol: line('\n', '\r\n', '\r'),
});

test('update is idempotent, clean then update restores a doc, and text outside blocks never changes', async () => {
  const r = folder({ '.korrorc.json': { outputs: 'out' }, 'out/a.ts/a': '\n```text\nrecorded\n```\n' });
  const cwd = r.dir;
  await fc.assert(
    fc.asyncProperty(code, fc.array(part, { minLength: 1, maxLength: 4 }), async (lines, parts) => {
      const doc = parts
        .map(({ prose, lead: [before, prefix], name, eol }) =>
          `x\n\n${prose}\n\n${before}${prefix}<!---${name}-->\n${prefix}<!---END-->\n`.replaceAll('\n', eol),
        )
        .join('');
      r.write({ 'a.md': doc, 'a.ts': `function a() {\n/*\n${lines.join('\n')}\n*/\n}\nfunction b() { b() }\n` });
      assert.equal(await update({ cwd }), { docs: [{ path: 'a.md', status: 'updated' }], diagnostics: [] });
      const filled = r.read('a.md');
      assert.equal(await update({ cwd }), { docs: [{ path: 'a.md', status: 'current' }], diagnostics: [] });
      await clean({ cwd });
      assert.is(r.read('a.md'), doc);
      await update({ cwd });
      assert.is(r.read('a.md'), filled);
      r.write({ '.korrorc.json': { outputs: 'absent' } });
      await clean({ cwd });
      await update({ cwd });
      assert.is(r.read('a.md'), filled);
      r.write({ '.korrorc.json': { outputs: 'out' } });
    }),
    { seed: 5, numRuns: 120 },
  );
});

test.run();
