import pLimit from 'p-limit';
import { conversionsOf, mayConvertTest, outerAttributeFiles, type Conversion } from '../git/attributes.ts';
import { blobIdOf, blobReader, checkOutBlob, storeConverted, type Blob, type BlobReader } from '../git/blobs.ts';
import type { Listing } from '../git/listing.ts';
import type { Repository } from '../git/repository.ts';
import { localConfig, userConfig, valuesOf } from '../git/settings.ts';
import { batched } from '../shared/batch.ts';
import { KorroError, type UnplacedDiagnostic } from '../shared/diagnostic.ts';
import { MAX_FILE_BYTES } from '../shared/limits.ts';
import { once } from '../shared/once.ts';
import { folderOf } from '../shared/paths.ts';
import { tooLarge, type Content } from './content.ts';
import { Disk } from './disk.ts';

const MOST_GIT_PROCESSES = 8;
const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n/;

const unreadable = (cause: string, remedy: string): UnplacedDiagnostic => ({ code: 'unreadable-file', cause, remedy });

function contentOf(path: string, blob: Blob): Content {
  if (blob === 'too-large') return tooLarge(path);
  return blob === 'missing' ? unreadable(`git has no content for ${path}`, 'run git fsck, or fetch again') : blob;
}

/** Without git-lfs, or with its download switched off, a checkout leaves the pointer, which no doc should show. */
const unlessPointer = (path: string, bytes: Buffer): Content =>
  LFS_POINTER.test(bytes.toString('latin1', 0, 64))
    ? unreadable(`${path} is a Git LFS pointer, and its content is not here`, 'run git lfs install and git lfs pull')
    : bytes;

/**
 * Moves files between git's forms and the one that Korro works on: as the user sees them, so past any filter, and in
 * UTF-8 where git knows their encoding. Git does all the converting, and only for paths whose attributes ask for it.
 */
export class Converter {
  /** False for nearly every path, and then git is not asked about it. */
  readonly mayConvert: (path: string) => boolean;
  /** Git checks a symlink out as a plain file that holds its target. */
  readonly hasPlainSymlinks: boolean;
  readonly blobs: BlobReader;
  private readonly askGit: (path: string) => Promise<Conversion | undefined>;
  /** All that git's conversions depend on, as text. */
  readonly settings: string;
  private readonly settingsId = once(() => blobIdOf(this.settings));
  private readonly limit = pLimit(MOST_GIT_PROCESSES);

  constructor(
    readonly repository: Repository,
    listing: Listing,
  ) {
    const disk = new Disk(repository.root);
    const config = `${userConfig()}\n${localConfig(repository)}`;
    const inner = ['.gitattributes', ...listing.pathsEndingIn('/\\.gitattributes')].flatMap((path) => {
      const content = disk.read(path);
      if (Buffer.isBuffer(content)) return { folder: folderOf(path), text: String(content) };
      // Git reads from the index an attributes file that a sparse checkout leaves out, and it may say anything.
      return listing.skipsWorkTree(path) ? { folder: folderOf(path), text: '* filter=any' } : [];
    });
    const files = [...outerAttributeFiles(repository, config), ...inner];
    this.mayConvert = mayConvertTest(files);
    this.hasPlainSymlinks = /^(false|no|off|0)$/i.test(valuesOf(config, 'symlinks').at(-1) ?? '');
    this.blobs = blobReader(repository, /promisor|partialclone/i.test(config));
    this.askGit = batched((paths) => conversionsOf(repository, paths));
    this.settings = JSON.stringify([config, files]);
  }

  async conversionOf(path: string): Promise<Conversion | undefined> {
    return this.mayConvert(path) ? this.askGit(path) : undefined;
  }

  /** An id for what `fromBlob` gives. The blob's own will not do for a converted file, as the settings have a part in it. */
  contentIdOf(path: string, blobId: string): string {
    return this.mayConvert(path) ? blobIdOf(`${blobId} ${this.settingsId()} ${path}`, blobId.length) : blobId;
  }

  async fromBlob(path: string, blobId: string): Promise<Content> {
    const conversion = await this.conversionOf(path);
    if (!conversion?.hasFilter) return contentOf(path, await this.blobs(blobId));
    return this.convert(path, conversion, async () => {
      const bytes = await checkOutBlob(this.repository, path, blobId);
      return bytes.length > MAX_FILE_BYTES ? tooLarge(path) : unlessPointer(path, bytes);
    });
  }

  async fromWorkTree(path: string, content: Content): Promise<Content> {
    if (!Buffer.isBuffer(content)) return content;
    const conversion = await this.conversionOf(path);
    if (!conversion) return content;
    if (!conversion.encoding) return unlessPointer(path, content);
    return this.convert(path, conversion, async () =>
      contentOf(path, await this.blobs(await storeConverted(this.repository, path, content))),
    );
  }

  /** The bytes to write in the work tree. */
  async toWorkTree(path: string, bytes: Buffer): Promise<Content> {
    const conversion = await this.conversionOf(path);
    if (!conversion?.encoding) return bytes;
    const encoded = await this.convert(path, conversion, async () =>
      checkOutBlob(this.repository, path, await storeConverted(this.repository, undefined, bytes)),
    );
    // Git leaves text that it cannot encode in UTF-8, and does not fail.
    const decoded = await this.fromWorkTree(path, encoded);
    const isSame =
      Buffer.isBuffer(decoded) && String(decoded).replaceAll('\r', '') === String(bytes).replaceAll('\r', '');
    if (isSame) return encoded;
    return {
      code: 'encoding-mismatch',
      cause: `the new text has characters that ${conversion.encoding}, the working-tree-encoding of ${path}, lacks`,
      remedy: 'keep them out of the sample, or give the doc another encoding',
    };
  }

  /** Stores a file that has a filter, and returns its blob id. `undefined` for any other, which is stored as it is. */
  async storeFiltered(path: string, bytes: Buffer): Promise<string | undefined> {
    if (!(await this.conversionOf(path))?.hasFilter) return undefined;
    return this.limit(() => storeConverted(this.repository, path, bytes));
  }

  private async convert(path: string, conversion: Conversion, step: () => Promise<Content>): Promise<Content> {
    if (conversion.hasFilter && conversion.encoding) {
      const cause = `${path} has both a filter and a working-tree-encoding, which Korro cannot undo one by one`;
      return unreadable(cause, "drop one of the two attributes, or leave the file out of the config's globs");
    }
    try {
      return await this.limit(step);
    } catch (error) {
      if (!(error instanceof KorroError)) throw error;
      const { cause, remedy } = error.diagnostics[0]!;
      return unreadable(`git cannot convert ${path} as its attributes ask: ${cause}`, remedy);
    }
  }
}
