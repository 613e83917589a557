import type { GroupSamples, SourceLink } from '../../config/config.ts';
import { warningAt, type Diagnostic } from '../../shared/diagnostic.ts';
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
  const cause = `${what} could not be read without running the build`;
  const remedy = `write ${key} in the config by hand`;
  return warningAt(path, { code: 'not-imported', line, excerpt: text.split('\n')[line - 1], cause, remedy });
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

const READERS: readonly { keys: RegExp; read: Reader }[] = [
  { keys: /^docs(\.from(\.from|\.setFrom)?)?$/, read: files('docs') },
  { keys: /^docs\.baseDir$/, read: () => true },
  { keys: /^samples(\.from(\.from|\.setFrom)?)?$/, read: files('samples') },
  { keys: /^(outputs|samples\.outputs(\.from|\.setFrom)?)$/, read: files('outputs') },
  { keys: /^behavior\.(ignoreMissing|rewriteAsserts)$/, read: flag },
  { keys: /^groupSamples\.(before|after)(Group|Sample)$/, read: wrapper },
  { keys: /^groupSamples\.funSuffix$/, read: suffix },
];

/** Dokka's versions have had several names for each part of a source link. */
function sourceLinkOf(statements: readonly GradleStatement[], scope: GradleScope): SourceLink | undefined {
  const [writtenDir, writtenUrl, writtenSuffix] = [
    /^(localDirectory|path|dir)$/,
    /^(remoteUrl|url)$/,
    /^(remoteLineSuffix|lineSuffix|suffix)$/,
  ].map((names) => statements.findLast(({ keys }) => names.test(keys[0] ?? ''))?.args[0]);
  const dir = writtenDir ? pathOf(writtenDir, scope) : scope.project;
  const [url, suffix] = [textOf(writtenUrl, scope), textOf(writtenSuffix, scope)];
  if (dir === undefined || !url?.includes('://') || (writtenSuffix && suffix === undefined)) return undefined;
  return { dir, url, ...(suffix !== '#L' && { suffix }) };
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
      const read = READERS.find(({ keys }) => keys.test(statement.keys.join('.')))?.read;
      if (!read?.(settings, statement, scope))
        diagnostics.push(notImported(path, text, statement.start, 'this setting', 'what it says'));
    }
    blocks.push(settings);
  });
  return { blocks, sourceLinks, diagnostics };
}
