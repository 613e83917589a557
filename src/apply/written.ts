// Korro remembers the blocks that it wrote lately, as no commit may have them yet. It can then tell its own text from
// someone's work, and follow code through several edits between two commits.
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blobIdOf } from '../git/blobs.ts';
import type { Repository } from '../git/repository.ts';
import { readIfThere } from '../git/settings.ts';
import type { Block } from '../markdown/doc.ts';
import { remember } from '../shared/groups.ts';
import { directiveKey, type Edit } from './edit.ts';

const MOST_REMEMBERED = 20_000;
const MOST_SOURCES = 400;

/** Who wrote a block. Text that the hook wrote is left over from an aborted commit, and is no hand edit. */
export type BlockAuthor = 'hook' | 'update';

const shortId = (text: string): string => blobIdOf(text).slice(0, 12);
const idOf = (path: string, block: Block, text: string): string =>
  `${shortId(text)}:${shortId(`${path}\0${directiveKey(block)}`)}`;
const importId = (path: string, value: string): string => `import-${shortId(`${path}\0${value}`)}`;

/** The record of written blocks. It lies in the git directory, so there is none outside a repository. Losing it costs a warning. */
export class WrittenBlocks {
  private readonly folder: string | undefined;
  private readonly lists = new Map<BlockAuthor, string>();

  constructor(repository: Repository | undefined) {
    this.folder = repository && join(repository.commonDir, 'korro-hook');
  }

  /** Whether Korro wrote this text under this directive. */
  has(path: string, block: Block, text: string, writers: readonly BlockAuthor[] = ['hook', 'update']): boolean {
    return writers.some((writer) => this.listOf(writer).includes(idOf(path, block, text)));
  }

  /** Whether a doc had this import when Korro wrote to it. Any other is its author's later change. */
  hasImport(path: string, value: string): boolean {
    return (this.listOf('hook') + this.listOf('update')).includes(importId(path, value));
  }

  hasText(text: string): boolean {
    return (this.listOf('hook') + this.listOf('update')).includes(`${shortId(text)}:`);
  }

  /** For a range of lines: the whole file, as it was when Korro wrote this text. */
  sourceOf(path: string, block: Block, text: string): string | undefined {
    return this.folder && readIfThere(this.sourceFile(idOf(path, block, text)));
  }

  add(writer: BlockAuthor, edits: readonly Edit[]): void {
    const blocks = edits.flatMap(({ path, written = [] }) =>
      written.map(({ block, body, source }) => ({ id: idOf(path, block, body), source })),
    );
    const importIds = edits.flatMap(({ path, imports = [] }) => imports.map((value) => importId(path, value)));
    if (!this.folder || blocks.length + importIds.length === 0) return;
    const ids = [...blocks.map(({ id }) => id), ...importIds, ...this.listOf(writer).split('\n', MOST_REMEMBERED)];
    const ranges = blocks.filter(({ source }) => source !== undefined);
    try {
      mkdirSync(join(this.folder, 'sources'), { recursive: true });
      writeFileSync(join(this.folder, `written-by-${writer}`), ids.join('\n'));
      if (ranges.length > 0) this.dropOldSources();
      for (const { id, source } of ranges) writeFileSync(this.sourceFile(id), source!);
    } catch {
      // A git directory that cannot be written must not fail a run that is otherwise done.
    }
  }

  private listOf(writer: BlockAuthor): string {
    return remember(
      this.lists,
      writer,
      () => (this.folder && readIfThere(join(this.folder, `written-by-${writer}`))) ?? '',
    );
  }

  private sourceFile(id: string): string {
    return join(this.folder!, 'sources', id.replace(':', '-'));
  }

  private dropOldSources(): void {
    const files = readdirSync(join(this.folder!, 'sources')).map((name) => this.sourceFile(name));
    if (files.length <= MOST_SOURCES) return;
    const byAge = files.map((file) => ({ file, time: statSync(file).mtimeMs })).sort((a, b) => b.time - a.time);
    for (const { file } of byAge.slice(MOST_SOURCES / 2)) rmSync(file);
  }
}
