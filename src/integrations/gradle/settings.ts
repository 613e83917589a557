import type { GroupSamples, SourceLink } from '../../config/config.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { lineAt } from '../../shared/lines.ts';
import { flattenBlocks, GradleScript, type GradleStatement } from '../../packages/gradle/script.ts';
import { booleanOf, pathOf, textOf, treesOf, type GradleScope, type FileTree } from '../../packages/gradle/values.ts';

/** What one `korro { }` block of a Gradle build says. Paths are from the repository's root. */
export interface KorroBlock {
  readonly path: string;
  readonly line: number;
  readonly docs: FileTree[];
  readonly samples: FileTree[];
  readonly outputs: FileTree[];
  readonly behavior: { ignoreMissing?: boolean; rewriteAsserts?: boolean };
  readonly group: { -readonly [Key in keyof GroupSamples]: GroupSamples[Key] };
}

/** What a build file holds for Korro. */
export interface ImportedBuild {
  readonly blocks: readonly KorroBlock[];
  readonly sourceLinks: readonly SourceLink[];
  readonly diagnostics: readonly Diagnostic[];
}

export function notImported(path: string, text: string, offset: number, what: string, key: string): Diagnostic {
  const line = lineAt(text, offset);
  return {
    severity: 'warning',
    code: 'not-imported',
    path,
    line,
    excerpt: text.split('\n')[line - 1],
    cause: `${what} could not be read without running the build`,
    remedy: `write ${key} in the config by hand`,
  };
}

/** A reader for each setting. It returns false if only Gradle could tell the value. */
type Reader = (into: KorroBlock, statement: GradleStatement, scope: GradleScope) => boolean;

const files =
  (key: 'docs' | 'samples' | 'outputs'): Reader =>
  (into, { args }, scope) => {
    const trees = treesOf(args, scope);
    into[key].push(...(trees ?? []));
    return trees !== undefined;
  };

const flag: Reader = (into, { keys, args }) =>
  (into.behavior[keys[1] as 'ignoreMissing'] = booleanOf(args[0])) !== undefined;

const wrapper: Reader = (into, { keys, args }, scope) =>
  (into.group[keys[1] as 'beforeGroup'] = textOf(args[0], scope)) !== undefined;

const suffix: Reader = (into, { args, block = [] }, scope) => {
  const name = textOf(args[0], scope);
  const pairs = block.map(({ keys, args }) => (keys[0] === 'replaceText' ? args.map((arg) => textOf(arg, scope)) : []));
  if (name === undefined || pairs.some((pair) => pair.length !== 2 || pair.includes(undefined))) return false;
  into.group.funSuffix = { ...into.group.funSuffix, [name]: Object.fromEntries(pairs) };
  return true;
};

const READERS: readonly (readonly [keys: RegExp, read: Reader])[] = [
  [/^docs(\.from(\.from|\.setFrom)?)?$/, files('docs')],
  [/^docs\.baseDir$/, () => true],
  [/^samples(\.from(\.from|\.setFrom)?)?$/, files('samples')],
  [/^(outputs|samples\.outputs(\.from|\.setFrom)?)$/, files('outputs')],
  [/^behavior\.(ignoreMissing|rewriteAsserts)$/, flag],
  [/^groupSamples\.(before|after)(Group|Sample)$/, wrapper],
  [/^groupSamples\.funSuffix$/, suffix],
];

/** The names that Dokka's versions have had for the parts of a source link. */
const LINK_KEYS = {
  dir: /^(localDirectory|path|dir)$/,
  url: /^(remoteUrl|url)$/,
  suffix: /^(remoteLineSuffix|lineSuffix|suffix)$/,
};

function sourceLinkOf(statements: readonly GradleStatement[], scope: GradleScope): SourceLink | undefined {
  const [dir, url, suffix] = Object.values(LINK_KEYS).map(
    (key) => statements.findLast(({ keys }) => key.test(keys[0] ?? ''))?.args[0],
  );
  const link = {
    dir: dir ? pathOf(dir, scope) : scope.project,
    url: textOf(url, scope),
    suffix: textOf(suffix, scope),
  };
  if (link.dir === undefined || !link.url?.includes('://') || (suffix && link.suffix === undefined)) return undefined;
  return { dir: link.dir, url: link.url, ...(link.suffix !== '#L' && { suffix: link.suffix }) };
}

export function importGradle(path: string, text: string, folders: Omit<GradleScope, 'variables'>): ImportedBuild {
  const script = new GradleScript(text, !path.endsWith('.kts'));
  const variables = script.variables();
  const [blocks, sourceLinks, diagnostics]: [KorroBlock[], SourceLink[], Diagnostic[]] = [[], [], []];
  const around: string[] = [];
  script.tokens.forEach((token, i) => {
    if (token.text === '}') around.pop();
    const before = script.tokens.slice(Math.max(0, i - 4), i).map((earlier) => earlier.text);
    const name = token.text === '{' ? before.join(' ') : '';
    if (token.text === '{') around.push(before.at(-1) ?? '');
    const isShared = around.includes('subprojects') || around.includes('allprojects');
    const scope = { ...folders, variables, ...(isShared && { project: undefined }) };
    if (/\b(sourceLink|linkMapping)$/.test(name)) {
      const link = sourceLinkOf(script.blockAt(i), scope);
      if (link) sourceLinks.push(link);
      else diagnostics.push(notImported(path, text, token.start, "Dokka's source link", '"sourceLinks"'));
    }
    // The task has the same name as the block.
    if (!/(?<!\. )\bkorro$|project \. korro$|KorroExtension (>|> \( \)|\))$/.test(name) || around.includes('tasks'))
      return;
    const line = lineAt(text, token.start);
    const settings: KorroBlock = { path, line, docs: [], samples: [], outputs: [], behavior: {}, group: {} };
    const statements = flattenBlocks(script.blockAt(i));
    // Before 0.2 the files were assigned, a missing sample was no error, and assertions were always rewritten.
    if (statements.some(({ keys }) => /^(docs|samples)$/.test(keys.join('.'))))
      Object.assign(settings.behavior, { ignoreMissing: true, rewriteAsserts: true });
    for (const statement of statements) {
      const read = READERS.find(([keys]) => keys.test(statement.keys.join('.')))?.[1];
      if (!read?.(settings, statement, scope))
        diagnostics.push(notImported(path, text, statement.start, 'this setting', 'what it says'));
    }
    blocks.push(settings);
  });
  return { blocks, sourceLinks, diagnostics };
}
