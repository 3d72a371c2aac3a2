import { EventEmitter } from 'node:events';

export interface Proposed {
  id: string;
  system: [string, string][];
  metadata: Uint8Array;
  data: Uint8Array;
}

export type Expected = number | 'any' | 'no-stream' | 'exists';

export type Outcome =
  | { is: 'written'; revision: number }
  | { is: 'wrong-revision'; current: number }
  | { is: 'too-large' };

/** The server's default limit on one append, through version 25.0. */
export const MAX_APPEND_BYTES = 1024 * 1024;

/** EventStoreDB's documented rules for appending, over streams in memory. */
export class MemoryStreams extends EventEmitter {
  readonly streams = new Map<string, Proposed[]>();
  private readonly deletedBefore = new Map<string, number>();

  /** A deleted stream keeps its numbering, and goes on from it if it is written again. */
  delete(name: string) {
    this.deletedBefore.set(name, this.streams.get(name)?.length ?? 0);
  }

  /** The first revision that neither a deletion nor the stream's `$maxCount` hides. */
  firstOf(name: string) {
    const metadata = this.streams.get(`$$${name}`)?.at(-1)?.data;
    const { $maxCount = Infinity } = metadata ? JSON.parse(Buffer.from(metadata).toString()) : {};
    const length = this.streams.get(name)?.length ?? 0;
    return Math.max(this.deletedBefore.get(name) ?? 0, length - $maxCount);
  }

  readable(name: string) {
    return this.streams.get(name)?.slice(this.firstOf(name)) ?? [];
  }

  append(name: string, expected: Expected, events: Proposed[]): Outcome {
    const bytes = events.reduce(
      (sum, { data, metadata }) => sum + data.length + metadata.length,
      0,
    );
    if (bytes > MAX_APPEND_BYTES) return { is: 'too-large' };
    const stream = this.streams.get(name) ?? [];
    const current = stream.length - 1;
    const beforeFirst = (this.deletedBefore.get(name) ?? 0) - 1;
    const after =
      expected === 'no-stream' ? beforeFirst : typeof expected === 'number' ? expected : current;
    // A repeat is known by its ids at its explicit revision. Payloads are not compared.
    if (after < current && events.every(({ id }, at) => stream[after + 1 + at]?.id === id)) {
      return { is: 'written', revision: after + events.length };
    }
    if (after !== current || (expected === 'exists' && current < 0)) {
      return { is: 'wrong-revision', current };
    }
    stream.push(...events);
    this.streams.set(name, stream);
    this.emit(name);
    return { is: 'written', revision: stream.length - 1 };
  }
}
