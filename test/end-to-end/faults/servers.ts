import { LoopbackEventStore } from '../../support/servers/eventstore';
import { Postgres, sql, startDump } from '../../support/servers/postgres';
import { Redis } from '../../support/servers/redis';

/** Ends a fault that lasts. */
export type Undo = () => unknown;

/** A store's or a queue's server, with what can befall it. */
export interface Server {
  readonly url: string;
  /** With no warning, and with nothing flushed. */
  crash(): Promise<Undo>;
  stop?(): Promise<Undo>;
  dropConnections(): Promise<unknown>;
  fill?(): Promise<Undo>;
  dump?(): Promise<Undo>;
  emptyQueue?(): Promise<unknown>;
  remove(): unknown;
}

/** Every write then fails with PostgreSQL's own error for a full disk. */
const FILL = `
  CREATE TABLE IF NOT EXISTS public.full_disk ();
  CREATE OR REPLACE FUNCTION public.refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    IF EXISTS (SELECT FROM public.full_disk) THEN RAISE disk_full; END IF;
    RETURN NEW;
  END $$`;

export async function postgres(): Promise<Server> {
  // The worst default that a server can have: what is not asked to be durable is lost in a crash.
  const server = await new Postgres(['synchronous_commit=off', 'wal_writer_delay=10000']).start();
  const url = await server.newDatabase();
  const durably = (text: string) => sql(url, `SET synchronous_commit = on; ${text}`);
  const restart = () => server.start();
  let canFill = false;
  return {
    url,
    crash: () => server.crash().then(() => restart),
    stop: () => server.stop().then(() => restart),
    dropConnections: () =>
      sql(
        url,
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name <> ''",
      ),
    async fill() {
      if (!canFill) await durably(FILL);
      for (const table of canFill ? [] : ['index_ledger.events', 'index_ledger.shelf'])
        await durably(
          `CREATE TRIGGER refuse BEFORE INSERT ON ${table} FOR EACH ROW EXECUTE FUNCTION refuse()`,
        );
      canFill = true;
      await durably('INSERT INTO full_disk DEFAULT VALUES');
      return () => durably('DELETE FROM full_disk');
    },
    dump: () => startDump(url),
    emptyQueue: () => sql(url, 'DELETE FROM bullmq.job'),
    remove: () => server.remove(),
  };
}

export async function redis(): Promise<Server> {
  const server = await new Redis().start();
  const limit = (bytes: number) => server.call('config', 'set', 'maxmemory', bytes);
  return {
    url: server.url,
    crash: () => server.stop().then(() => () => server.start()),
    async dropConnections() {
      await server.call('client', 'kill', 'type', 'normal');
    },
    fill: () => limit(1).then(() => () => limit(0)),
    emptyQueue: () => server.empty(),
    remove: () => server.stop(),
  };
}

export async function eventStoreStandIn(): Promise<Server> {
  const server = await new LoopbackEventStore().start();
  const crash = async () => (server.stop(), () => server.start());
  return {
    url: server.url,
    crash,
    dropConnections: async () => (await crash())(),
    remove: () => server.stop(),
  };
}
