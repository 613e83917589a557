// For each language: random bodies with strings, comments and markers at any depth. A real parser must find the block
// valid, and must find in it the strings that the source shows, with their values.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { languageOf } from '../../src/languages/index.ts';
import { parseScript } from '../../src/languages/typescript/parse.ts';
import { loadGrammar } from '../../src/languages/tree-sitter/grammar.ts';
import { lex } from '../../src/languages/kotlin/lexer.ts';
import { cuts } from '../support/outline.ts';
import { random, seeds } from '../support/random.ts';

const treeSitter = (name, type) => async (text) =>
  (await loadOnce(name))(text, (root) => root.descendantsOfType(type).map((node) => node.text));
const grammars = {};
const loadOnce = (name) => (grammars[name] ??= loadGrammar(name));

const templates = (text) =>
  [...JSON.stringify(parseScript(text, '.ts').program).matchAll(/"raw":("(?:[^"\\]|\\.)*"),"cooked"/g)].map(
    (match) => `\`${JSON.parse(match[1])}\``,
  );

const kotlinStrings = (text) => {
  assert.equal(lex(text).parseErrors, []);
  return text.match(/"""[^]*?"""/g) ?? [];
};

const braces = (head, quote, strings, more) => ({
  comment: '//',
  end: ';',
  open: 'if (ok) {',
  close: '}',
  head,
  quote,
  strings,
  ...more,
});

const LANGUAGES = {
  'a.ts': braces('function f() {\n%\n}\n', ['`', '`'], templates),
  'A.kt': braces('fun f() {\n%\n}\n', ['"""', '"""'], kotlinStrings, { end: '' }),
  'A.java': braces('class A {\nvoid f() {\n%\n}\n}\n', ['"""', '"""'], treeSitter('java', 'string_literal'), {
    needsBreak: true,
  }),
  'A.cs': braces('class A {\nvoid f() {\n%\n}\n}\n', ['@"', '"'], treeSitter('c-sharp', 'verbatim_string_literal')),
  'a.go': braces('package a\nfunc f() {\n%\n}\n', ['`', '`'], treeSitter('go', 'raw_string_literal'), {
    end: '',
    open: 'if ok {',
  }),
  'a.rs': braces('fn f() {\n%\n}\n', ['r#"', '"#'], treeSitter('rust', 'raw_string_literal'), { open: 'if ok {' }),
  'a.py': {
    head: 'def f():\n%\n',
    comment: '#',
    end: '',
    open: 'if ok:',
    quote: ['"""', '"""'],
    strings: treeSitter('python', 'string'),
  },
};

/** Returns lines of source. It adds to `shown` each string that the block must hold, and whether its indent may change. */
function statements(dice, language, indent, shown, depth) {
  const { comment, end, open, close, quote, needsBreak } = language;
  const { pick, below } = dice;
  const hide = ` ${comment} SampleHide`;
  const call = (isShown) => {
    const opensWithBreak = needsBreak || below(2) === 0;
    const line = () =>
      `${pick(['', ' ', indent, `${indent}  `])}${pick(['text (', '} [', `${comment} SampleEnd`, "it's"])}`;
    const string = `${quote[0]}${opensWithBreak ? '' : 'first'}\n${line()}\n${line()} ${below(1000)}${quote[1]}`;
    if (isShown) shown.push({ string, mayMove: opensWithBreak });
    return `${indent}go(${string})${end}`;
  };
  const kinds = [
    () => [call(true)],
    () => [call(false) + hide],
    () =>
      [`${indent}secret(`, `${indent}    1, 2`, `${indent})${end}${hide}`].map((line, i) =>
        end === '' && i === 1 ? `${line},` : line,
      ),
    () => [`${pick(['', indent])}${comment} a remark with ) and "`, call(true)],
    () => [
      `${indent}${comment} SampleEnd`,
      call(false),
      `${indent}secret()${end}`,
      `${indent}${comment} SampleStart`,
      call(true),
    ],
    ...(depth < 3 ? ['', hide, 'between markers'] : []).map((how) => () => {
      const inner = `${indent}    `;
      const body = statements(dice, language, inner, shown, depth + 1);
      if (how !== 'between markers') return [indent + open + how, ...body, ...(close ? [indent + close + how] : [])];
      const [stop, start] = [`${comment} SampleEnd`, `${comment} SampleStart`];
      return [
        indent + stop,
        indent + open,
        inner + start,
        ...body,
        inner + stop,
        indent + (close ?? ''),
        indent + start,
      ];
    }),
  ];
  return Array.from({ length: 1 + below(3) }, () => pick(kinds)()).flat();
}

const unindented = (text) => text.replace(/\n[ \t]+/g, '\n');

for (const [path, language] of Object.entries(LANGUAGES)) {
  test(`a block of ${path} parses, and its strings keep their values`, async () => {
    const parser = await languageOf(path).load();
    const { head, comment, end } = language;
    let count = 0;
    for (const seed of seeds(60)) {
      const shown = [];
      const lines = [
        `    ${comment} SampleStart`,
        ...statements(random(seed), language, '    ', shown, 0),
        `    last()${end}`,
        `    ${comment} SampleEnd`,
      ];
      const source = head.replace('%', () => lines.join('\n'));
      const { f: code } = await cuts(path, source);
      const why = `seed ${seed}:\n${source}\ngave\n${code}`;
      const block = path === 'a.py' ? `${code}\n` : head.replace('%', () => code);
      assert.equal(parser.outline(block, path.slice(1)).parseErrors, [], why);
      assert.not.match(code, /secret|SampleHide|SampleStart/, why);
      const strings = await language.strings(block);
      const comparable = (string, i) => (shown[i]?.mayMove ? unindented(string) : string);
      assert.equal(
        strings.map(comparable),
        shown.map(({ string }, i) => comparable(string, i)),
        why,
      );
      // Every statement at the top of a Python block is flush left, which tree-sitter does not insist on.
      if (path === 'a.py') assert.match(code.replace(/^ *#.*\n|^\s*\n/gm, ''), /^\S/, why);
      count += strings.length;
    }
    assert.ok(count > 60);
  });
}

test.run();
