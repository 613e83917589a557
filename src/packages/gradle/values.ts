import { joinPath, leavesRoot } from '../../shared/paths.ts';
import { flattenBlocks, GradleScript, type GradleExpression, type ChainStep } from './script.ts';

/** What a script's expressions can refer to. Folders are from the repository's root. */
export interface GradleScope {
  readonly root: string;
  /** The project's folder. It is unknown in a script that serves many projects. */
  readonly project?: string;
  readonly variables: ReadonlyMap<string, GradleExpression>;
}

/** A folder with Ant patterns; or, with none, a file or a whole folder. */
export interface FileTree {
  readonly base: string;
  readonly includes: readonly string[];
  readonly excludes: readonly string[];
}

const WRAPPERS = ['URL', 'URI', 'uri', 'url', 'create', 'File'];
const QUALIFIERS = ['java', 'net', 'io', 'URI', 'project', 'layout'];
const SAME = ['get', 'asFile', 'toURL', 'toString', 'path', 'absolutePath', 'layout'];

const every = <T>(items: readonly (T | undefined)[]): T[] | undefined =>
  items.includes(undefined) ? undefined : (items as T[]);

/** A variable's value, and a scope in which it cannot refer to itself. */
function variable(name: string, scope: GradleScope): { value: GradleExpression; scope: GradleScope } | undefined {
  const value = scope.variables.get(name);
  const others = (): GradleScope['variables'] => new Map([...scope.variables].filter(([other]) => other !== name));
  return value && { value, scope: { ...scope, variables: others() } };
}

// As text, a folder starts with `/`, which stands for the repository's root.
const absolute = (folder: string | undefined): string | undefined => (folder === undefined ? undefined : `/${folder}`);
const resolve = (from: string | undefined, path: string | undefined): string | undefined =>
  path?.startsWith('/') ? path : from === undefined || path === undefined ? undefined : `${from}/${path}`;

function follow(from: string | undefined, { name, args }: ChainStep, scope: GradleScope): string | undefined {
  const [first, second] = args.map((arg) => textOf(arg, scope));
  if (['rootDir', 'rootProject', 'settingsDir'].includes(name)) return absolute(scope.root);
  if (name === 'projectDir' || name === 'projectDirectory' || SAME.includes(name)) return from;
  if (name === 'buildDir' || name === 'buildDirectory') return resolve(from, 'build');
  if (['file', 'dir', 'resolve'].includes(name)) return resolve(from, first);
  if (name === 'project' && first?.startsWith(':')) return `/${joinPath(scope.root, ...first.split(':'))}`;
  if (WRAPPERS.includes(name) && args.length > 0) return args.length > 1 ? resolve(first, second) : first;
  return QUALIFIERS.includes(name) && args.length === 0 ? from : undefined;
}

function chainText(steps: readonly ChainStep[], scope: GradleScope): string | undefined {
  const named = steps[0] && variable(steps[0].name, scope);
  let text = named ? textOf(named.value, named.scope) : absolute(scope.project);
  for (const step of named ? steps.slice(1) : steps) {
    text = follow(text, step, scope);
    if (text === undefined && !QUALIFIERS.includes(step.name)) return undefined;
  }
  return text;
}

/** A string, a URL or a folder; `undefined` where only Gradle could tell. */
export function textOf(value: GradleExpression | undefined, scope: GradleScope): string | undefined {
  if (value?.kind === 'chain') return chainText(value.steps, scope);
  if (value?.kind === 'sum') return every(value.items.map((item) => textOf(item, scope)))?.join('');
  if (value?.kind !== 'string') return undefined;
  const parts = value.parts.map((part, i) =>
    i % 2 ? textOf(new GradleScript(part, false).expressionAt(0), scope) : part,
  );
  return every(parts)?.join('');
}

export function booleanOf(value: GradleExpression | undefined): boolean | undefined {
  const name = value?.kind === 'chain' && value.steps.length === 1 ? value.steps[0]!.name : '';
  return name === 'true' ? true : name === 'false' ? false : undefined;
}

/** A path in the repository. A relative one starts at `from`, or else at the project's folder. */
export function pathOf(value: GradleExpression | undefined, scope: GradleScope, from?: string): string | undefined {
  const text = resolve(from ?? absolute(scope.project), textOf(value, scope));
  const path = text === undefined ? undefined : joinPath(text.replace(/^\/+/, ''));
  return path === undefined || leavesRoot(path) ? undefined : path;
}

export function itemsOf(value: GradleExpression): readonly GradleExpression[] {
  if (value.kind === 'list') return value.items.flatMap(itemsOf);
  const step = value.kind === 'chain' && value.steps.length === 1 ? value.steps[0] : undefined;
  return step && /^(listOf|setOf|arrayOf|mapOf)$/.test(step.name) ? step.args.flatMap(itemsOf) : [value];
}

function fileTree([call, ...rest]: readonly ChainStep[], scope: GradleScope, from?: string): FileTree | undefined {
  const inside = (step: ChainStep): ChainStep[] =>
    flattenBlocks(step.block ?? []).map(({ keys, args }) => ({ name: keys.join('.'), args }));
  const settings: ChainStep[] = [
    ...call!.args
      .flatMap(itemsOf)
      .map((arg) => (arg.kind === 'named' ? { name: arg.name, args: [arg.value] } : { name: 'dir', args: [arg] })),
    ...inside(call!),
    ...rest.flatMap((step) => (['matching', 'apply'].includes(step.name) ? inside(step) : [step])),
  ];
  if (settings.some((step) => step.block || step.args.length === 0 || !/^(dir|from|(in|ex)cludes?)$/.test(step.name)))
    return undefined;
  const [includes, excludes] = ['include', 'exclude'].map((name) => {
    const args = settings.filter((step) => step.name.startsWith(name)).flatMap((step) => step.args.flatMap(itemsOf));
    return every(args.map((arg) => textOf(arg, scope)));
  });
  const base = pathOf(settings.find((step) => /^(dir|from)$/.test(step.name))?.args[0], scope, from);
  return base !== undefined && includes && excludes ? { base, includes, excludes } : undefined;
}

/** A file collection; `undefined` where only Gradle could tell. */
export function treesOf(args: readonly GradleExpression[], scope: GradleScope, from?: string): FileTree[] | undefined {
  const read = (value: GradleExpression): FileTree[] | undefined => {
    if (value.kind === 'sum' && value.items[0]?.kind === 'chain' && textOf(value, scope) === undefined)
      return treesOf(value.items, scope, from);
    const steps = value.kind === 'chain' ? value.steps : [];
    const named = steps.length === 1 ? variable(steps[0]!.name, scope) : undefined;
    if (named) return treesOf([named.value], named.scope, from);
    const at = steps.findIndex(({ name }) => ['fileTree', 'files', 'asFileTree'].includes(name));
    if (at < 0) {
      const base = pathOf(value, scope, from);
      return base === undefined ? undefined : [{ base, includes: [], excludes: [] }];
    }
    const [owner, call] = [chainText(steps.slice(0, at), scope), steps[at]!];
    if (call.name === 'files') return at === steps.length - 1 ? treesOf(call.args, scope, owner) : undefined;
    const tree: ChainStep = call.name === 'asFileTree' ? { ...call, args: [{ kind: 'string', parts: ['.'] }] } : call;
    return every([fileTree([tree, ...steps.slice(at + 1)], scope, owner)]);
  };
  return every(args.flatMap(itemsOf).map(read))?.flat();
}
