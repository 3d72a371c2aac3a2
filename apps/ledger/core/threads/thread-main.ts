import { parentPort, workerData } from 'node:worker_threads';
import { Refusal } from '../../../../domain/refusal';
import { toFailure } from '../../../../domain/failure';
import { Ledger, type LedgerSettings } from '../../store/ledger';
import type { Progress } from '../../../../projections/progress';
import type { ThreadModule, ThreadReply } from './ledger-thread';

const PROGRESS_INTERVAL_MS = 100;

const { file, ...settings } = workerData as LedgerSettings & { file: string };
const port = parentPort!;
const reply = (message: ThreadReply<unknown>): void => port.postMessage(message);

let ledger: Ledger | undefined;
let handler: ThreadModule<unknown, unknown> | undefined;
let reportedAt = 0;

const progress: Progress = (task, done, total) => {
  if (done < total && performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
  reportedAt = performance.now();
  reply({ progress: { task, done, total } });
};

port.on('message', async (message: { request: unknown } | 'close') => {
  if (message === 'close') {
    await ledger?.close();
    process.exit();
  }
  try {
    handler ??= (await import(file)) as ThreadModule<unknown, unknown>;
    ledger ??= await Ledger.open(settings);
    reply({ result: await handler.handle(ledger, message.request, progress) });
  } catch (error) {
    reply(error instanceof Refusal ? { refusal: toFailure(error) } : { bug: error });
  }
});
