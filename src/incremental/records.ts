// Traces together with whose they are, which is the form in which they are judged and saved.
import type { TracedDoc } from '../docs/read.ts';
import type { Digests, Query, Trace } from '../queries/query.ts';
import { append } from '../shared/groups.ts';

export interface TraceRecord {
  /** The docs, by their paths, or the task that asked these queries. */
  readonly readers: readonly string[];
  readonly trace: Trace;
}

/** Work that is no doc, such as a reference's pages, reads under a name that no path can have. */
export const readerOfTask = (task: string): string => `/${task}`;

export const isTask = (reader: string): boolean => reader.startsWith('/');

/** A trace that several docs share makes one record. */
export async function recordsOf(docs: readonly TracedDoc[]): Promise<TraceRecord[]> {
  const readers = new Map<Trace, string[]>();
  for (const doc of docs)
    for (const trace of await doc.traces()) if (trace.length > 0) append(readers, trace, doc.path);
  return Array.from(readers, ([trace, own]) => ({ readers: own, trace }));
}

/** The records of those readers that pass a test. */
export const keepReaders = (records: readonly TraceRecord[], isKept: (reader: string) => boolean): TraceRecord[] =>
  records
    .map(({ readers, trace }) => ({ readers: readers.filter(isKept), trace }))
    .filter(({ readers }) => readers.length > 0);

/** Plain JSON. */
export interface SavedRecord {
  readonly readers: readonly string[];
  readonly trace: readonly { readonly query: Query; readonly digests?: Digests }[];
}

export const withDigests = async ({ readers, trace }: TraceRecord): Promise<SavedRecord> => ({
  readers,
  trace: await Promise.all(trace.map(async ({ query, digests }) => ({ query, digests: await digests?.() }))),
});

export const restoreRecord = ({ readers, trace }: SavedRecord): TraceRecord => ({
  readers,
  trace: trace.map(({ query, digests }) => ({ query, digests: digests && (() => digests) })),
});
