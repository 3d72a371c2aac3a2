import { parentPort, workerData } from 'node:worker_threads';
import type { LedgerEvent } from '../../../../domain/event';
import { type Closes, closesReported } from '../../../../domain/market/closes';
import { scaleCloses } from '../../../../domain/market/scaled-prices';
import { CacheFolder } from '../cache/cache-folder';
import type { LocalLog } from '../log/log-store';
import { openStorage } from '../log/open-storage';
import { BodyReader } from '../log/stored-event';
import { requireUnbrokenChain } from '../proof/check-events';
import { rootAt } from '../proof/log-root';
import type { ReadAheadOrders, SentCloses } from './read-ahead';

/** The replay will want the next few days before they could be ready. */
const LEAD_DAYS = 4;

const { data, head, port, reached } = workerData as ReadAheadOrders;

function sendCloses(log: LocalLog): void {
  const bodies = new BodyReader((position) => log.line(position));
  const days = log.headers(0).filter(({ type }) => type === closesReported.type);
  let [codes, count] = ['', 0];
  days.forEach((header, at) => {
    if ((days[at - LEAD_DAYS]?.position ?? 0) < Atomics.load(reached, 0)) return;
    const event = bodies.read(header).event as LedgerEvent<Closes>;
    const changed = event.data.codes === codes ? undefined : (codes = event.data.codes);
    if (changed !== undefined) count = changed === '' ? 0 : changed.split(' ').length;
    const scaled = scaleCloses(event.data.closes, count);
    const sent: SentCloses = { envelope: { ...event, data: undefined }, codes: changed, ...scaled };
    port.postMessage(sent, [scaled.micros.buffer as ArrayBuffer]);
  });
}

async function run(): Promise<void> {
  const storage = await openStorage({ data });
  try {
    const { local } = storage;
    sendCloses(local);
    requireUnbrokenChain(local, 0, head);
    await rootAt({ storage, cache: new CacheFolder(data, (at) => local.chain(at)) }, head);
    parentPort!.postMessage('sound');
  } finally {
    await storage.close();
  }
}

void run();
