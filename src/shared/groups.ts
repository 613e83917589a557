export function append<K, T>(groups: Map<K, T[]>, key: K, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  items.forEach((item) => append(groups, keyOf(item), item));
  return groups;
}

/** The value of `key`, which is computed and stored if the map lacks it. */
export function remember<K, V>(
  map: Pick<Map<K, V>, 'has' | 'get'> & { set(key: K, value: V): unknown },
  key: K,
  compute: () => V,
): V {
  if (!map.has(key)) map.set(key, compute());
  return map.get(key)!;
}

/** Makes a function that works its answer out once for each object, and keeps it as long as the object lives. */
export function memoized<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const answers = new WeakMap<K, V>();
  return (key) => answers.get(key) ?? remember(answers, key, () => compute(key));
}

/** The same for keys of any kind, such as paths. The answers are kept as long as the function lives. */
export function cached<K, V>(compute: (key: K) => V): (key: K) => V {
  const answers = new Map<K, V>();
  return (key) => remember(answers, key, () => compute(key));
}

/** The items that pass the test, or all of them if none does. */
export function preferring<T>(items: readonly T[], passes: (item: T) => boolean): readonly T[] {
  const passing = items.filter(passes);
  return passing.length > 0 ? passing : items;
}

/** These items and all that `next` leads to from them in any number of steps, each once and nearest first. */
export function reachable<T>(starts: Iterable<T>, next: (item: T) => Iterable<T>): T[] {
  const reached = new Set(starts);
  for (const item of reached) for (const other of next(item)) reached.add(other);
  return [...reached];
}
