import { join } from 'node:path';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Actor } from '../../../domain/event';
import { audienceOf } from '../../../projections/access/clearance';
import { Ledger } from '../../ledger/store/ledger';
import type { Query } from '../../ledger/core/query';
import { LedgerThread } from '../../ledger/core/threads/ledger-thread';
import { HTTP_LIMITS } from '../limits';
import type { Reading } from './answer-reading';
import { dependenceOf, ResponseCache } from './response-cache';
import type { Given } from './paging';
import type { Sent } from './read-request';
import { atPosition, type Rendered } from './render';

const THREADS = 3;
const ENTRY_OVERHEAD_BYTES = 1024;

interface ReaderThread {
  readonly thread: LedgerThread<Reading, Rendered>;
  /** The query that it was last given. */
  query?: string;
}

/**
 * Has queries answered on other threads, and keeps the responses that depend on nothing but the log
 * and who is asking. This thread only ever sends bytes, so a slow query holds up no other.
 */
@Injectable()
export class Reader implements OnApplicationShutdown {
  private readonly responses = new ResponseCache<Rendered>(HTTP_LIMITS.cachedBytes);
  private readonly awaited = new Map<string, Promise<Rendered>>();
  private readonly readers: ReaderThread[];
  private readonly usualReaders = new Map<string, ReaderThread>();

  constructor(private readonly ledger: Ledger) {
    const file = join(__dirname, 'answer-reading.js');
    this.readers = Array.from({ length: THREADS }, () => ({
      thread: new LedgerThread(ledger, file, () => import('./answer-reading')),
    }));
  }

  async read(name: string, query: Query, actor: Actor, sent: Sent): Promise<Rendered> {
    const answer = (): Promise<Rendered> => this.readerFor(name).thread.run({ name, actor, sent });
    if (!query.timeless) return answer();

    const { book } = await this.ledger.view();
    const [log, audience] = [book.events, audienceOf(book, actor)];
    if (audience === undefined) return answer();
    const position = log.length;
    const key = JSON.stringify([name, audience, sent]);
    const given = { ...(sent.inQuery as Given), ...sent.inPath };
    const cache = this.responses.get(key, log, dependenceOf(query, given, given['known-at']));
    if (cache?.position === position) return cache.value;

    const asked = `${position} ${key}`;
    if (!cache && !this.awaited.has(asked))
      this.awaited.set(
        asked,
        answer().finally(() => this.awaited.delete(asked)),
      );
    const value = cache ? atPosition(cache.value, position) : await this.awaited.get(asked)!;
    // What is deflated is held twice: alone, and as it is sent.
    const size =
      value.body.length +
      2 * (value.deflated?.bytes.length ?? 0) +
      key.length +
      ENTRY_OVERHEAD_BYTES;
    this.responses.set(key, log, { value, size, position });
    return value;
  }

  /** Drops every kept response, and the threads with all that they hold. */
  async forget(): Promise<void> {
    await Promise.all(this.readers.map(({ thread }) => thread.close()));
    this.responses.clear();
  }

  onApplicationShutdown(): Promise<void> {
    return this.forget();
  }

  /** A query stays with the thread that holds its rows, unless that is busy with another. */
  private readerFor(name: string): ReaderThread {
    const usual = this.usualReaders.get(name);
    const reader =
      usual && (usual.query === name || usual.thread.pending === 0)
        ? usual
        : this.readers.reduce((a, b) => (b.thread.pending < a.thread.pending ? b : a));
    reader.query = name;
    this.usualReaders.set(name, reader);
    return reader;
  }
}
