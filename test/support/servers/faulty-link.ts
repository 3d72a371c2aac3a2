import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { LOOPBACK } from './ports';

export type CutMoment = 'before' | 'after';

/** A TCP relay to a test's own server, which fails when told to. */
export class FaultyLink {
  /** `down` drops every connection; `silent` accepts them and passes nothing on. */
  private state: 'up' | 'down' | 'silent' = 'up';
  private trap?: { marker: string; moment: CutMoment; sprung: () => void };
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer((client) => this.relay(client));
  private readonly target: URL;

  constructor(url: string) {
    this.target = new URL(url);
  }

  /** Returns the connection string that goes through the link. */
  async open() {
    await once(this.server.listen(0, LOOPBACK), 'listening');
    const url = new URL(this.target);
    url.port = `${(this.server.address() as AddressInfo).port}`;
    return url.href;
  }

  set(state: FaultyLink['state']) {
    if (state !== 'silent') this.dropAll();
    this.state = state;
  }

  /**
   * Cuts the next connection whose client sends `marker`: before the server hears it, or after the
   * server has acted on it and before the client hears the answer.
   */
  cut(moment: CutMoment, marker: string) {
    return new Promise<void>((sprung) => (this.trap = { marker, moment, sprung }));
  }

  /** Takes away a cut that has not happened, and ends the wait for it. */
  disarm() {
    this.trap?.sprung();
    this.trap = undefined;
  }

  dropAll() {
    for (const socket of this.sockets) socket.destroy();
  }

  async close() {
    this.dropAll();
    await new Promise((resolve) => this.server.close(resolve));
  }

  private relay(client: Socket) {
    if (this.state === 'down') return void client.destroy();
    const server = connect(Number(this.target.port), LOOPBACK);
    const drop = () => [client, server].forEach((socket) => socket.destroy());
    for (const socket of [client, server]) {
      this.sockets.add(socket.setNoDelay());
      socket.on('error', drop).on('close', () => this.sockets.delete(socket) && drop());
    }
    let deaf = false;
    client.on('data', (bytes) => {
      const trap = this.trap && bytes.includes(this.trap.marker) ? this.trap : undefined;
      if (trap) {
        this.trap = undefined;
        deaf = true;
        setTimeout(() => (drop(), trap.sprung()), trap.moment === 'after' ? 100 : 0);
      }
      if (this.state === 'up' && trap?.moment !== 'before') server.write(bytes);
    });
    server.on('data', (bytes) => this.state === 'up' && !deaf && client.write(bytes));
  }
}

/** What each client sends at the instant of committing. */
export const commitMarker = (url: string) =>
  url.startsWith('esdb') ? 'events-recorded' : 'COMMIT\0';
