import { eventType } from '../event';
import type { MarketRecord } from '../market/market-record';

export interface KeyRotation {
  /** Public keys, as `name+id+key`. */
  readonly retired: string;
  readonly successor: string;
  /** The retired key's signature of `handover(successor)`, in base64. A lost key gives none. */
  readonly endorsement?: string | undefined;
  readonly reason: string;
}

export const signingKeyRotated = eventType('signing-key-rotated').of<KeyRotation>({
  kind: 'governance',
  meaning: 'The key that signs checkpoints gave way to another.',
  describe: ({ retired, successor, endorsement, reason }) =>
    `The ${endorsement ? '' : 'lost '}signing key ${retired} gave way to ${successor}: ${reason}`,
});

/** Two lines, so that it can never be taken for a checkpoint, which has three. */
export const handover = (successor: string): string => `index-ledger successor\n${successor}\n`;

export function retiredKeys(record: MarketRecord): Set<string> {
  return new Set(record.eventsOf(signingKeyRotated).map(({ data }) => data.retired));
}
