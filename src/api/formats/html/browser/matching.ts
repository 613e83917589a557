import uFuzzy from '@leeoniya/ufuzzy';
import { distance } from 'fastest-levenshtein';
import type { SiteEntry } from '../data.ts';

export interface Candidate {
  readonly entry: SiteEntry;
  /** The enclosing types or the receiver, with a dot at the end. */
  readonly owner: string;
  /** The package, or the module if there is no package. */
  readonly place: string;
  /** These three are in lower case. */
  readonly name: string;
  readonly path: string;
  readonly initials: string;
}

function candidatesOf(entries: readonly SiteEntry[], outer = '', place = ''): Candidate[] {
  return entries.flatMap((entry) => {
    const { name, kind, receiver, children } = entry;
    const owner = receiver && !outer ? `${receiver}.` : outer;
    const isContainer = kind === 'package' || kind === 'module';
    const own = {
      entry,
      owner,
      place,
      name: name.toLowerCase(),
      path: `.${place}.${owner}${name}`.toLowerCase(),
      initials: (name.match(/^.|(?<=[\p{Ll}\d])\p{Lu}|(?<=[_.])./gu) ?? []).join('').toLowerCase(),
    };
    if (typeof children !== 'object') return [own];
    return [
      own,
      ...(isContainer ? candidatesOf(children, '', name) : candidatesOf(children, `${outer}${name}.`, place)),
    ];
  });
}

const fuzzy = new uFuzzy({
  intraMode: 1,
  unicode: true,
  interSplit: '[^\\p{L}\\d]+',

  intraChars: '[\\p{L}\\d]',
});

/** The fuzzy pattern backtracks over each word, so a pasted sentence would hang the page. */
const MAX_QUERY_WORDS = 6;

/** The order of kinds among equally good matches. Types and packages come before all of these. */
const KINDS = ['function', 'property', 'constant', 'entry', 'constructor'];

/** The ways in which a candidate can match, from best to worst. */
const [MEMBER, EXACT, PREFIX, INITIALS, PART, TYPO, LOOSE, NEAR, SUMMARY] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** Returns a function that finds the candidates for a query, best first. */
export function searchOf(entries: readonly SiteEntry[]): (query: string) => Candidate[] {
  const all = candidatesOf(entries);
  const [names, paths] = [all.map(({ name }) => name), all.map(({ path }) => path)];

  return (typed) => {
    const query = typed.replace(/#|::/g, '.').replace(/(?<=\S)\(.*/, '');
    const lower = query.toLowerCase();
    const words = lower.split(/[\s.]+/).filter(Boolean);
    const last = words.at(-1) ?? lower;
    const [dotted, joined] = [`.${words.join('.')}`, words.join('') || lower];
    const isSimple = words.length < 2;
    const needle = query.replace(/[^\p{L}\d]+|(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
    const loose = new Set(
      fuzzy.split(needle).length > MAX_QUERY_WORDS ? [] : fuzzy.filter(isSimple ? names : paths, needle),
    );
    const slips = last.length < 4 ? 0 : last.length < 6 ? 1 : 2;

    function tierOf({ entry, name, path, initials }: Candidate, at: number): number | undefined {
      if (words.length > 0 && lower.endsWith('.') && path.endsWith(`${dotted}.${name}`)) return MEMBER;
      if (name === joined || path.endsWith(dotted)) return EXACT;
      if (name.startsWith(joined) || (name.startsWith(last) && path.includes(dotted))) return PREFIX;
      if (initials === lower) return INITIALS;
      if (name.includes(joined)) return PART;
      const isClose = Math.abs(name.length - last.length) <= slips && distance(name, last) <= slips;
      if (loose.has(at)) return isClose ? TYPO : LOOSE;
      // The fuzzy filter allows one typo in a word, but not in its first letter.
      if (isClose && isSimple) return NEAR;
      const summary = lower.length > 2 && entry.summary?.toLowerCase();
      return summary && words.length > 0 && words.every((word) => summary.includes(word)) ? SUMMARY : undefined;
    }

    const ranked = all.flatMap((candidate, at) => {
      const tier = tierOf(candidate, at);
      if (tier === undefined) return [];
      const { entry, name, owner } = candidate;
      const rank = [
        tier,
        Number(entry.isDeprecated ?? false),
        tier >= TYPO && tier <= NEAR ? distance(isSimple ? name : owner.toLowerCase() + name, lower) : 0,
        KINDS.indexOf(entry.kind),
        name.length,
        Number(!entry.name.startsWith(query)),
        owner.length,
      ];
      return [{ candidate, rank }];
    });
    ranked.sort((a, b) => a.rank.map((value, i) => value - b.rank[i]!).find(Boolean) ?? 0);
    return ranked.map(({ candidate }) => candidate);
  };
}
