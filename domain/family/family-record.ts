import type { Recorded } from '../event';
import type { MarketRecord } from '../market/market-record';
import type { Family } from './family';

/** The market's record, and the families that are calculated from it. */
export interface FamilyRecord extends MarketRecord {
  /** The event at position n is at index n − 1. */
  readonly events: readonly Recorded[];
  families(): Family[];
  /** Refuses an unknown id. */
  family(id: string): Family;
  /** The family that has an index, if any does. */
  findFamilyOf(index: string): Family | undefined;
}
