import { filesOf, type Task } from './task';

/** Each lane has its own workers, so that no short write or notice waits behind long work. */
export const LANES = {
  ledger: { concurrency: 1, attempts: 10, factor: 2, maxBeats: 60 },
  bulk: { concurrency: 1, attempts: 10, factor: 2, maxBeats: 60 },
  // At the usual pace a subscriber has about a day to come back.
  notices: { concurrency: 8, attempts: 14, factor: 3, maxBeats: 6 * 3_600 },
} as const;

export type Lane = keyof typeof LANES;
export const LANE_NAMES = Object.keys(LANES) as Lane[];

/** A day's files are smaller, and so keep their place before the `publish` that follows them. */
export const LONG_IMPORT_BYTES = 256 * 1024;

export function laneOf(task: Task): Lane {
  if (task.kind === 'notice' || task.kind === 'email') return 'notices';
  if (task.kind === 'query' || task.kind === 'export') return 'bulk';
  const bytes = filesOf(task).reduce((sum, file) => sum + (file.bytes ?? 0), 0);
  return bytes > LONG_IMPORT_BYTES ? 'bulk' : 'ledger';
}

export function backOffMs(lane: Lane, attemptsMade: number, beatMs: number): number {
  const { factor, maxBeats } = LANES[lane];
  return beatMs * Math.min(factor ** (attemptsMade - 1), maxBeats);
}
