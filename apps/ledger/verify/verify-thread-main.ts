import { parentPort, workerData } from 'node:worker_threads';
import { toFailure } from '../jobs/job';
import { verifyHere } from './verify-here';
import { type ThreadInput, type ThreadReply } from './supervise';
import { REPLAYING } from './replay-check';

const REPORT_MS = 100;

const { subject, anchors, replaying } = workerData as ThreadInput;
const reply = (message: ThreadReply): void => parentPort!.postMessage(message);
let nextReportMs = 0;

verifyHere(subject, anchors, (task, done, total) => {
  if (task === REPLAYING) replaying[0] = done;
  if (performance.now() < nextReportMs) return;
  nextReportMs = performance.now() + REPORT_MS;
  reply({ progress: [task, done, total] });
}).then(
  (verdict) => reply({ verdict }),
  (error: unknown) => reply({ failure: toFailure(error) }),
);
