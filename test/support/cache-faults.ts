// What can befall the cache between two commits.
import { readdirSync } from 'node:fs';

export const GATE = '.git/korro/gate';

/** Drops every object that no branch leads to, such as the gate's commit after an amend, or a blob that the reverse index lists. */
export function prune(r) {
  r.git('reflog', 'expire', '--expire=now', '--all');
  r.git('prune');
}

/** Leaves the gate of another build, which would let everything through. */
export function upgrade(r) {
  if (r.has(GATE))
    r.write({
      [GATE]: `${r
        .read(GATE)
        .replace(/build \d+\n[^]*/, 'build 1\n')
        .repeat(2)}end\nend\n`,
    });
}

/** Changes one byte of each file. */
export function damage(r, { below }) {
  for (const name of r.has('.git/korro') ? readdirSync(r.path('.git/korro')) : []) {
    const bytes = r.bytes(`.git/korro/${name}`);
    bytes[below(bytes.length)] ^= 1 + below(255);
    r.write({ [`.git/korro/${name}`]: bytes });
  }
}
