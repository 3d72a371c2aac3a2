import { Refusal } from '../../domain/refusal';
import type { OpenQueue } from '../ledger/operations/jobs/job-queue';
import { Outage } from '../ledger/store/log/outage';
import { queueUnavailable, type QueueServer } from './queue-server';

/** BullMQ at `redis://…` or `postgres://…`. A server that is down is waited for; any other fault is refused. */
export function bullQueueAt(url: string): OpenQueue {
  return async (settings) => {
    const server = await serverAt(url);
    await server.locate(settings).catch(async (error: unknown) => {
      if (error instanceof Outage) return;
      await server.close();
      throw queueUnavailable(server, error);
    });
    const { BullQueue } = await import('./bull-queue');
    return new BullQueue(server, settings);
  };
}

/** Makes BullMQ's tables and grants, for nodes whose login may not. Redis needs nothing. */
export async function prepareQueue(url: string): Promise<void> {
  if (!url.startsWith('postgres')) return;
  const { PostgresServer } = await import('./postgres-server');
  const server = new PostgresServer(url);
  await server.migrate().finally(() => server.close());
}

async function serverAt(url: string): Promise<QueueServer> {
  if (/^postgres(ql)?:\/\//.test(url)) {
    const { PostgresServer } = await import('./postgres-server');
    return new PostgresServer(url);
  }
  if (isRedisAddress(url)) {
    const { RedisServer } = await import('./redis-server');
    return new RedisServer(url);
  }
  throw new Refusal('bad-queue-address', "The queue's connection string cannot be read.", {
    remedy:
      'Write INDEX_LEDGER_QUEUE as redis://:PASSWORD@HOST:6379/NUMBER or postgres://USER:PASSWORD@HOST/DATABASE, with special characters percent-encoded.',
  });
}

/** Redis numbers its databases, and its client throws at a stray percent sign. */
function isRedisAddress(url: string): boolean {
  try {
    const { username, password, pathname } = new URL(url);
    decodeURIComponent(`${username}:${password}`);
    return /^rediss?:\/\//.test(url) && /^(\/\d*)?\/?$/.test(pathname);
  } catch {
    return false;
  }
}
