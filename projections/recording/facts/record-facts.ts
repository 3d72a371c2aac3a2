import type { Correction } from '../../../domain/event';
import type { FactKind } from '../../../domain/market/facts/fact-kind';
import { PRICES } from '../../../domain/catalogue/fact-kinds';
import type { Transaction } from '../transaction';
import type { SourceRow, PriceDay } from './reported-rows';
import { type Unreadable, Faults } from './faults';
import { checkImport, checkPublishedDays } from './check-import';
import { recordPrices } from './record-prices';
import { type RecordedRow, recordRows, type Tally } from './record-rows';

export interface ReportedFacts {
  /** In the order of `FACT_KINDS`. */
  readonly tables: readonly { readonly kind: FactKind; readonly rows: readonly SourceRow[] }[];
  /** Oldest first. */
  readonly days?: readonly PriceDay[] | undefined;
  readonly unreadable?: readonly Unreadable[];
  /** What the reader noticed about the files. */
  readonly hints?: readonly string[];
  readonly correction?: Correction | undefined;
}

/** Records the facts that are new, or refuses them all. Returns the count for each kind. */
export function recordFacts(transaction: Transaction, facts: ReportedFacts): Map<string, Tally> {
  const { tables, unreadable = [], hints = [], correction } = facts;
  const faults = new Faults();
  const importing = { transaction, faults, correction };
  for (const reading of unreadable) faults.addUnreadable(reading);

  const tallies = new Map<string, Tally>();
  let rows: RecordedRow[] = [];
  for (const table of tables) {
    const { tally, recorded } = recordRows(importing, table.kind, table.rows);
    tallies.set(table.kind.name, tally);
    rows = rows.concat(recorded);
  }
  const { tally, recorded: days } = recordPrices(importing, facts.days ?? []);
  if (facts.days) tallies.set(PRICES, tally);

  checkImport(importing, { rows, days });
  if (!faults.any) checkPublishedDays(importing, { rows, days });
  faults.refuseIfAny(hints);
  for (const hint of hints) transaction.warn(hint);
  return tallies;
}
