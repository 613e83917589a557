import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cuts, samplesIn } from '../support/outline.ts';
import { render } from '../support/render.ts';

const braces =
  (open, member, close = '}', end = '}') =>
  (bodies) =>
    `${open}\n${bodies.map((body, i) => `  ${member(`f${i}`)}\n    // SampleStart\n    ${body}\n    // SampleEnd\n  ${end}\n`).join('\n')}${close}\n`;

const FILES = {
  'a.ts': braces("describe('s', () => {", (name) => `it('${name}', () => {`, '});', '});'),
  'b.ts': braces('export class C {', (name) => `@tag\n  ${name}() {`),
  'A.java': braces('package p;\n\nclass C {', (name) => `@Test\n  void ${name}() {`),
  'A.cs': braces('namespace P;\n\nclass C\n{', (name) => `[Fact]\n  void ${name}()\n  {`),
  'a.rs': braces('mod tests {', (name) => `#[test]\n  fn ${name}() {`),
  'a.go': (bodies) =>
    `package p\n\n${bodies.map((body, i) => `func f${i}() {\n\t// SampleStart\n\t${body}\n\t// SampleEnd\n}\n`).join('\n')}`,
  'a.py': (bodies) =>
    `class C:\n${bodies.map((body, i) => `    @tag\n    def f${i}(self):\n        # SampleStart\n        ${body}\n        # SampleEnd\n`).join('\n')}`,
};

for (const [path, make] of Object.entries(FILES)) {
  test(`in ${path}, an error in one sample neither loses the others nor gives a wrong one`, async () => {
    const whole = await samplesIn(path, make(['a();', 'b();', 'c();']));
    for (const damage of ['g(', 'if (x) {', '}', 'g("open', 'x = = 1;', '/* open', 'x = `open']) {
      for (const at of [0, 1, 2]) {
        const bodies = ['a();', 'b();', 'c();'].with(at, damage);
        const [found, samples] = [await cuts(path, make(bodies)), await samplesIn(path, make(bodies))];
        for (const [i, body] of bodies.entries()) {
          const allowed = i === at ? [body, 'syntax-error', undefined] : [body];
          assert.ok(allowed.includes(found[`f${i}`]), `${damage} in f${at} makes f${i} ${found[`f${i}`]}`);
        }
        const home = (all) =>
          all
            .filter(({ declaration }) => declaration.name === `f${(at + 1) % 3}`)
            .map(({ source, declaration }) => [source.namespace, declaration.parents]);
        assert.equal(home(samples), home(whole));
      }
    }
  });
}

test('the members of a suite that is never closed are found', async () => {
  assert.is((await cuts('a.ts', FILES['a.ts'](['a();']).replace(/\}\);\n$/, ''))).f0, 'a();');
});

test('a string of several lines in a broken file is not taken for code', async () => {
  assert.equal(
    await cuts('a.ts', 'const s = `\nfunction ghost() {}\n`;\nfunction broken( {\nfunction f() {\n  g();\n}\n'),
    { s: '`\nfunction ghost() {}\n`', f: 'g();' },
  );
});

test('a sample whose extent is uncertain is an error that names the place', async () => {
  const { fault, body } = await render({ 'a.ts': 'function f() {\n  a();\n  if (x) {\n  b();\n}\n' }, 'FUN f');
  assert.is(
    fault,
    'syntax-error: it is not certain where f ends, as there is a syntax error in it (a.ts:3); mend the syntax error',
  );
  assert.is(body, '');
});

for (const path of ['a.ts', 'A.java', 'a.py', 'A.kt']) {
  test(`${path} nested past the limit is refused`, async () => {
    assert.match(
      (await render({ [path]: `deep = ${'('.repeat(100_000)}` }, 'FUN deep')).fault,
      /^limit-exceeded: .* deeper than the limit of 1000 levels/,
    );
  });
}

test('a chain of operators too long for the TypeScript parser is refused, and a shorter one is read', async () => {
  for (const link of ['a +\n', '!', 'a => ', 'a.b()\n  .']) {
    assert.match(
      (await render({ 'a.ts': `const deep = ${link.repeat(300_000)}z;` }, 'FUN deep')).fault,
      /^limit-exceeded/,
    );
    assert.is((await render({ 'a.ts': `const deep = ${link.repeat(5900 / link.length)}z;` }, 'FUN deep')).fault, '');
  }
});

test.run();
