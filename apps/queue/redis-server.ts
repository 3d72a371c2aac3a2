import { Redis, type RedisOptions } from 'ioredis';
import type { QueueSettings } from '../ledger/operations/jobs/job-queue';
import { Outage, PROMPT_MS, within } from '../ledger/store/log/outage';
import {
  accessRefused,
  isTlsFault,
  publicAddress,
  tlsRefused,
} from '../ledger/store/log/server-address';
import type { Connection, QueueServer } from './queue-server';

/** One Redis server, or any node of a cluster. */
export class RedisServer implements QueueServer {
  readonly address: string;

  constructor(private readonly url: string) {
    this.address = publicAddress(url);
  }

  async locate({ name, pace }: QueueSettings): Promise<Connection> {
    // The braces put all of a ledger's keys in one slot of a cluster, and so on one node.
    const prefix = `{${name}}`;
    const url = new URL(this.url);
    const options: RedisOptions = { retryStrategy: () => pace.beatMs };
    const owner = await this.ownerOf(prefix);
    if (owner && url.protocol === 'rediss:') options.tls = { servername: url.hostname };
    if (owner) url.host = owner.startsWith(':') ? url.hostname + owner : owner;
    // The version check also complains of an eviction policy, outside the log. Evictions are mended.
    const connection = { ...options, url: url.href, skipVersionCheck: true };
    return { prefix, connection } as Connection;
  }

  async close(): Promise<void> {
    // BullMQ closes its own connections.
  }

  /** The host and port of the cluster's node that holds a key, if it is not this one. */
  private async ownerOf(key: string): Promise<string | undefined> {
    const client = new Redis(this.url, { lazyConnect: true, retryStrategy: () => null });
    let cause: Error | undefined;
    client.on('error', (error: Error) => (cause ??= error));
    try {
      const asking = client.connect().then(() => client.exists(key));
      await within(PROMPT_MS, this.address, asking);
      // The client only reports a database that it cannot select, and goes on in database 0.
      if (cause) throw cause;
      return undefined;
    } catch (error) {
      const fault = cause ?? (error as NodeJS.ErrnoException);
      const [, owner] = /^MOVED \d+ (\S+)/.exec(fault.message) ?? [];
      if (owner) return owner.replace(/^(.*:.*)(?=:\d+$)/, '[$1]');
      throw this.explain(fault);
    } finally {
      client.disconnect();
    }
  }

  private explain(error: NodeJS.ErrnoException): Error {
    if (error instanceof Outage) return error;
    if (isTlsFault(error)) return tlsRefused(this.address, error.message);
    if (/^(NOAUTH|WRONGPASS|NOPERM|ERR)/.test(error.message)) {
      return accessRefused(this.address, error.message);
    }
    return new Outage(this.address, error.code ?? error.message);
  }
}
