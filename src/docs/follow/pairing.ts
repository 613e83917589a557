// Pairs what a change took away with what it added, one to one. Something new that has a predecessor of its own is then
// never taken for another's successor, however alike the two are.
import { append, groupBy } from '../../shared/groups.ts';
import { once } from '../../shared/once.ts';
import { likeliest } from './similarity.ts';

/** A file, a region or a declaration, in one version. */
export interface Tracked {
  readonly path: string;
  /** Empty for a file. */
  readonly name: string;
  /** Its code, as `withoutIndents` gives it. */
  readonly body: string;
}

export const withoutIndents = (code: string): string => code.trim().replace(/[^\S\n]*\n[^\S\n]*/g, '\n');

const COMMENT = /\/\/.*|^#.*|\/\*[^]*?\*\//gm;
const FILLER = /^(?:\d|return|pass|null|nil|None|undefined|true|false|Unit|this|self|todo|unimplemented)$/i;

/** The words of a body that could tell it from another. A trivial body, such as `{}` or `return null`, has none. */
export const tellingWords = (body: string): string[] =>
  (body.replace(COMMENT, '').match(/[\p{L}\p{N}_]+/gu) ?? []).filter((word) => !FILLER.test(word));

/** Measuring likeness is slow, so each search measures only this many: those that share its rarest words. */
const MOST_COMPARED = 12;

export class Pairing<T extends Tracked> {
  private readonly successors = new Map<T, T>();
  private readonly predecessors = new Map<T, T>();

  constructor(
    readonly old: readonly T[],
    readonly current: readonly T[],
  ) {}

  successorOf(old: T | undefined): T | undefined {
    return old && this.successors.get(old);
  }

  predecessorOf(current: T): T | undefined {
    return this.predecessors.get(current);
  }

  /** The old file at a path, or the old region with a name in it. */
  oldAt(path: string, name = ''): T | undefined {
    return this.oldByPlace().get(`${path}\0${name}`);
  }

  get added(): T[] {
    return this.current.filter((item) => !this.predecessors.has(item));
  }

  /** Pairs an old and a new item where they are the last two with some key. An item whose key has a gap takes no part. */
  pairBy(
    keyOf: (item: T, isOld: boolean) => readonly (string | undefined)[],
    isCredible: (old: T, current: T) => boolean = () => true,
  ): void {
    const group = (items: readonly T[], isOld: boolean): Map<string | undefined, T[]> =>
      groupBy(items, (item) => {
        const key = keyOf(item, isOld);
        return key.includes(undefined) ? undefined : key.join('\0');
      });
    const added = group(this.added, false);
    const gone = added.size > 0 ? this.old.filter((item) => !this.successors.has(item)) : [];
    for (const [key, [old, twin]] of group(gone, true)) {
      const [current, rival] = added.get(key) ?? [];
      if (key === undefined || !current || twin || rival || !isCredible(old!, current)) continue;
      this.successors.set(old!, current);
      this.predecessors.set(current, old!);
    }
  }

  /** Whether no other old item has this one's body. A body that several have does not tell which of them went where. */
  hasOwnBody(old: T): boolean {
    return this.oldByBody().get(old.body)!.length === 1;
  }

  /** The few new items with no predecessor that are most like some code, the likeliest first. */
  likeliestFor(body: string, isKin: (item: T) => boolean = () => true): T[] {
    const { added, byWord } = this.leftOver();
    const lists = tellingWords(body).map((word) => byWord.get(word) ?? []);
    const near = new Set<T>();
    for (const list of [...lists.sort((a, b) => a.length - b.length), added])
      for (const item of list.slice(0, MOST_COMPARED)) if (near.size < MOST_COMPARED && isKin(item)) near.add(item);
    return likeliest(body, [...near]);
  }

  /** The new item with no predecessor that has some name, if there is just one. */
  soleAddedNamed(name: string): T | undefined {
    const [item, other] = this.leftOver().byName.get(name) ?? [];
    return other ? undefined : item;
  }

  private readonly oldByPlace = once(() => new Map(this.old.map((old) => [`${old.path}\0${old.name}`, old])));
  private readonly oldByBody = once(() => groupBy(this.old, ({ body }) => body));

  private readonly leftOver = once(() => {
    const { added } = this;
    const byWord = new Map<string, T[]>();
    for (const item of added) for (const word of new Set(tellingWords(item.body))) append(byWord, word, item);
    return { added, byWord, byName: groupBy(added, ({ name }) => name) };
  });
}
