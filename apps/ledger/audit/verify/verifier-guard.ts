// A thread of the verifier, which goes on running while the replay is stuck inside a built-in.
import { workerData } from 'node:worker_threads';

export interface Guarded {
  readonly supervisor: number;
  /** Typed arrays and buffers lie outside the heap, and its limit does not count them. */
  readonly residentBytes: number;
}

const WATCH_MS = 100;
const { supervisor, residentBytes } = workerData as Guarded;

setInterval(() => {
  // With its supervisor gone, nothing else would ever stop it.
  const isOrphan = process.ppid !== supervisor;
  if (isOrphan || process.memoryUsage.rss() > residentBytes) process.kill(process.pid, 'SIGKILL');
}, WATCH_MS);
