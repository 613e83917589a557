const TOKEN = /[\p{L}\p{N}_]+|\S/gu;

function countTokens(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  const tokens = text.match(TOKEN) ?? [];
  // Pairs of neighbours count too, or all code would be alike for its brackets.
  const pairs = tokens.map((token, i) => `${token} ${tokens[i + 1]}`);
  for (const key of [...tokens.filter((token) => /\w/.test(token)), ...pairs])
    counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** The share of tokens that two texts have in common, from 0 to 1. */
export function similarity(a: string, b: string): number {
  const [left, right] = [countTokens(a), countTokens(b)];
  let [shared, all] = [0, 0];
  for (const [key, count] of left) shared += 2 * Math.min(count, right.get(key) ?? 0);
  for (const count of [...left.values(), ...right.values()]) all += count;
  return all === 0 ? 1 : shared / all;
}

const LEAST_LIKENESS = 0.25;
const MOST_LISTED = 3;

/** The few candidates whose body is most like `text`, the likeliest first. */
export function likeliest<T extends { readonly body: string }>(text: string, candidates: readonly T[]): T[] {
  const scored = candidates.map((candidate) => ({ candidate, score: similarity(text, candidate.body) }));
  const best = scored.reduce((most, { score }) => Math.max(most, score), 0);
  return scored
    .filter(({ score }) => (score >= LEAST_LIKENESS && score >= best * 0.8) || scored.length === 1)
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_LISTED)
    .map(({ candidate }) => candidate);
}
