// Draws a real run of `npm start` as docs/images/commit.svg, for the README.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

process.chdir(`${import.meta.dirname}/..`);
const printed = execFileSync(process.execPath, ['scripts/demo.js'], {
  env: { ...process.env, FORCE_COLOR: '1' },
  encoding: 'utf8',
});

const STYLES = {
  1: 'fill="#fff" font-weight="bold"',
  31: 'fill="#ff8a80"',
  32: 'fill="#7ee787"',
  36: 'fill="#79c0ff"',
};
const [WIDTH, LINE, MARGIN] = [720, 20, 20];

function spans(line) {
  const [plain, ...coloured] = line.replaceAll('&', '&amp;').replaceAll('<', '&lt;').split('\x1b[');
  const styled = coloured.map((part) => {
    const [, code, text] = /^(\d*)m(.*)/.exec(part);
    return text && STYLES[code] ? `<tspan ${STYLES[code]}>${text}</tspan>` : text;
  });
  return plain + styled.join('');
}

const lines = printed.trimEnd().split('\n');
const height = lines.length * LINE + 2 * MARGIN;
const rows = lines.map(
  (line, i) => `<text x="${MARGIN}" y="${MARGIN + 15 + i * LINE}" xml:space="preserve">${spans(line)}</text>`,
);
writeFileSync(
  'docs/images/commit.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}">
<rect width="100%" height="100%" rx="8" fill="#161b22"/>
<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="#c9d1d9">
${rows.join('\n')}
</g>
</svg>
`,
);
