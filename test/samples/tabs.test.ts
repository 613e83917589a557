import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PRESETS } from '../../src/samples/presets.ts';
import { render } from '../support/render.ts';
import { block, repo } from '../support/repo.ts';

const SOURCES = {
  'A.kt': 'package k\nfun read_kotlin() {\n    one()\n\n    two()\n}\n',
  'B.java': 'package j;\nclass B {\n  void read_java() {\n    three();\n  }\n}\n',
};
const funSuffix = { _kotlin: {}, _java: { NAME: 'Java 21' } };
const tabs = (groupSamples, ...directives) =>
  render({ ...SOURCES, '.korrorc.json': { groupSamples: { funSuffix, ...groupSamples } } }, ...directives);

test('VitePress gets a code group, with a tab from each IMPORT', async () => {
  const { body } = await tabs({ preset: 'vitepress' }, 'IMPORT k', 'IMPORT j.B', 'FUN read meta={1}');
  assert.is(
    body,
    '\n::: code-group\n\n```kotlin {1} [Kotlin]\none()\n\ntwo()\n```\n\n```java {1} [Java 21]\nthree();\n```\n\n:::\n\n',
  );
});

test('MkDocs gets indented fences', async () => {
  const { body } = await tabs({ preset: 'mkdocs' }, 'FUN read');
  assert.is(
    body,
    '\n=== "Kotlin"\n\n    ```kotlin\n    one()\n\n    two()\n    ```\n\n=== "Java 21"\n\n    ```java\n    three();\n    ```\n\n',
  );
});

for (const [preset, written] of Object.entries(PRESETS)) {
  test(`${preset} is what a user could write, and keeps a recorded output whose file is gone`, async () => {
    assert.is((await tabs({ preset }, 'FUN read')).body, (await tabs({ ...written, label: 'NAME' }, 'FUN read')).body);
    const config = { outputs: 'out', groupSamples: { preset, funSuffix } };
    const r = repo({
      ...SOURCES,
      '.korrorc.json': config,
      'a.md': block('read'),
      'out/k.read': '\n```text\nhello\n```\n',
    });
    r.korro();
    const doc = r.read('a.md');
    assert.match(doc, 'hello');
    r.write({ 'out/k.read': null }).edit('A.kt', 'two', 'four').korro();
    assert.is(r.read('a.md'), doc.replace('two', 'four'));
  });
}

test('a label stays text, and the tabs of a glob get labels that differ', async () => {
  const label = { _kotlin: { NAME: '</summary>\n{a} `b` "c"' } };
  const { body } = await tabs({ preset: 'details', funSuffix: label }, 'FUNS read*');
  assert.equal(body.match(/<summary>.*/g), [
    '<summary>&#60;/summary&#62; &#123;a&#125; &#96;b&#96; &#34;c&#34;</summary>',
    '<summary>read_java</summary>',
  ]);
});

test('a page that lacks the import of a component gets a warning', () => {
  const config = { groupSamples: { preset: 'docusaurus', funSuffix } };
  const head = "import Tabs from '@theme/Tabs';\n\n```js\nimport TabItem from '@theme/TabItem';\n```\n\n";
  const r = repo({ ...SOURCES, '.korrorc.json': config, 'a.mdx': `${head}{/*---FUN read--*/}\n{/*---END--*/}\n` });
  assert.match(r.korro().output, /need TabItem, .*page-import-missing[^]*add import TabItem from '@theme\/TabItem';/);
  assert.equal(r.edit('a.mdx', '```js', '```mdx-code-block').json('check').diagnostics, []);
});

test('init picks the site’s preset, and turns the options on only where no doc has a block', () => {
  const configAfterInit = (files) => {
    const r = repo({ ...SOURCES, ...files });
    r.korro('init', '--no-hook');
    const { options, groupSamples } = JSON.parse(r.read('.korrorc.json'));
    return [options, groupSamples?.preset];
  };
  const options = { imports: true, asserts: 'results' };
  assert.equal(configAfterInit({ 'docs/.vitepress/config.mts': '', 'a.md': '' }), [options, 'vitepress']);
  assert.equal(configAfterInit({ 'astro.config.mjs': '', 'a.md': block('read_java') }), [undefined, undefined]);
  assert.equal(configAfterInit({ 'mkdocs.yml': '', 'a.md': block('read_java') }), [undefined, 'mkdocs']);
});

test.run();
