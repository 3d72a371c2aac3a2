import { setTimeout as sleep } from 'node:timers/promises';
import type { SeededRandom } from '../../../domain/generation/seeded-random';
import type { Deployment, Door } from './deployment';
import type { Undo } from './servers';

/** What a fault is given. The write is under way at its door. */
export interface Strike {
  readonly deployment: Deployment;
  readonly door: Door;
  readonly random: SeededRandom;
  /** Resolves while the door is sending its events, or is just either side of its commit. */
  midWrite(): Promise<unknown>;
  /** Resolves when the client has its answer. For a job, that is only its acceptance. */
  answered(): Promise<unknown>;
}

export interface Fault {
  /** Those that start a process cost the most, and so come least often. */
  readonly weight: number;
  readonly door?: Door;
  /** Begins before the write. It ends when the write is done, or has been refused for a while. */
  before?(deployment: Deployment, door: Door): Promise<Undo>;
  during?(strike: Strike): Promise<unknown>;
}

const MOST_DOWN_MS = 400;

const signal = (door: Door, name: NodeJS.Signals): Fault => ({
  weight: 1,
  door,
  during: ({ deployment, midWrite }) => midWrite().then(() => deployment.restart(door, name)),
});

const cut = (moment: 'before' | 'after'): Fault => ({
  weight: 8,
  during: ({ deployment, door }) => deployment.cut(door, moment),
});

/** A server goes down at some moment of the write, and comes back a little later. */
const outage = (
  weight: number,
  moment: 'midWrite' | 'answered',
  takeDown: (deployment: Deployment) => Promise<Undo>,
): Fault => ({
  weight,
  async during(strike) {
    const downMs = strike.random.between(0, MOST_DOWN_MS);
    await strike[moment]();
    const bringUp = await takeDown(strike.deployment);
    await sleep(downMs);
    await bringUp();
  },
});

/** A moment after the write begins. */
const soon = (weight: number, act: (deployment: Deployment) => Promise<unknown>): Fault => ({
  weight,
  during: ({ deployment, random }) => sleep(random.between(0, 40)).then(() => act(deployment)),
});

export const FAULTS = {
  'kill the server': signal('api', 'SIGKILL'),
  'kill the worker': signal('worker', 'SIGKILL'),
  'kill the command line': signal('cli', 'SIGKILL'),
  'restart the worker': signal('worker', 'SIGTERM'),
  'client hangs up': { ...soon(4, async (it) => it.hangUp()), door: 'api' },
  "fill a node's disk": { weight: 4, before: (it, door) => it.fillDisk(door) },
  'dump the store': { weight: 4, before: (it) => it.dump() },

  'cut before the commit': cut('before'),
  'cut after the commit': cut('after'),
  "drop the store's connections": soon(8, (it) => it.store!.dropConnections()),
  'crash the store': outage(3, 'midWrite', (it) => it.store!.crash()),
  'crash the store after its answer': outage(2, 'answered', (it) => it.store!.crash()),
  'restart the store': outage(3, 'midWrite', (it) => it.store!.stop!()),
  "fill the store's disk": { weight: 4, before: (it) => it.store!.fill!() },

  'empty the queue': { ...soon(6, (it) => it.queue!.emptyQueue!()), door: 'worker' },
  'crash Redis': { ...outage(4, 'answered', (it) => it.queue!.crash()), door: 'worker' },
  'fill Redis': { weight: 4, door: 'worker', before: (it) => it.queue!.fill!() },
  "drop Redis's connections": { ...soon(6, (it) => it.queue!.dropConnections()), door: 'worker' },
} satisfies Record<string, Fault>;

export type FaultName = keyof typeof FAULTS;
