import type { FaultName } from './faults';
import { eventStoreStandIn, postgres, redis, type Server } from './servers';

export interface Pairing {
  /** The store and the queue, as PAIRINGS names them. */
  readonly name: string;
  /** Of a long run's faults. */
  readonly share: number;
  readonly faults: readonly FaultName[];
  /** What every run of the tests meets. */
  readonly few: readonly FaultName[];
  start(): Promise<{ store?: Server; queue?: Server }>;
}

const ON_NODES: FaultName[] = [
  'kill the server',
  'kill the worker',
  'kill the command line',
  'restart the worker',
  'client hangs up',
  "fill a node's disk",
];
const ON_A_STORE: FaultName[] = [
  'cut before the commit',
  'cut after the commit',
  "drop the store's connections",
  'crash the store',
  'crash the store after its answer',
  'empty the queue',
];
const ON_POSTGRES: FaultName[] = ['restart the store', 'dump the store', "fill the store's disk"];
const ON_REDIS: FaultName[] = ['crash Redis', 'fill Redis', "drop Redis's connections"];

/** Each has servers of its own, so that they can run side by side. */
export const PAIRINGS: readonly Pairing[] = [
  {
    name: 'sqlite+embedded',
    share: 0.1,
    faults: [...ON_NODES, 'dump the store'],
    few: ['kill the server', 'kill the command line', "fill a node's disk"],
    start: async () => ({}),
  },
  {
    name: 'postgres+postgres',
    share: 0.35,
    faults: [...ON_NODES, ...ON_A_STORE, ...ON_POSTGRES],
    few: ['restart the store', 'dump the store', 'crash the store after its answer'],
    start: () => postgres().then((server) => ({ store: server, queue: server })),
  },
  {
    name: 'postgres+redis',
    share: 0.3,
    faults: [...ON_NODES, ...ON_A_STORE, ...ON_POSTGRES, ...ON_REDIS],
    few: ['cut after the commit', "fill the store's disk", 'crash Redis'],
    start: async () => ({ store: await postgres(), queue: await redis() }),
  },
  {
    name: 'eventstore+redis',
    share: 0.25,
    faults: [...ON_NODES, ...ON_A_STORE, ...ON_REDIS],
    few: ['cut before the commit', 'empty the queue', 'kill the worker'],
    start: async () => ({ store: await eventStoreStandIn(), queue: await redis() }),
  },
];
