import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Position } from '../../../../domain/event';
import { invariant, Refusal } from '../../../../domain/refusal';
import { type Failure, refusalFrom } from '../../../../domain/failure';
import type { Progress } from '../../../../projections/progress';
import { PACK } from '../pack/pack-folder';
import type { Anchors } from './trust';
import type { Verdict } from './verdict';
import type { Guarded } from './verifier-guard';
import type { Subject } from './verify-here';

export interface Limits {
  /** For any one event. */
  readonly seconds: number;
  /** For a whole pack. The default grows with its size, up to a bound. */
  readonly packSeconds?: number;
  readonly heapMib: number;
}

export const DEFAULT_LIMITS: Limits = { seconds: 120, heapMib: 2048 };

const MIB = 1024 * 1024;
const [SECONDS_PER_MIB, MOST_ADDED_SECONDS] = [10, 3_600];
/** What the process takes before it has read anything, with room to spare. */
const RUNTIME_MIB = 256;

/** Many events, each within its own limit, must not add up without end. */
export function secondsForPack(folder: string, eventSeconds: number): number {
  let bytes = 0;
  try {
    bytes = statSync(join(folder, PACK.events)).size;
  } catch {
    // The verifier says what is wrong with it.
  }
  return eventSeconds + Math.min(Math.ceil((SECONDS_PER_MIB * bytes) / MIB), MOST_ADDED_SECONDS);
}

export interface VerifierRequest {
  readonly subject: Subject;
  readonly anchors: Anchors;
}

export type Report =
  | { readonly progress: Parameters<Progress>; readonly replaying: Position | undefined }
  | { readonly verdict: Verdict }
  | { readonly failure: Failure };

/**
 * Verifies in a process of its own. Events can be well signed and still be made to keep a replay
 * busy for ever or to fill its memory. A thread cannot be stopped inside a built-in; a process can.
 */
export async function verifyWithin(
  { seconds, packSeconds, heapMib }: Limits,
  request: VerifierRequest,
  progress: Progress,
): Promise<Verdict> {
  const { subject } = request;
  const guarded: Guarded = {
    supervisor: process.pid,
    residentBytes: (2 * heapMib + RUNTIME_MIB) * MIB,
  };
  const main = join(__dirname, 'verifier-main.js');
  const options = [`--max-old-space-size=${heapMib}`, main, JSON.stringify(guarded)];
  const verifier = spawn(process.execPath, options, { stdio: ['pipe', 'pipe', 'ignore'] });
  const exited = new Promise((resolve) => verifier.on('exit', resolve).on('error', resolve));
  const stop = (): boolean => verifier.kill('SIGKILL');
  const watchdog = setTimeout(stop, seconds * 1000);
  const inAll = 'pack' in subject && (packSeconds ?? secondsForPack(subject.pack, seconds));
  let isOverdue = false;
  const deadline = inAll ? setTimeout(() => (isOverdue = stop()), inAll * 1000) : undefined;
  // On its input and not among its arguments, since a store's address may hold a password.
  verifier.stdin.on('error', stop).end(JSON.stringify(request));
  let replaying: Position | undefined;
  try {
    for await (const line of createInterface(verifier.stdout)) {
      const report = JSON.parse(line) as Report;
      if ('verdict' in report) return report.verdict;
      if ('failure' in report) throw refusalFrom(report.failure);
      ({ replaying } = report);
      watchdog.refresh();
      progress(...report.progress);
    }
    // A process that runs out of memory ends by a signal, and so has no exit code.
    invariant((await exited) === null, 'the verifier starts, and reports before it ends');
    const [limit, option] = verifier.killed
      ? [`${seconds} s`, 'seconds']
      : [`${heapMib} MiB`, 'memory'];
    throw new Refusal(
      'verification-limit',
      isOverdue
        ? `The pack cannot be checked within ${inAll} s in all.`
        : `${replaying ? `Event ${replaying}` : 'The record'} cannot be checked within ${limit}.`,
      { remedy: `If you trust where it came from, raise --${option}.` },
    );
  } finally {
    clearTimeout(watchdog);
    clearTimeout(deadline);
    stop();
  }
}
