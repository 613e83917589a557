// The licences of the packages that the bundles take in, by esbuild's own account of them.
import { readFileSync, readdirSync } from 'node:fs';

const PACKAGE = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)\b/i;

function entryOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8').replaceAll('\r\n', '\n').trim());
  if (!license && texts.length === 0) throw new Error(`${folder} states no licence, so it cannot be bundled.`);
  const text = texts.join('\n\n') || 'The package holds no licence text.';
  return `${name} ${version} (${license ?? 'see below'})\n\n${text}\n`;
}

/** `copied` are the files of packages that are taken in as they are. */
export function noticeOf(metafiles, copied = []) {
  const inputs = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set([...inputs, ...copied].flatMap((path) => PACKAGE.exec(path) ?? []));
  const entries = [...new Set([...folders].map(entryOf))].sort();
  return ['The files in this folder bundle these packages.\n', ...entries].join(`\n${'='.repeat(80)}\n`);
}
