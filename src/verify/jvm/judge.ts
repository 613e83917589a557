import { lastPart, type CodeFacts, type Declaration } from '../../api/code/declaration.ts';
import { CODE_FACTS } from '../../api/code/facts.ts';
import { dialectOf } from '../../api/code/index.ts';
import { pathsIn } from '../../queries/file-sets.ts';
import type { View } from '../../queries/view.ts';
import { cached, groupBy } from '../../shared/groups.ts';
import { nameOf } from '../../shared/paths.ts';
import { factReader, type FactReader } from '../facts.ts';
import { FOREIGN, FOUND, isWithin, missingModule, missingName, remedyFor, unknown } from '../verdict.ts';
import type { Import, Verdict } from '../verdict.ts';
import type { JvmSource } from './sources.ts';

/** Libraries put a file in these to reach a platform's internals, without owning them. */
const PLATFORM = /^(java|javax|jdk|sun|kotlin|android|platform)(\.|$)/;
/** Classes that Android's build and common annotation processors write. */
const GENERATED_CLASS =
  /^(R|BR|BuildConfig|BuildKonfig|Res|(Dagger|Hilt_|Immutable|Auto\w*_|Q)[A-Z]\w*|\w+(_|_\w*[a-z]\w*|Binding|Grpc|GrpcKt|JsonAdapter))$/;
const IMPLICIT_MEMBER = /^(Companion|INSTANCE|values|valueOf|entries|serializer)$/;
/** Any other annotation may make a processor add members. */
const INERT_ANNOTATION = /^@(Deprecated|Suppress\w*|FunctionalInterface|Jvm\w+|OptIn|API|Beta|Gwt\w+|Null\w+)\b/;
/** A doc for the library's own developers, who can use what is not public. */
const FOR_DEVELOPERS = /(^|\/)(contribut|develop|hacking|architecture|internals?|agents|claude)[^/]*(\/|$)/i;

const isCapitalised = (name: string): boolean => /^\p{Lu}/u.test(name);
const stemOf = (path: string): string => nameOf(path).replace(/\..*/, '');
const isHidden = ({ visibility }: Declaration): boolean => /^(private|internal|package)$/.test(visibility ?? '');
const mayHaveMoreMembers = ({ kind, supertypes = [], annotations }: Declaration): boolean =>
  kind === 'type' ||
  (supertypes.length > 0 && kind !== 'enum') ||
  annotations.some((text) => !INERT_ANNOTATION.test(text));

/** Judges the imports of Kotlin and Java fences. */
export class JvmJudge {
  private readonly codeOf: FactReader<CodeFacts>;
  private readonly byPackage: ReadonlyMap<string, readonly JvmSource[]>;
  /** The paths that the sources themselves import, by the package of the repository that they start with. */
  private readonly imported: ReadonlyMap<string | undefined, readonly string[]>;

  constructor(
    private readonly view: View,
    private readonly sources: readonly JvmSource[],
  ) {
    this.codeOf = factReader(view, CODE_FACTS);
    this.byPackage = groupBy(sources, ({ namespace }) => namespace);
    this.imported = groupBy([...new Set(sources.flatMap(({ imports }) => imports))], (path) => this.packageOf(path));
  }

  /** `docPackages` are those that the doc's own examples declare. */
  async judge(imported: Import, isJava: boolean, docPackages: readonly string[], doc: string): Promise<Verdict> {
    const { module: path, name: star } = imported;
    const namespace = this.packageOf(path);
    if (namespace === undefined || PLATFORM.test(path) || !this.filesOf(namespace).some(({ isMain }) => isMain))
      return FOREIGN;
    if (namespace === path) return FOUND;
    const [name = '', ...members] = path.slice(namespace.length + 1).split('.');
    const declarations = await this.declared(namespace, name);
    if (declarations.length > 0) {
      const isPublic = FOR_DEVELOPERS.test(doc) || docPackages.includes(namespace) || !declarations.every(isHidden);
      if (isPublic) return this.judgeMembers(`${namespace}.${name}`, declarations, members, isJava);
      const doubt = await this.doubtAbout(namespace);
      if (doubt) return unknown(doubt);
      return missingName(`${namespace}.${name} is not public`, 'use the public API in its place');
    }
    if (await this.isFacade(namespace, name)) return FOUND;
    if (docPackages.some((own) => own.length >= namespace.length && path.startsWith(own))) return FOREIGN;
    if (!isCapitalised(name) && (star || members.length > 0)) return this.judgeAbsentPackage(path, namespace);
    const doubt = (await this.doubtAbout(namespace)) ?? this.whyMayBeGenerated(namespace, name);
    if (doubt) return unknown(doubt);
    const [homes, alike] = [await this.homesOf(name), await this.namesIn(namespace)];
    return missingName(`${namespace} has no "${name}"`, remedyFor(name, homes, alike));
  }

  private judgeMembers(owner: string, declarations: Declaration[], path: string[], isJava: boolean): Verdict {
    const [name, ...rest] = path;
    if (name === undefined) return FOUND;
    const members = declarations.flatMap((declaration) => declaration.members ?? []);
    const named = members.filter((member) => member.name === name);
    if (named.length > 0) return this.judgeMembers(`${owner}.${name}`, named, rest, isJava);
    // Java sees the static members of a companion, and Kotlin's properties as accessors.
    const isRenamed = ({ kind, annotations }: Declaration): boolean =>
      kind === 'object' || annotations.some((text) => text.includes('JvmName'));
    const isSeenByJava = isJava && (/^(get|set)[A-Z]/.test(name) || members.some(isRenamed));
    if (isSeenByJava || declarations.some(mayHaveMoreMembers) || IMPLICIT_MEMBER.test(name))
      return unknown(`${owner} may have members that its source does not declare`);
    const names = members.map((member) => member.name);
    return missingName(`${owner} has no "${name}"`, remedyFor(name, [], names));
  }

