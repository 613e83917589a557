/** Makes a value on the first call and returns the same one from then on, for what a process loads only once. */
export function once<T>(make: () => T): () => T {
  let result: { readonly value: T } | undefined;
  return () => (result ??= { value: make() }).value;
}
