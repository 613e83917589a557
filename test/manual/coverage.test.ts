import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, ROOT } from '../support/repo.ts';

const read = (path) => fs.readFileSync(join(ROOT, path), 'utf8');
const found = (text, pattern) => [...new Set([...text.matchAll(pattern)].map((match) => match[1]))].sort();
const filesIn = (dir, ending) =>
  fs
    .readdirSync(join(ROOT, dir), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(dir, name));

test('the diagnostics page has a row for each code, and for no other', () => {
  const source = filesIn('src', '.ts').map(read).join('');
  assert.equal(
    found(read('docs/diagnostics.md'), /^\| `([a-z-]+)` /gm),
    found(source, /\b(?:code(?::| =) |failed\()'([a-z-]+)'/g),
  );
});

test('the commands page has every command and flag, and the help of each command has an example', () => {
  const page = read('docs/commands.md');
  const here = folder();
  const commands = found(/Commands:\n(.*?)\n\n/s.exec(here.korro('--help').stdout)[1], /^ {2}(\w+)/gm);
  assert.ok(commands.includes('check'));
  for (const command of commands) {
    const help = here.korro(command, '--help').stdout;
    assert.match(help, /Example:\n {2}korro /);
    for (const word of [`korro ${command}`, ...found(help, /^ {2}(--[\w-]+)/gm)]) assert.match(page, word);
  }
});

test('every config key is in the manual', () => {
  const pages = ['config', 'testing', 'api', 'directives'].map((name) => read(`docs/${name}.md`)).join('');
  const keysOf = ({ properties = {}, items }) => [
    ...Object.entries(properties).flatMap(([key, rule]) => [key, ...keysOf(rule)]),
    ...(items ? keysOf(items) : []),
  ];
  const isAbsent = (key) => !['`', '"', '.'].some((mark) => pages.includes(mark + key));
  assert.equal(keysOf(JSON.parse(read('korro.schema.json'))).filter(isAbsent), []);
});

test('every relative link in the manual leads to a file, and to a heading there', () => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = ['README.md', ...filesIn('docs', '.md')].flatMap((page) =>
    found(read(page).replace(/^(`{3,}).*?^\1$|`[^`\n]*`/gms, ''), /\]\(((?!https?:)[^)]+)\)/g).flatMap((link) => {
      const [path, anchor] = link.split('#');
      const file = path ? join(page, '..', path) : page;
      const leads =
        fs.existsSync(join(ROOT, file)) &&
        (!anchor ||
          !file.endsWith('.md') ||
          found(read(file), /^#+ (.*)/gm)
            .map(slug)
            .includes(anchor));
      return leads ? [] : `${page}: ${link}`;
    }),
  );
  assert.equal(broken, []);
});

test.run();
