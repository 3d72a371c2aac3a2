import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SeededRandom } from '../../../domain/generation/seeded-random';
import { cli } from '../../support/cli';
import { scratch } from '../../support/scratch';
import { client } from '../../support/server';
import { commitMarker, type CutMoment, FaultyLink } from '../../support/servers/faulty-link';
import { eventually, start, startServer, startWorker } from '../../support/servers/process';
import { SMALL_MARKET } from '../../support/small-market';
import type { Server, Undo } from './servers';
import { openSqlite } from '../../support/sqlite';

export const DOORS = ['api', 'worker', 'cli'] as const;
export type Door = (typeof DOORS)[number];

/** A server, a worker and the command line, each with its own folder and its own link to the store. */
export class Deployment {
  /** The command line with a sound connection. */
  office!: NodeJS.ProcessEnv;
  private token = '';
  private url = '';
  private line = new AbortController();
  private readonly links = new Map<Door, FaultyLink>();
  private readonly environments = new Map<Door, NodeJS.ProcessEnv>();
  private readonly processes = new Map<Door, ReturnType<typeof start>>();

  /** With no store the ledger is embedded, and the server is its own worker. */
  constructor(
    readonly store?: Server,
    readonly queue?: Server,
  ) {}

  get api() {
    return client(this.url, this.token);
  }

  /** Gives nothing if the connection is lost, or if the client hangs up. */
  async post(path: string, body: string, headers: Record<string, string>) {
    const authorization = `Bearer ${this.token}`;
    const { signal } = (this.line = new AbortController());
    const request = { method: 'POST', body, signal, headers: { ...headers, authorization } };
    return fetch(this.url + path, request)
      .then(async (response) => ({ status: response.status, text: await response.text() }))
      .catch(() => undefined);
  }

  hangUp() {
    this.line.abort();
  }

  async open() {
    const { environment, data } = cli({ env: { INDEX_LEDGER_STORE: this.store?.url ?? '' } });
    this.office = environment;
    await this.atOffice('init');
    await this.atOffice('import', scratch(SMALL_MARKET));
    await this.atOffice('publish');
    const create = 'token create --name Feed --role admin --role operator';
    this.token = (await this.atOffice(...create.split(' '))).trim();
    for (const door of DOORS) {
      if (this.store) this.links.set(door, new FaultyLink(this.store.url));
      const env = {
        INDEX_LEDGER_STORE: (await this.links.get(door)?.open()) ?? '',
        INDEX_LEDGER_QUEUE: this.queue?.url ?? '',
        INDEX_LEDGER_LEASE_MS: '1500',
        INDEX_LEDGER_SIGNING_KEY: join(data, 'signing-key.pem'),
      };
      this.environments.set(door, cli({ data: this.store ? undefined : data, env }).environment);
    }
    await Promise.all([this.launch('api'), this.store && this.launch('worker')]);
    return this;
  }

  /** Runs a command that must succeed. On a busy machine a sound server can miss a deadline. */
  async atOffice(...args: string[]) {
    const { status, stdout, stderr } = await eventually(async () => {
      const ended = await start(this.office, ...args).ended;
      return !/no answer in .*\[store-unavailable\]/.test(ended.stderr) && ended;
    });
    if (status !== 0) throw new Error(`index-ledger ${args.join(' ')}: ${stderr}`);
    return stdout;
  }

  runCli(...args: string[]) {
    const running = start(this.environments.get('cli')!, ...args);
    this.processes.set('cli', running);
    return running.ended;
  }

  /** Ends the process behind a door, and starts it again as a supervisor would. */
  async restart(door: Door, signal: NodeJS.Signals) {
    const victim = this.processBehind(door);
    await this.processes.get(victim)!.stop(signal);
    if (victim !== 'cli') await this.launch(victim);
  }

  /** No file of the node can grow, nor can it be written to. */
  async fillDisk(door: Door): Promise<Undo> {
    const { pid } = this.processes.get(door === 'cli' ? 'api' : this.processBehind(door))!.child;
    const limit = (bytes: string) => execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`]);
    limit('0');
    expect((await this.api.get('/v1/indices/pair/levels?to=2019-07-02')).status).toBe(200);
    return () => limit('unlimited');
  }

  /** A long backup, during which the nodes must also connect afresh. */
  async dump(): Promise<Undo> {
    if (this.store) {
      const end = await this.store.dump!();
      await this.store.dropConnections();
      return end;
    }
    const database = openSqlite(join(this.office.INDEX_LEDGER_DATA!, 'ledger.db'));
    database.exec('BEGIN; SELECT count(*) FROM events');
    return () => database.close();
  }

  /** The nodes that have ended unbidden. Nobody restarts those. */
  dead() {
    return [...this.processes]
      .filter(
        ([door, { child }]) => door !== 'cli' && (child.exitCode ?? child.signalCode) !== null,
      )
      .map(([door]) => door);
  }

  lastWords() {
    return [...this.processes]
      .map(([door, it]) => `${door}: ${it.output.stderr.slice(-2_000)}`)
      .join('\n');
  }

  disarm() {
    for (const link of this.links.values()) link.disarm();
  }

  /** Drops a door's connection at its next commit. */
  cut(door: Door, moment: CutMoment) {
    return this.links.get(door)!.cut(moment, commitMarker(this.store!.url));
  }

  /** Resolves while a door is sending its events, or is just either side of its commit. */
  async midWrite(door: Door, random: SeededRandom, ended: AbortSignal) {
    const moment = random.pick(['before', 'after'] as const);
    if (!this.store) return this.watchDatabase(moment, ended);
    const isSending = this.store.url.startsWith('postgres') && random.chance(1 / 3);
    const marker = isSending ? 'INSERT INTO index_ledger.events' : commitMarker(this.store!.url);
    return this.links.get(door)!.cut(moment, marker);
  }

  /** Gives the exit status of the server and of any worker. */
  async stopNodes() {
    this.processes.delete('cli');
    const ended = await Promise.all([...this.processes.values()].map((it) => it.stop('SIGTERM')));
    return ended.map(({ status }) => status);
  }

  async remove() {
    await Promise.all([...this.processes.values()].map((it) => it.stop('SIGKILL')));
    await Promise.all([...this.links.values()].map((link) => link.close()));
    for (const server of new Set([this.store, this.queue])) await server?.remove();
  }

  private processBehind(door: Door) {
    return door === 'worker' && !this.store ? 'api' : door;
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
