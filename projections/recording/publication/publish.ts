import { END, type MarketDate } from '../../../domain/calendar/market-date';
import type { Finding } from '../../../domain/findings/finding';
import { orRefusal, Refusal } from '../../../domain/refusal';
import { findingLines } from '../findings/name-findings';
import type { Outcome, Transaction } from '../transaction';
import { plural } from '../../../domain/wording';
import { adoptForNewDays } from './adopt-method';
import { FamilyPublisher } from './family-publisher';
import { requirePublishable } from './barred-day';

export interface PublishOptions {
  readonly through?: MarketDate | undefined;
  readonly family?: string | undefined;
  /** Nobody is watching this run, so a hold is to be recorded and made known. */
  readonly alert?: boolean | undefined;
}

/** The end-of-day run. A family that cannot go on is held at its last good day; the others go on. */
export function publish(
  transaction: Transaction,
  { through = END, family: only, alert }: PublishOptions,
): Outcome {
  const { book } = transaction;
  const lines: string[] = [];
  const holds: Refusal[] = [];
  const passed: Finding[][] = [];
  for (const family of only === undefined ? book.families() : [book.family(only)]) {
    const publisher = new FamilyPublisher(transaction, family, (day) =>
      requirePublishable(transaction, family, day),
    );
    const hold = orRefusal(() => {
      adoptForNewDays(transaction, family, through);
      publisher.publishThrough(through);
    });
    if (hold instanceof Refusal) holds.push(hold);
    const { days, gate } = publisher;
    if (alert) gate.raiseAlert();
    passed.push(gate.passed);
    if (days.length > 0) {
      const range = days.length === 1 ? days[0] : `${days[0]} to ${days.at(-1)}`;
      lines.push(`Published ${family.id} for ${plural(days.length, 'day')}: ${range}.`);
    }
  }
  for (const line of findingLines(passed.flat())) transaction.warn(line);
  return {
    summary:
      lines.join('\n') ||
      (holds.length > 0 ? 'Nothing was published.' : 'There is nothing to publish.'),
    holds,
  };
}
