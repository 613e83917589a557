/** A small seeded generator, for property tests whose next step depends on what a real repository did. */
export function random(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit;
  };
  return { below, pick: (items) => items[below(items.length)], some: (items) => items.filter(() => below(2) === 0) };
}

/** `quick` seeds; SEEDS=FROM-TO in the environment asks for others. */
export function seeds(quick) {
  const [from, to] = (process.env.SEEDS ?? `1-${quick}`).split('-').map(Number);
  return Array.from({ length: to - from + 1 }, (_, i) => from + i);
}
