import { docsThatRead, edgesOf, planEverything, unusedSamples } from '../../engine/edges.ts';
import type { Edge, SamplePlace } from '../../engine/edges.ts';
import { resolveGivenPath } from '../../engine/location.ts';
import { planRun } from '../../engine/pipeline.ts';
import { scopeOfRun } from '../../engine/select.ts';
import { keyOf, tailOf } from '../../samples/names.ts';
import { usageError } from '../../shared/diagnostic.ts';
import { remember } from '../../shared/groups.ts';
import { isUnder } from '../../shared/paths.ts';
import { nearest } from '../../shared/suggest.ts';
import type { Command } from '../command.ts';

type Place = { readonly path: string; readonly line: number };

const at = ({ path, line }: Place): string => `${path}:${line}`;

function describeTargets({ samples, files }: Edge): string[] {
  const others = files.filter((file) => !samples.some((sample) => sample.path === file));
  return files.length > 0 ? [...samples.map((sample) => `${sample.name} (${at(sample)})`), ...others] : ['not found'];
}

const edgeLines = (edges: readonly Edge[]): string[] =>
  edges.flatMap((edge) => [
    `${at(edge)}  ${edge.directive} ${edge.value}`,
    ...describeTargets(edge).map((target) => `  -> ${target}`),
  ]);

export const list: Command = {
  summary: 'List the samples, and the docs that show each',
  operands: '[paths…]',
  flags: { unused: { help: 'Only the marked samples that no doc shows' } },
  example: 'korro list --unused',
  async run({ options, isOn }) {
    const { location, views, docs } = await planEverything(options);
    const scopes = scopeOfRun(location, 'full', options.paths).paths;
    const shown = new Map<string, SamplePlace & { docs: Place[] }>();
    for (const { path, line, samples } of isOn('unused') ? [] : edgesOf(docs)) {
      for (const sample of samples)
        remember(shown, `${at(sample)} ${sample.name}`, () => ({ ...sample, docs: [] })).docs.push({ path, line });
    }
    const unused = (await unusedSamples(views.now, docs)).map((sample) => ({ ...sample, docs: [] }));
    const samples = [...shown.values(), ...unused]
      .filter((sample) => [sample, ...sample.docs].some(({ path }) => scopes.some((scope) => isUnder(path, scope))))
      .sort((a, b) => (a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1));
    const shownBy = (docs: readonly Place[]): string[] =>
      docs.length > 0 ? docs.map((doc) => `  ${at(doc)}`) : isOn('unused') ? [] : ['  in no doc'];
    const lines = samples.flatMap((sample) => [`${at(sample)}  ${sample.name}`, ...shownBy(sample.docs)]);
    const none = isOn('unused') ? 'Every marked sample is in a doc.' : 'No samples.';
    return { lines: lines.length > 0 ? lines : [none], isAnswer: true, data: { samples } };
  },
};

export const why: Command = {
  summary: 'Say which docs depend on a name or a file, or what a doc depends on',
  operands: 'NAME|PATH',
  flags: {},
  example: 'korro why readCsv',
  async run({ options }) {
    const asked = options.paths?.join(' ') ?? '';
    if (asked === '') throw usageError('korro why needs a name or a path', 'see korro why --help');
    const { location, views, docs } = await planEverything(options);
    const hash = asked.indexOf('#');
    const pinned = hash < 0 ? undefined : resolveGivenPath(location, asked.slice(0, hash));
    const path = resolveGivenPath(location, asked);
    const key = `.${keyOf(pinned === undefined ? asked : asked.slice(hash + 1))}`;
    const readers = path === undefined ? undefined : await docsThatRead(views.now, docs, path);
    const isMeant = (edge: Edge): boolean =>
      readers?.has(edge.path) ||
      edge.value === asked ||
      (path !== undefined && [edge.path, ...edge.files].some((file) => isUnder(file, path))) ||
      edge.samples.some((sample) => `.${keyOf(sample.name)}`.endsWith(key) && sample.path === (pinned ?? sample.path));
    const all = edgesOf(docs);
    const edges = all.filter(isMeant);
    if (edges.length > 0) return { lines: edgeLines(edges), isAnswer: true, data: { edges } };
    const names = all.flatMap((edge) => [edge.value, ...edge.samples.map((sample) => tailOf(sample.name))]);
    const [near] = nearest(asked, names);
    const none = `No directive has to do with ${asked}${near ? `; did you mean ${near}?` : '.'}`;
    return { lines: [none], isAnswer: true, data: { edges } };
  },
};

function mermaid(edges: readonly Edge[]): string[] {
  const ids = new Map<string, string>();
  const label = (text: string): string =>
    `"${text.replace(/[^\p{L}\p{N} ./_-]/gu, (char) => `#${char.codePointAt(0)};`)}"`;
  const node = (path: string): string => ids.get(path) ?? `${ids.set(path, `n${ids.size}`).get(path)}[${label(path)}]`;
  const arrows = edges.flatMap(({ path, value, files }) =>
    files.length > 0
      ? files.map((file) => `  ${node(path)} -->|${label(value)}| ${node(file)}`)
      : `  ${node(path)} -.->|${label(value)}| ${node('not found')}`,
  );
  return ['flowchart LR', ...arrows];
}

const FORMATS: Readonly<Record<string, (edges: readonly Edge[]) => string[]>> = {
  text: edgeLines,
  json: (edges) => JSON.stringify({ edges }, null, 2).split('\n'),
  mermaid,
};

export const graph: Command = {
  summary: 'Print the graph of docs and samples',
  operands: '[paths…]',
  flags: { format: { value: 'NAME', choices: Object.keys(FORMATS), help: 'How to print it' } },
  example: 'korro graph --format mermaid',
  async run({ options, valueOf }) {
    const edges = edgesOf((await planRun(options)).docs);
    return { lines: FORMATS[valueOf('format') ?? 'text']!(edges), isAnswer: true, data: { edges } };
  },
};
