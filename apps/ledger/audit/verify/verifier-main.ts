// The process that `supervise.ts` starts. It reads one request, and writes a JSON line for each report.
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { Worker } from 'node:worker_threads';
import { toFailure } from '../../../../domain/failure';
import type { Progress } from '../../../../projections/progress';
import { REPLAYING } from './replay-check';
import type { Report, VerifierRequest } from './supervise';
import { verifyHere } from './verify-here';

const REPORT_MS = 100;

const report = (message: Report): void => void process.stdout.write(`${JSON.stringify(message)}\n`);
let nextReportMs = 0;

const progress: Progress = (task, done, total) => {
  // Any event that is replayed may be the last thing heard of this process.
  if (task !== REPLAYING && performance.now() < nextReportMs) return;
  nextReportMs = performance.now() + REPORT_MS;
  report({ progress: [task, done, total], replaying: task === REPLAYING ? done : undefined });
};

const workerData: unknown = JSON.parse(process.argv[2]!);
new Worker(join(__dirname, 'verifier-guard.js'), { workerData }).unref();

(json(process.stdin) as Promise<VerifierRequest>)
  .then(({ subject, anchors }) => verifyHere(subject, anchors, progress))
  .then(
    (verdict) => report({ verdict }),
    (error: unknown) => report({ failure: toFailure(error) }),
  );
