import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../../../domain/refusal';

/** How long a server has to answer a small request. */
export const PROMPT_MS = 3_000;
/** How long it has for megabytes, or to let another writer finish. */
export const PATIENT_MS = 120_000;

const TICK_MS = 100;
const RETRY_PAUSES_MS = [0, 50];
const SETTLING_PAUSES_MS = [0, 50, 200, 500, 1_000, 2_000, 3_000, 3_000];

/** A server could not be reached or dropped the connection. Asking again may succeed. */
export class Outage extends Refusal {
  constructor(
    server: string,
    cause: string,
    /** It kept silent until the deadline, so asking again would double the wait. */
    readonly silent = false,
  ) {
    super('store-unavailable', `${server} cannot be reached (${cause}).`, {
      sort: 'unavailable',
      remedy: 'Check that the server is running and that its address is right, then try again.',
    });
  }
}

export function isUnavailable(error: unknown): error is Refusal {
  return error instanceof Refusal && error.sort === 'unavailable';
}

/** Ends early, and quietly, if the signal aborts. */
export async function pause(ms: number, signal?: AbortSignal): Promise<void> {
  await sleep(ms, undefined, { signal }).catch(() => undefined);
}

/**
 * Gives up on a silent server. The wait is counted in timer ticks, so that a long calculation in
 * this process is not mistaken for the server's silence.
 */
export function within<Result>(ms: number, server: string, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    let waitedMs = 0;
    const timer = setInterval(() => {
      if ((waitedMs += TICK_MS) < ms) return;
      clearInterval(timer);
      reject(new Outage(server, `no answer in ${ms / 1000} s`, true));
    }, TICK_MS);
    work.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

/** Rides out a dropped connection, and still fails promptly when the server is down. */
export async function withRetries<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (const pauseMs of RETRY_PAUSES_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Outage) || error.silent) throw error;
      await pause(pauseMs);
    }
  }
  return attempt();
}

/**
 * Runs a write that recognises its own earlier success. The write calls `committing` just before
 * the step that may land it. From then on a failure leaves the outcome in doubt, and the write is
 * repeated for about ten seconds until the server says which way it went.
 */
export async function settle(
  write: (committing: () => void) => Promise<void>,
  pausesMs: readonly number[] = SETTLING_PAUSES_MS,
): Promise<void> {
  let inDoubt = false;
  const attempt = (): Promise<void> => write(() => (inDoubt = true));
  for (let round = 0; ; round++) {
    try {
      return await withRetries(attempt);
    } catch (error) {
      if (!inDoubt || !(error instanceof Outage)) throw error;
      if (round === pausesMs.length) throw outcomeUnknown(error);
      await pause(pausesMs[round]!);
    }
  }
}

function outcomeUnknown(outage: Outage): Refusal {
  return new Refusal(
    'outcome-unknown',
    `${outage.message} The command was recorded either whole or not at all.`,
    {
      remedy:
        'When the server is back, send the command again with the same idempotency key, or look for it with `index-ledger log`.',
    },
  );
}
