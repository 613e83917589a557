import { distance } from 'fastest-levenshtein';
import type { UnplacedDiagnostic } from '../../shared/diagnostic.ts';
import { memoized } from '../../shared/groups.ts';
import { nearest } from '../../shared/suggest.ts';
import { isTypeKind } from '../code/declaration.ts';
import { scopesOf, withSupertypes, type Model, type Node } from '../model/node.ts';
import { linkedNodes, nodesWithFullName, type NameScope } from '../model/resolve.ts';

/** The library that a full name belongs to: `okio` for `okio.Source`, and `kotlinx.io` for `kotlinx.io.files.Path`. */
const libraryOf = (name: string): string => /^\w*(\.[a-z]\w*)?/.exec(name)![0];

const importedLibraries = memoized(({ modules }: Model): ReadonlySet<string> => {
  const imports = [...modules.values()].flatMap(({ files }) => files.flatMap((file) => file.imports));
  return new Set(imports.map(({ path }) => libraryOf(path)));
});

/** Names that TypeScript's own libraries declare for every file. */
const SCRIPT_GLOBAL =
  /^((HTML|SVG|CSS|DOM|Web|RTC|IDB|XML|Text|Async|Readonly|Readable|Writable|Transform|Crypto|Message|Performance)[A-Z]|\w+(Event|Observer|Array|Init|Like|Iterator)\b|(NodeJS|Intl|Reflect|Buffer|Window|Document|Element|Node|Worker|Storage|Iterable|Iterator|Generator|Record|Partial|Required|Readonly|Pick|Omit|Awaited|WeakRef|window|document|console|process|navigator|globalThis|crypto|fetch|undefined|localStorage|structuredClone|(set|clear)(Timeout|Interval)|(en|de)codeURI\w*)\b)/;

/** What every Kotlin file imports, besides the names that Korro links to. */
const KOTLIN_GLOBAL =
  /^(RandomAccess|Mutable[A-Z]|Abstract(Mutable)?(Collection|Iterator|List|Map|Set)|(U?(Int|Long|Byte|Short)|Char|Float|Double|Boolean)(Array|Iterator|Range|Progression)|(Closed|OpenEnd)\w*Range|Sequence(Scope)?|Match(Group|Result)|RegexOption|Typography|CharCategory|Jvm[A-Z]|Volatile|Synchronized|Transient|Throws|Strictfp|Target|Retention|Repeatable|MustBeDocumented|Annotation(Target|Retention)|LazyThreadSafetyMode|KotlinVersion|DeepRecursive|File(TreeWalk|SystemException|AlreadyExistsException)|(NoSuchFile|AccessDenied|UninitializedPropertyAccess|TypeCast|NoWhenBranchMatched)Exception|TODO|\w+Of(NotNull|Nulls)?\b|(empty|build)[A-Z]|(runCatching|takeIf|takeUnless|repeat|assert|sequence|generateSequence|iterator|synchronized|(require|check)NotNull|compareBy|readLine|readln)\b)/;

/** Whether a full name is in a package that is not the sources' own, and that a library has or is named like one's. */
function isInLibraryPackage(model: Model, name: string): boolean {
  if (!/^[a-z]\w*\./.test(name)) return false;
  const isOwn = [...model.packages.keys()].some(
    (namespace) => namespace && name.startsWith(`${namespace.split('.', 3).join('.')}.`),
  );
  const isUsual = /^(org|com|io|net|dev|android|androidx|jakarta|kotlinx|platform)\.\w+\./.test(name);
  return !isOwn && (isUsual || importedLibraries(model).has(libraryOf(name)));
}

/** Whether a name that is not in the model could come from a library, and so be right. */
function mayBeInLibrary(name: string, origin: NameScope): boolean {
  const hasForeignParent = (node: Node): boolean =>
    withSupertypes(node).some(
      (type) =>
        type.kind === 'enum' ||
        type.kind === 'type' ||
        (type.declaration?.supertypes?.length ?? 0) > type.links('supertype').length,
    );
  if (origin.file.dialect === 'typescript' && SCRIPT_GLOBAL.test(name)) return true;
  if (origin.file.dialect === 'kotlin' && KOTLIN_GLOBAL.test(name)) return true;
  if (/(^|\.)(equals|hashCode|toString|copy|clone|finalize|getClass)$/.test(name)) return true;
  const outer = name.includes('.') ? linkedNodes(name.slice(0, name.lastIndexOf('.')), origin) : [];
  if (outer.some(({ kind }) => kind !== 'package'))
    return outer.some((owner) => !isTypeKind(owner.kind) || hasForeignParent(owner));
  const isForeignReceiver = (node: Node): boolean =>
    !!node.declaration?.receiver && node.links('receiver').length === 0;
  return (
    /^[a-z]/.test(name) && scopesOf(origin.node).some((scope) => isForeignReceiver(scope) || hasForeignParent(scope))
  );
}