  /** Another library may have a package inside this one, so only a direct one whose class is here now is a fault. */
  private async judgeAbsentPackage(path: string, namespace: string): Promise<Verdict> {
    const name = path.split('.').find(isCapitalised) ?? lastPart(path);
    const absent = path.slice(0, `${path}.`.indexOf(`.${name}.`));
    const isUsed = this.imported.get(namespace)?.some((imported) => isWithin(imported, absent));
    const isNear = absent.split('.').length === namespace.split('.').length + 1;
    const homes = isCapitalised(name) && isNear && !isUsed ? await this.homesOf(name) : [];
    if (homes.length === 0) return unknown(`${path} may be in another library`);
    return missingModule(`there is no package ${absent}`, remedyFor(name, homes, []));
  }

  /** Why a package may have more than the repository's Kotlin and Java declare. */
  private readonly doubtAbout = cached(async (namespace: string): Promise<string | undefined> => {
    const other = this.filesOf(namespace).find(({ path, isMain }) => isMain && !dialectOf(path));
    if (other) return `${other.path} adds to ${namespace}`;
    for (const { path } of this.filesOf(namespace).filter((file) => file.isMain && file.path.endsWith('.kt')))
      if ((await this.codeOf(path))?.parseError) return `${path} has a syntax error`;
    // What the library itself imports from the package, and does not declare, is generated or is another library's.
    const byMain = new Set(this.sources.flatMap(({ isMain, imports }) => (isMain ? imports : [])));
    for (const path of this.imported.get(namespace) ?? []) {
      const name = path.slice(namespace.length + 1).split('.')[0]!;
      if (!byMain.has(path) || !isCapitalised(name) || GENERATED_CLASS.test(name)) continue;
      if (!(await this.isDeclared(namespace, name)))
        return `${namespace} has classes without a source, such as ${name}`;
    }
    return undefined;
  });

  private whyMayBeGenerated(namespace: string, name: string): string | undefined {
    const path = `${namespace}.${name}`;
    const isImported = this.imported.get(namespace)?.some((imported) => isWithin(imported, path));
    const usesWithoutImport = ({ words, imports }: JvmSource): boolean =>
      words.includes(` ${name} `) && !imports.map(lastPart).includes(name);
    const isUsedBeside = isCapitalised(name) && this.filesOf(namespace).some(usesWithoutImport);
    const hasFile = pathsIn(this.view, { folder: '', globs: [`**/${path.replaceAll('.', '/')}.*`] }).length > 0;
    return isImported || isUsedBeside || hasFile || GENERATED_CLASS.test(name) ? `${path} may be generated` : undefined;
  }

  private packageOf(path: string): string | undefined {
    const parts = path.split('.');
    while (parts.length > 0 && !this.byPackage.has(parts.join('.'))) parts.pop();
    return parts.join('.') || undefined;
  }

  private filesOf(namespace: string): readonly JvmSource[] {
    return this.byPackage.get(namespace) ?? [];
  }

  /** The top-level declarations of a name. Only the files that can have one are parsed. */
  private async declared(namespace: string, name: string): Promise<Declaration[]> {
    const files = this.filesOf(namespace).filter(({ path, words }) =>
      path.endsWith('.kt') ? words.includes(` ${name} `) : path.endsWith(`/${name}.java`) || path === `${name}.java`,
    );
    const code = await Promise.all(files.map(({ path }) => this.codeOf(path)));
    return code.flatMap((facts) => facts?.declarations.filter((declaration) => declaration.name === name) ?? []);
  }

  private async isDeclared(namespace: string, name: string): Promise<boolean> {
    if (this.filesOf(namespace).some(({ path }) => stemOf(path) === name)) return true;
    return (await this.declared(namespace, name)).length > 0 || this.isFacade(namespace, name);
  }

  /** Whether a name is that of the class which holds a Kotlin file's functions. */
  private async isFacade(namespace: string, name: string): Promise<boolean> {
    for (const { path, words } of this.filesOf(namespace).filter((file) => file.path.endsWith('.kt'))) {
      if (`${stemOf(path)}Kt`.toLowerCase() === name.toLowerCase()) return true;
      if (words.includes(' JvmName ') && (await this.codeOf(path))?.facade === name) return true;
    }
    return false;
  }

  private async namesIn(namespace: string): Promise<string[]> {
    const names: string[] = [];
    for (const { path } of this.filesOf(namespace).filter(({ isMain }) => isMain)) {
      if (!path.endsWith('.kt')) names.push(stemOf(path));
      else for (const top of (await this.codeOf(path))?.declarations ?? []) if (!isHidden(top)) names.push(top.name);
    }
    return names;
  }

  private async homesOf(name: string): Promise<string[]> {
    const users = this.sources.filter(({ isMain, words }) => isMain && words.includes(` ${name} `));
    const homes: string[] = [];
    for (const namespace of new Set(users.map((file) => file.namespace)))
      if (!(await this.declared(namespace, name)).every(isHidden)) homes.push(namespace);
    return homes;
  }
}
