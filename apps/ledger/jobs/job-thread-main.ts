import { parentPort, workerData } from 'node:worker_threads';
import { Ledger, type LedgerSettings } from '../ledger';
import type { Progress } from '../progress';
import { toFailure } from './job';
import type { ThreadReply, ThreadRequest } from './job-thread';
import { perform } from './perform';

const PROGRESS_INTERVAL_MS = 100;

const port = parentPort!;
const reply = (message: ThreadReply): void => port.postMessage(message);

let ledger: Ledger | undefined;
let reportedAt = 0;

const progress: Progress = (task, done, total) => {
  if (done < total && performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
  reportedAt = performance.now();
  reply({ progress: { task, done, total } });
};

port.on('message', async (request: ThreadRequest | 'close') => {
  if (request === 'close') {
    await ledger?.close();
    process.exit();
  }
  try {
    ledger ??= await Ledger.open(workerData as LedgerSettings);
    reply({ result: await perform(ledger, request.order, request.actor, progress) });
  } catch (error) {
    reply({ failure: toFailure(error) });
  }
});
