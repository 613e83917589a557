// The output of `git ls-files -z --stage`, searched where it lies. A large repository has many files and a commit looks
// at few, so splitting every row would take longer than all the rest of the hook.

/** Git sorts by UTF-8 bytes and JavaScript by UTF-16 units. The orders agree on all characters below these. */
const SORTS_DIFFERENTLY = /[\ud800-\uffff]/;

/** Texts are compared this many characters at a time, which the engine does without a loop of ours. */
const STRIDE = 4096;

/** Rows of the form `entry TAB path NUL`, sorted by path. */
export class SortedRows {
  private constructor(private readonly text: string) {}

  static of(text: string): SortedRows {
    if (!SORTS_DIFFERENTLY.test(text)) return new SortedRows(text);
    const pathOf = (row: string): string => row.slice(row.indexOf('\t') + 1, -1);
    const rows: string[] = text.match(/[^\0]*\0/g) ?? [];
    return new SortedRows(rows.sort((a, b) => Number(pathOf(a) > pathOf(b)) - Number(pathOf(a) < pathOf(b))).join(''));
  }

  get(path: string): string | undefined {
    const start = this.firstRowFrom(path);
    return start < this.text.length && this.pathAt(start) === path
      ? this.text.slice(start, this.text.indexOf('\t', start))
      : undefined;
  }

  /** The paths inside a folder below the root, sorted. */
  pathsUnder(folder: string): string[] {
    // '0' is the character after '/', so it bounds the paths that start with the folder.
    const [from, to] = [this.firstRowFrom(`${folder}/`), this.firstRowFrom(`${folder}0`)];
    const paths: string[] = [];
    for (let start = from; start < to; start = this.rowAfter(start)) paths.push(this.pathAt(start));
    return paths;
  }

  /** The paths that end in a match of `ending`, the source of a regular expression, in any letter case. */
  pathsEndingIn(ending: string): string[] {
    return Array.from(this.text.matchAll(new RegExp(`(?:${ending})\0`, 'gi')), ({ index }) =>
      this.pathAt(this.rowAround(index)),
    );
  }

  /** The paths whose rows differ between two listings, or that only one of them has. */
  pathsDifferingFrom(other: SortedRows): string[] {
    const paths: string[] = [];
    for (let here = 0, there = 0; here < this.text.length || there < other.text.length;) {
      const stride = this.text.slice(here, here + STRIDE);
      const same = stride === other.text.slice(there, there + STRIDE) ? stride.lastIndexOf('\0') + 1 : 0;
      if (same > 0) {
        [here, there] = [here + same, there + same];
        continue;
      }
      const ours = here < this.text.length ? this.pathAt(here) : undefined;
      const theirs = there < other.text.length ? other.pathAt(there) : undefined;
      const path = ours === undefined || (theirs !== undefined && theirs < ours) ? theirs! : ours;
      const ourRow = ours === path ? this.text.slice(here, this.rowAfter(here)) : '';
      const theirRow = theirs === path ? other.text.slice(there, other.rowAfter(there)) : '';
      if (ourRow !== theirRow) paths.push(path);
      [here, there] = [here + ourRow.length, there + theirRow.length];
    }
    return paths;
  }

  /** Where the first row starts whose path is not less than `path`. */
  private firstRowFrom(path: string): number {
    let low = 0;
    for (let high = this.text.length; low < high;) {
      const start = this.rowAround((low + high) >>> 1);
      if (this.pathAt(start) < path) low = this.rowAfter(start);
      else high = start;
    }
    return low;
  }

  private rowAround(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\0', offset - 1) + 1;
  }

  private rowAfter(start: number): number {
    return this.text.indexOf('\0', start) + 1;
  }

  private pathAt(start: number): string {
    const tab = this.text.indexOf('\t', start);
    return this.text.slice(tab + 1, this.text.indexOf('\0', tab));
  }
}
