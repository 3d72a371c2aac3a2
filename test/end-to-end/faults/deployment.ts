import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SeededRandom } from '../../../domain/generation/seeded-random';
import { cli } from '../../support/cli';
import { scratch } from '../../support/scratch';
import { client } from '../../support/server';
import { commitMarker, type CutMoment, FaultyLink } from '../../support/servers/faulty-link';
import { ok, start, startServer, startWorker } from '../../support/servers/process';
import { SMALL_MARKET } from '../../support/small-market';
import { openSqlite } from '../../support/sqlite';

export const DOORS = ['api', 'worker', 'cli'] as const;
export type Door = (typeof DOORS)[number];

/** A server, a worker and the command line, each with its own folder and its own link to the store. */
export class Deployment {
  /** The command line with a sound connection. */
  office!: NodeJS.ProcessEnv;
  private token = '';
  private url = '';
  private readonly links = new Map<Door, FaultyLink>();
  private readonly environments = new Map<Door, NodeJS.ProcessEnv>();
  private readonly processes = new Map<Door, ReturnType<typeof start>>();

  /** With no store the ledger is embedded, and the server is its own worker. */
  constructor(
    readonly store = '',
    private readonly queue = '',
  ) {}

  get api() {
    return client(this.url, this.token);
  }

  async open() {
    const { environment, data } = cli({ env: { INDEX_LEDGER_STORE: this.store } });
    this.office = environment;
    await ok(environment, 'init');
    await ok(environment, 'import', scratch(SMALL_MARKET));
    await ok(environment, 'publish');
    const create = 'token create --name Feed --role admin --role operator';
    this.token = (await ok(environment, ...create.split(' '))).trim();
    for (const door of DOORS) {
      if (this.store) this.links.set(door, new FaultyLink(this.store));
      const env = {
        INDEX_LEDGER_STORE: (await this.links.get(door)?.open()) ?? '',
        INDEX_LEDGER_QUEUE: this.queue,
        INDEX_LEDGER_SIGNING_KEY: join(data, 'signing-key.pem'),
      };
      this.environments.set(door, cli({ data: this.store ? undefined : data, env }).environment);
    }
    await Promise.all([this.launch('api'), this.store && this.launch('worker')]);
    return this;
  }

  runCli(...args: string[]) {
    const running = start(this.environments.get('cli')!, ...args);
    this.processes.set('cli', running);
    return running.ended;
  }

  /** Kills the process behind a door, and starts it again as a supervisor would. */
  async kill(door: Door) {
    const victim = door === 'worker' && !this.store ? 'api' : door;
    await this.processes.get(victim)!.stop('SIGKILL');
    if (victim !== 'cli') await this.launch(victim);
  }

  /** Drops a door's connection at its next commit. */
  cut(door: Door, moment: CutMoment) {
    return this.links.get(door)!.cut(moment, commitMarker(this.store));
  }

  /** Resolves while a door is sending its events, or is just either side of its commit. */
  async midWrite(door: Door, random: SeededRandom, ended: AbortSignal) {
    const moment = random.pick(['before', 'after'] as const);
    if (!this.store) return this.watchDatabase(moment, ended);
    const isSending = this.store.startsWith('postgres') && random.chance(1 / 3);
    const marker = isSending ? 'INSERT INTO index_ledger.events' : commitMarker(this.store);
    return this.links.get(door)!.cut(moment, marker);
  }

  /** Gives the exit status of the server and of any worker. */
  async close() {
    this.processes.delete('cli');
    const ended = await Promise.all([...this.processes.values()].map((it) => it.stop('SIGTERM')));
    await Promise.all([...this.links.values()].map((link) => link.close()));
    return ended.map(({ status }) => status);
  }

  private async launch(door: 'api' | 'worker') {
    const running = await (door === 'api' ? startServer : startWorker)(
      this.environments.get(door)!,
    );
    this.processes.set(door, running);
    if (door === 'api') this.url = running.url;
  }

  /** Waits until the write lock is held, or until a client's write has been committed. */
  private async watchDatabase(moment: CutMoment, ended: AbortSignal) {
    const database = openSqlite(join(this.office.INDEX_LEDGER_DATA!, 'ledger.db'));
    try {
      const { head } = database.prepare('SELECT max(position) AS head FROM events').get();
      const landed = database.prepare(
        "SELECT 1 FROM events WHERE position > ? AND instr(line, 'write-')",
      );
      for (; !ended.aborted && !landed.get(head); await sleep(1)) {
        if (moment === 'before') database.exec('BEGIN IMMEDIATE; ROLLBACK');
      }
    } catch (error: any) {
      if (!/locked/.test(error.message)) throw error;
    } finally {
      database.close();
    }
  }
}
