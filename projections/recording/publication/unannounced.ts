import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Family } from '../../../domain/family/family';
import { decisionMade } from '../../../domain/governance/events/meetings';
import { noticeLine } from '../../../domain/governance/notice-lines';
import { stands } from '../../../domain/governance/effects/enactment';
import { governanceContext } from '../../governance';
import type { Transaction } from '../transaction';

/** A missing notice does not hold up the official levels, but the operator is told. */
export function warnOfUnannounced(
  transaction: Transaction,
  family: Family,
  days: readonly MarketDate[],
): void {
  if (transaction.book.eventsOf(decisionMade).length === 0) return;
  const context = governanceContext(transaction);
  const { register, record, now } = context;
  for (const { id, effects } of register.decisions.all().filter((d) => d.family === family.id)) {
    const releaseAt = register.announcementOf(id)?.data.releaseAt;
    if (releaseAt !== undefined && releaseAt <= now) continue;
    const first = effects
      .map((position) => record.events[position - 1]!)
      .find(
        (event) =>
          event.kind === 'determination' &&
          days.includes(event.date) &&
          noticeLine(context, event)?.effective &&
          stands(context, event),
      );
    if (first)
      transaction.warn(`${family.id}: ${id} counts from ${first.date}, and is not yet announced.`);
  }
}
