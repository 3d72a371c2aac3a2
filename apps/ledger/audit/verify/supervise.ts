import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Position } from '../../../../domain/event';
import { invariant, Refusal } from '../../../../domain/refusal';
import { type Failure, refusalFrom } from '../../../../domain/failure';
import type { Progress } from '../../../../projections/progress';
import type { Anchors } from './trust';
import type { Verdict } from './verdict';
import type { Subject } from './verify-here';

export interface Limits {
  /** For any one event, however long the whole record takes. */
  readonly seconds: number;
  readonly heapMib: number;
}

export const DEFAULT_LIMITS: Limits = { seconds: 120, heapMib: 2048 };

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
  { seconds, heapMib }: Limits,
  request: VerifierRequest,
  progress: Progress,
): Promise<Verdict> {
  const options = [`--max-old-space-size=${heapMib}`, join(__dirname, 'verifier-main.js')];
  const verifier = spawn(process.execPath, options, { stdio: ['pipe', 'pipe', 'ignore'] });
  const exited = new Promise((resolve) => verifier.on('exit', resolve).on('error', resolve));
  const stop = (): boolean => verifier.kill('SIGKILL');
  const watchdog = setTimeout(stop, seconds * 1000);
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
    // A process that runs out of heap ends by a signal, and so has no exit code.
    invariant((await exited) === null, 'the verifier starts, and reports before it ends');
    const [limit, option] = verifier.killed
      ? [`${seconds} s`, 'seconds']
      : [`${heapMib} MiB`, 'memory'];
    throw new Refusal(
      'verification-limit',
      `${replaying ? `Event ${replaying}` : 'The record'} cannot be checked within ${limit}.`,
      { remedy: `If you trust where it came from, raise --${option}.` },
    );
  } finally {
    clearTimeout(watchdog);
    stop();
  }
}
