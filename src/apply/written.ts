// Korro remembers the blocks that it wrote lately, as no commit may have them yet. It can then tell its own text from
// someone's work, and follow code through several edits between two commits.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blobIdOf } from '../git/blobs.ts';
import type { Repository } from '../git/repository.ts';
import { readIfThere } from '../git/settings.ts';
import type { Block } from '../markdown/doc.ts';
import type { NamedFile } from '../samples/inputs.ts';
import { cached, remember } from '../shared/groups.ts';
import { directiveKey, type Edit } from './edit.ts';

const MOST_REMEMBERED = 20_000;
const MOST_SOURCES = 200;

/** Who wrote a block. Text that the hook wrote is left over from an aborted commit, and is no hand edit. */
export type BlockAuthor = 'hook' | 'update';

const shortId = (text: string): string => blobIdOf(text).slice(0, 12);
const idOf = (path: string, block: Block, text: string): string =>
  `${shortId(text)}:${shortId(`${path}\0${directiveKey(block)}`)}`;
const importId = (path: string, value: string): string => `import-${shortId(`${path}\0${value}`)}`;

const AUTHORS: readonly BlockAuthor[] = ['hook', 'update'];

/** The record of written blocks. It lies in the git directory, so there is none outside a repository. Losing it costs a warning. */
export class WrittenBlocks {
  private readonly folder: string | undefined;
  /** The same object at each call, by which a file's lines are worked out only once. */
  private readonly copyAt = cached((path: string): NamedFile => ({ path, text: readFileSync(path, 'utf8') }));

  constructor(repository: Repository | undefined) {
    this.folder = repository && join(repository.commonDir, 'korro-hook');
  }

  /** Whether Korro wrote this text under this directive. */
  has(path: string, block: Block, text: string, authors = AUTHORS): boolean {
    return authors.some((author) => this.listOf(author).ids.has(idOf(path, block, text)));
  }

  /** Whether a doc had this import when Korro wrote to it. Any other is its author's later change. */
  hasImport(path: string, value: string): boolean {
    return AUTHORS.some((author) => this.listOf(author).ids.has(importId(path, value)));
  }

  hasText(text: string): boolean {
    return AUTHORS.some((author) => this.listOf(author).texts.has(shortId(text)));
  }

  /** For a range of lines: the whole file, as it was when Korro wrote this text. */
  sourceOf(path: string, block: Block, text: string): NamedFile | undefined {
    const id = idOf(path, block, text);
    const names = AUTHORS.flatMap((author) => this.listOf(author).ids.get(id) ?? []);
    // Earlier releases kept a copy for each block, under its id.
    const [newest] = this.byAge([...names, id.replace(':', '-')]);
    return newest === undefined ? undefined : this.copyAt(newest);
  }

  add(author: BlockAuthor, edits: readonly Edit[]): void {
    const copies = new Map<NamedFile, string>();
    const lines = edits.flatMap(({ path, written = [], imports = [] }) => [
      ...written.map(({ block, body, source }) =>
        [idOf(path, block, body), source ? remember(copies, source, () => shortId(source.text)) : []].flat().join(' '),
      ),
      ...imports.map((value) => importId(path, value)),
    ]);
    if (!this.folder || lines.length === 0) return;
    try {
      const folder = join(this.folder, 'sources');
      mkdirSync(folder, { recursive: true });
      const kept = this.listOf(author).lines.slice(0, MOST_REMEMBERED);
      writeFileSync(join(this.folder, `written-by-${author}`), [...lines, ...kept].join('\n'));
      for (const file of copies.size > 0 ? this.byAge(readdirSync(folder)).slice(MOST_SOURCES) : []) rmSync(file);
      for (const [{ text }, name] of copies) writeFileSync(join(folder, name), text);
    } catch {
      // A git directory that cannot be written must not fail a run that is otherwise done.
    }
  }

  /** A line of an author's list is an id. That of a range goes on to name the copy of its file. */
  private readonly listOf = cached((author: BlockAuthor) => {
    const lines = (this.folder && readIfThere(join(this.folder, `written-by-${author}`)))?.split('\n') ?? [];
    // The newest line comes first, and must win.
    const ids = new Map(lines.toReversed().map((line) => line.split(' ') as [id: string, copy: string | undefined]));
    return { lines, ids, texts: new Set(lines.map((line) => line.split(':', 1)[0]!)) };
  });

  /** The paths of those copies that are there, the newest first. */
  private byAge(names: readonly string[]): string[] {
    const copies = (this.folder ? names : []).flatMap((name) => {
      const file = join(this.folder!, 'sources', name);
      const time = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
      return time === undefined ? [] : { file, time };
    });
    return copies.sort((a, b) => b.time - a.time).map(({ file }) => file);
  }
}
