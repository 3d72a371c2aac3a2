import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Draft } from '../../../domain/event';
import type { Family } from '../../../domain/family/family';
import type { MarketRecord } from '../../../domain/market/market-record';
import { changeProposed } from '../../../domain/review/review';
import { backCalculationOn } from '../../../domain/review/review-status';
import type { Maintenance } from '../../../domain/rulebooks/rulebook';
import { canonicalJson } from '../../../domain/canonical-json';
import type { Transaction } from '../transaction';

/**
 * Records what a rulebook calls for. A determination that was ever recorded is left out, also if a
 * decision has since overridden or withdrawn it: the rules do not overrule the committee by repeating
 * themselves.
 */
export function recordMaintenance(
  transaction: Transaction,
  family: Family,
  day: MarketDate,
  maintenance: Maintenance,
): void {
  const isRecorded = recordedTest(transaction.book, family);
  for (const determination of maintenance.determinations) {
    if (!isRecorded(determination)) transaction.emit(determination);
  }
  for (const proposal of maintenance.proposals ?? []) {
    const raised = family
      .table(changeProposed)
      .all()
      .some(({ data }) => data.id === proposal.id);
    if (raised) continue;
    transaction.emit(family.draft(changeProposed, day, proposal));
    if (backCalculationOn(family, proposal.due)) continue;
    transaction.warn(`${family.id}: for the committee: ${proposal.summary} (${proposal.clause}).`);
  }
  for (const warning of maintenance.warnings ?? []) transaction.warn(`${family.id}: ${warning}`);
}

/** Tells whether a determination was ever recorded. Each type and day is read once, when first asked. */
export function recordedTest(record: MarketRecord, family: Family): (draft: Draft) => boolean {
  const recorded = new Map<string, Set<string>>();
  return ({ type, kind, date, data }: Draft): boolean => {
    const place = `${type} ${date}`;
    if (!recorded.has(place)) {
      const sameDay = record
        .eventsOf({ type, kind, meaning: '', describe: String })
        .filter((event) => event.date === date && event.family === family.id);
      recorded.set(place, new Set(sameDay.map((event) => canonicalJson(event.data))));
    }
    return recorded.get(place)!.has(canonicalJson(data));
  };
}
