import type { Correction } from '../../../domain/event';
import type { FactKind } from '../../../domain/market/facts/fact-kind';
import { PRICES } from '../../../domain/catalogue/fact-kinds';
import { count, plural } from '../../../domain/wording';
import type { Transaction } from '../transaction';
import { MAX_LEFT_OUT, type SourceRow, type PriceDay } from './reported-rows';
import { type Unreadable, Faults } from './faults';
import { checkImport, checkPublishedDays, type Imported } from './check-import';
import { recordPrices } from './record-prices';
import { type Importing, type RecordedRow, recordRows, type Tally } from './record-rows';
import { changesToMembers } from './replace-members';

export interface ReportedFacts {
  /** In the order of `FACT_KINDS`. */
  readonly tables: readonly { readonly kind: FactKind; readonly rows: readonly SourceRow[] }[];
  /** Oldest first. */
  readonly days?: readonly PriceDay[] | undefined;
  readonly unreadable?: readonly Unreadable[];
  /** What the reader noticed about the files. */
  readonly hints?: readonly string[];
  readonly correction?: Correction | undefined;
  /** Record the good rows, and list the others. */
  readonly skipBadRows?: boolean | undefined;
  /** The rows of `constituents` are full lists of members. */
  readonly replace?: boolean | undefined;
  /** Told where each event came from, once all is well. */
  readonly onRecorded?: (imported: Imported) => void;
}

/** Records the facts that are new, or refuses them all. Returns the count for each kind. */
export function recordFacts(transaction: Transaction, given: ReportedFacts): Map<string, Tally> {
  const facts = given.skipBadRows ? withoutBadRows(transaction, given) : given;
  const { hints = [], correction } = facts;
  const importing = { transaction, faults: new Faults(), correction };
  const { tallies, imported } = recordAll(importing, facts);
  if (!importing.faults.any) checkPublishedDays(importing, imported);
  importing.faults.refuseIfAny(hints);
  for (const hint of hints) transaction.warn(hint);
  facts.onRecorded?.(imported);
  return tallies;
}

function recordAll(
  importing: Importing,
  facts: ReportedFacts,
): { tallies: Map<string, Tally>; imported: Imported } {
  for (const reading of facts.unreadable ?? []) importing.faults.addUnreadable(reading);
  const tallies = new Map<string, Tally>();
  let rows: RecordedRow[] = [];
  for (const { kind, rows: read } of facts.tables) {
    const isList = facts.replace && kind.name === 'constituents';
    const changes = isList ? changesToMembers(importing, read) : read;
    const { tally, recorded } = recordRows(importing, kind, changes);
    tallies.set(kind.name, tally);
    rows = rows.concat(recorded);
  }
  const { tally, recorded: days } = recordPrices(importing, facts.days ?? []);
  if (facts.days) tallies.set(PRICES, tally);
  checkImport(importing, { rows, days });
  return { tallies, imported: { rows, days } };
}

const NOT_LEFT_OUT = `Rows that contradict each other or the record are never left out, nor are more than ${count(MAX_LEFT_OUT)}.`;

/** Tries the import until it passes, since leaving out one row can leave another without support. */
function withoutBadRows(transaction: Transaction, given: ReportedFacts): ReportedFacts {
  const leftOut: string[] = [];
  for (let facts = given; ;) {
    const faults = new Faults();
    const trial = { transaction: transaction.trial(), faults, correction: facts.correction };
    const { days: recorded } = recordAll(trial, facts).imported;
    if (!faults.any) {
      if (leftOut.length > 0) transaction.warn(`Left out ${plural(leftOut.length, 'bad row')}:`);
      transaction.warnings.push(...leftOut);
      return facts;
    }
    const closed = new Set(faults.listed().map(({ file, row }) => `${row} ${file}`));
    const kept = new Set(recorded.values());
    const isClosed = (day: PriceDay): boolean =>
      !kept.has(day) && closed.has(`${day.origin().row} ${day.origin().file}`);
    const rest = {
      ...facts,
      unreadable: [],
      tables: facts.tables.map(({ kind, rows }) => ({
        kind,
        rows: rows.filter((row) => !faults.origins.has(row)),
      })),
      days: facts.days?.filter((day) => !isClosed(day)),
    };
    if (!faults.canBeLeftOut || sizeOf(rest) === sizeOf(facts)) faults.refuseIfAny([NOT_LEFT_OUT]);
    leftOut.push(
      ...faults.listed().map(({ file, row, message }) => `${file}, row ${row}: ${message}`),
    );
    facts = rest;
  }
}

const sizeOf = ({ tables, days = [], unreadable = [] }: ReportedFacts): number =>
  tables.reduce((sum, { rows }) => sum + rows.length, days.length + unreadable.length);