/** A link split around its first part that names nothing, with the names that are in scope at that part. */
type BrokenLink = Record<'before' | 'part' | 'after', string> & { names: string[] };

function namesNear(name: string, scope: NameScope): BrokenLink {
  const parts = name.split('.');
  const inside = (owners: readonly Node[]): Node[] =>
    owners
      .flatMap(withSupertypes)
      .flatMap((type) => [type.members, type.links('extension')])
      .flatMap((nodes) => nodes.slice(0, MAX_COMPARED_NAMES));
  const at = (i: number, named: readonly { name: string }[]): BrokenLink => ({
    before: [...parts.slice(0, i), ''].join('.'),
    part: parts[i]!,
    after: ['', ...parts.slice(i + 1)].join('.'),
    names: named.map((candidate) => candidate.name),
  });
  for (let i = Math.min(parts.length - 1, MAX_NAME_PARTS); i > 0; i--) {
    const outer = linkedNodes(parts.slice(0, i).join('.'), scope);
    if (outer.length > 0) return at(i, inside(outer));
  }
  const imports = scope.file.imports;
  const scopes = scopesOf(scope.node).slice(0, -2);
  const wildcards = imports.flatMap(({ name, path }) =>
    name === '*' ? (scope.node.model.packages.get(path) ?? []) : [],
  );
  const parameters = scopes.flatMap(({ details }) => details);
  return at(0, [...parameters, ...inside([...scopes, ...wildcards]), ...imports]);
}

const MAX_NAME_PARTS = 20;

/** Without a limit, many broken links in a huge package would take quadratic time. */
const MAX_COMPARED_NAMES = 2000;

/** Whether a name is so close to a known one that it is reported even if a library could have it. */
function isLikelyTypo(typed: string, near: string): boolean {
  const [a, b] = [typed.toLowerCase(), near.toLowerCase()];
  return typed[0] === near[0] && distance(a, b) <= (a.length < 6 ? 1 : 2);
}

/** Whether a wildcard import of a library's package may bring in the first part of a name. */
function mayBeImported(name: string, { node, file }: NameScope): boolean {
  const isLibrary = (path: string): boolean => nodesWithFullName(node.model, path.split('.')).length === 0;
  // In Java only a static import brings in a name in lower case, and its path ends in a class.
  const canProvide = (path: string): boolean =>
    file.dialect === 'kotlin' || /^[A-Z]/.test(name) || /\.[A-Z]/.test(path);
  return file.imports.some(({ name, path }) => name === '*' && isLibrary(path) && canProvide(path));
}

/** The warning for a link that names nothing in the model, or `undefined` if the link may be right. */
export function unresolvedLink(name: string, written: string, scope: NameScope): UnplacedDiagnostic | undefined {
  const { before, part, after, names } = namesNear(name, scope);
  if (before === '' && isInLibraryPackage(scope.node.model, name)) return undefined;
  const [near] = nearest(part, names, 1);
  const isImportable = before === '' && mayBeImported(name, scope);
  // A library often has a name that only adds an ending to one of ours, such as `Futures` beside `Future`.
  const addsEnding = near !== undefined && part.startsWith(near) && part !== near + near.at(-1)!;
  const isTypo = near !== undefined && isLikelyTypo(part, near) && !(isImportable && addsEnding);
  if (!isTypo && (isImportable || mayBeInLibrary(name, scope))) return undefined;
  const remedy = near
    ? `did you mean ${before}${near}${after}?`
    : 'import it or write its full name; if it is no symbol, put it in backticks';
  return { code: 'unresolved-link', cause: `the link to "${written}" names nothing`, remedy };
}
