import { addDays, BEGINNING, countThrough, END } from '../../domain/calendar/market-date';
import { isEvent, type Recorded } from '../../domain/event';
import type { Family } from '../../domain/family/family';
import { securityDelisted, type SecurityId } from '../../domain/market/security';
import { recordWithdrawn } from '../../domain/record/withdrawal';
import { reviewConcluded } from '../../domain/review/review';
import { finalRows } from '../../domain/review/review-determinations';
import type { Book } from '../book';
import { bearsOn } from '../change-horizon';
import { is } from '../shape';
import { defineTable, type RowOf } from '../table';
import type { View } from '../view';
import { CITATION, cite } from './citation';
import { describeMove, shown } from './explain-level';
import { moveOf, Portfolio } from './index-day';
import { behindMove, indirectCauses, sourcesOf, stands, subjectOf } from './security-events';

export const STORY = defineTable('StoryEntry', {
  columns: {
    date: is.text('The market date. Empty for what came before the record begins'),
    item: is.text("The event's type, or the kind of move"),
    index: is.text('The index or family concerned').optional(),
    before: is.decimal('Its weight before. Only when an index is named').optional(),
    after: is.decimal('Its weight after. Only when an index is named').optional(),
    status: is.text('withdrawn or superseded').optional(),
    ...CITATION,
  },
  omissible: ['before', 'after'],
  details: is.object({
    security: is.integer("The security's permanent identity"),
    name: is.text('Its name'),
  }),
});

type Entry = RowOf<typeof STORY>;

/** Everything recorded about a security and, for one index, what it did to its weight. Oldest first. */
export function securityStory(view: View, security: SecurityId, index?: string): Entry[] {
  const { book } = view;
  const family = index === undefined ? undefined : book.familyOf(index);
  const events = book.events.filter(
    (event) =>
      (!family || (event.family ?? family.id) === family.id) && subjectOf(event) === security,
  );
  const withdrawals = new Map(
    book.eventsOf(recordWithdrawn).map((each) => [each.data.position, each]),
  );
  const recorded = events.map((event): Entry => {
    const withdrawal = withdrawals.get(event.position);
    return {
      // A company listed before the record begins has no date of its own.
      date: event.date === BEGINNING ? '' : event.date,
      item: event.type,
      index: (event.data as { index?: string }).index ?? event.family,
      status: withdrawal ? 'withdrawn' : stands(book, event) ? undefined : 'superseded',
      ...cite(withdrawal ? [event, withdrawal] : [event], undefined, book),
    };
  });
  const bearing = family && sourcesOf(family, index!).add(family.id);
  const rows: Entry[] = [
    ...[...reviewRows(book, security, family), ...recorded].filter(
      (row) => !bearing || row.index === undefined || bearing.has(row.index),
    ),
    ...(family ? weightRows(view, family, index!, security, events) : []),
  ];
  return rows.sort((a, b) => (a.date === b.date ? 0 : a.date < b.date ? -1 : 1));
}

/** What each approved review made of it, also where that changed nothing. */
function reviewRows(book: Book, security: SecurityId, only: Family | undefined): Entry[] {
  return book
    .eventsOf(reviewConcluded)
    .filter((review) => (only?.id ?? review.family) === review.family && stands(book, review))
    .flatMap(({ date, position, data }) =>
      finalRows(data)
        .filter((row) => row.security === security && ['keep', 'reject'].includes(row.outcome))
        .map(({ index, outcome, reason, rule }): Entry => ({
          date,
          item: `review-${outcome}`,
          index,
          description: `Review of ${data.dates.period}: ${reason}`,
          events: String(position),
          clause: rule,
          decision: data.decision,
        })),
    );
}

/** Each day on which its index shares changed. Price moves change a weight too, and are left out. */
function weightRows(
  { book, replay }: View,
  family: Family,
  index: string,
  security: SecurityId,
  events: readonly Recorded[],
): Entry[] {
  const days = family.pricedDays().filter((day) => day >= family.baseDate);
  const eventsByDay = days.map((): Recorded[] => []);
  for (const event of events.filter((each) => bearsOn(each, family.id) && stands(book, each))) {
    const through = countThrough(days, event.date);
    const onTheDay = days[through - 1] === event.date && !isEvent(event, securityDelisted);
    eventsByDay[onTheDay ? through - 1 : through]?.push(event);
  }
  const indirectByDay = days.map((): Recorded[] => []);
  for (const { from, event } of indirectCauses(book, security, family.baseDate, END))
    indirectByDay[countThrough(days, addDays(from, -1))]?.push(event);

  const calculation = replay.calculationAt(family, family.baseDate);
  const sharesNow = (): string | undefined =>
    calculation.members(index).has(security)
      ? calculation
          .constituents(index)
          .find((each) => each.security === security)
          ?.indexShares.toString()
      : undefined;
  // Only a float-cap or price index leaves a member alone on a day without an event of its own.
  const isEventDriven =
    family.plan.method === 'divisor' && family.index(index).weighting !== 'equal';
  const rows: Entry[] = [];
  let shares = sharesNow();
  if (shares !== undefined) {
    rows.push({
      date: family.baseDate,
      item: 'joined',
      index,
      after: shown(new Portfolio(calculation, index).weightOf(security)),
      description: 'An opening member',
    });
  }
  days.forEach((day, at) => {
    if (day === family.baseDate) return;
    const isWatched = !isEventDriven || eventsByDay[at]!.length + indirectByDay[at]!.length > 0;
    const before = isWatched ? new Portfolio(calculation, index) : undefined;
    calculation.open(day);
    const atOpen = before && new Portfolio(calculation, index);
    calculation.close();
    if (!before || !atOpen || shares === (shares = sharesNow())) return;
    const openMove = moveOf(security, before, atOpen);
    const after = openMove ? atOpen : new Portfolio(calculation, index);
    const move =
      openMove ?? (!shares ? 'left' : before.members.has(security) ? 'reweighted' : 'joined');
    const own = behindMove(family, index, move, day, eventsByDay[at]!);
    const causes = [...new Set([...own, ...indirectByDay[at]!])];
    rows.push({
      date: day,
      item: move,
      index,
      before: shown(before.weightOf(security)),
      after: shown(after.weightOf(security)),
      ...cite(causes, describeMove(security, before, after, causes.length > 0), book),
    });
  });
  return rows;
}
