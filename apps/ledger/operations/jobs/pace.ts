import { Refusal } from '../../../../domain/refusal';

export interface Pace {
  /** A job whose worker has been silent for this long is given to another. */
  readonly leaseMs: number;
  /** The time between a worker's rounds, and the first back-off. */
  readonly beatMs: number;
}

const paceOf = (leaseMs: number): Pace => ({ leaseMs, beatMs: Math.round(leaseMs / 6) });

export const USUAL_PACE = paceOf(6_000);

export function paceFrom({ INDEX_LEDGER_LEASE_MS: given }: NodeJS.ProcessEnv): Pace {
  if (!given) return USUAL_PACE;
  if (/^\d{3,6}$/.test(given) && Number(given) >= 600) return paceOf(Number(given));
  throw new Refusal('bad-setting', `INDEX_LEDGER_LEASE_MS cannot be "${given}".`, {
    remedy: 'Give whole milliseconds from 600 to 999999, such as 6000.',
  });
}
