import type { IndexClose } from '../../domain/calculation/calculation';
import { NO_DATE, type MarketDate } from '../../domain/calendar/market-date';
import type { Recorded } from '../../domain/event';
import type { Family } from '../../domain/family/family';
import { levelsPublished, publicationVoided } from '../../domain/publication/publication';
import { Refusal } from '../../domain/refusal';
import { bearsOn } from '../change-horizon';
import type { Transaction } from './transaction';
import type { View } from '../view';

const CORRECTION_REMEDY =
  'If the record is wrong, send this as a correction, with its reason and a note (--correct REASON --note TEXT).';

/** Events that are not corrections and yet change a day that is already published. */
export interface Intrusion {
  readonly index: string;
  readonly date: MarketDate;
  /** Every new event that reaches back into the family's published days. One or more of them did it. */
  readonly suspects: readonly Recorded[];
}

const cleared = new WeakMap<Transaction, number>();

/**
 * A late fact is harmless if it changes no published figure: a close of a company in no index, say.
 * So this does not guess from the date, but calculates those days with and without the new events.
 */
export function findIntrusion(transaction: Transaction): Intrusion | undefined {
  const { book } = transaction;
  const start = cleared.get(transaction) ?? transaction.start;
  const fresh = book.events.slice(start);
  for (const family of book.families()) {
    let through = latestPublished(family, start);
    let firstLate: Recorded | undefined;
    const suspects = fresh.filter((event) => {
      if (
        event.type === levelsPublished.type &&
        event.family === family.id &&
        !firstLate &&
        event.date > through
      )
        through = event.date;
      const late = bearsOn(event, family.id) && event.date <= through && !event.correction;
      if (late) firstLate ??= event;
      return late;
    });
    if (!firstLate) continue;
    const from = suspects.reduce((date, each) => (each.date < date ? each.date : date), through);
    const changed = firstChange(
      transaction.asOf(firstLate.position - 1),
      transaction,
      family.id,
      from,
      through,
    );
    if (changed) return { ...changed, suspects };
  }
  cleared.set(transaction, book.head);
  return undefined;
}

export function guardPublishedDays(transaction: Transaction): void {
  const intrusion = findIntrusion(transaction);
  if (!intrusion) return;
  throw new Refusal(
    'published-day',
    `This would change ${intrusion.index} on ${intrusion.date}, which is published.`,
    {
      remedy: `Date it after the last published day. ${CORRECTION_REMEDY}`,
    },
  );
}

function latestPublished(family: Family, through: number): MarketDate {
  const voided = new Set(
    family
      .table(publicationVoided)
      .all()
      .flatMap(({ data }) => data.publications),
  );
  const own = family.record
    .eventsOf(levelsPublished)
    .filter(
      (each) => each.family === family.id && each.position <= through && !voided.has(each.position),
    );
  return own.reduce((latest, { date }) => (date > latest ? date : latest), NO_DATE);
}

/** An index that had no levels in the range has nothing published to change. */
function firstChange(
  before: View,
  after: View,
  id: string,
  from: MarketDate,
  through: MarketDate,
): Omit<Intrusion, 'suspects'> | undefined {
  const family = before.book.family(id);
  const indices = family.indices().map((index) => index.id);
  const was = before.replay.histories(family, indices, from, through);
  const now = after.replay.histories(after.book.family(id), indices, from, through);
  for (const [index, closes] of was) {
    if (closes.length === 0) continue;
    const others = now.get(index)!;
    const longer = others.length > closes.length ? others : closes;
    const at = longer.findIndex((_, day) => !same(closes[day], others[day]));
    if (at >= 0) return { index, date: [closes[at]?.date, others[at]?.date].sort()[0]! };
  }
  return undefined;
}

const same = (a: IndexClose | undefined, b: IndexClose | undefined): boolean =>
  JSON.stringify(a) === JSON.stringify(b);
