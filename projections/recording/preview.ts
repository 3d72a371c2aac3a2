import { isEvent } from '../../domain/event';
import { levelsPublished } from '../../domain/publication/publication';
import { orRefusal, Refusal } from '../../domain/refusal';
import { plural } from '../../domain/wording';
import { bearsOn, earliestChange } from '../change-horizon';
import { describeEvent } from '../explanation/citation';
import { type Change, CHANGES } from '../preview/changes';
import { levelChanges, levelsInQuestion, levelsSettled } from '../preview/level-changes';
import { daysOfEffect, eachMoveOnce, memberChanges } from '../preview/member-changes';
import type { TableOf } from '../table';
import { followRecord } from './plans/follow-record';
import { guardPublishedDays } from './published-days';
import type { Outcome, Transaction } from './transaction';
import type { Book } from '../book';
import type { MarketDate } from '../../domain/calendar/market-date';

const MAX_EVENT_ROWS = 200;

const MAX_ROWS_OF_A_KIND = 10_000;

/** A command's outcome, with a table of what it would change. Its own table is in the details. */
export function previewOf(transaction: Transaction, outcome: Outcome): Outcome {
  guardPublishedDays(transaction);
  followRecord(transaction);
  const table = { ...effectsOf(transaction), details: { result: outcome.table } };
  return { ...outcome, secret: undefined, table };
}

function named({ securities }: Book, row: Change, day: MarketDate): Change {
  const security = row.code === undefined ? undefined : securities.meantBy(row.code, day);
  return security === undefined ? row : { ...row, name: securities.on(security, day).name };
}

/** What a transaction has changed so far. */
function effectsOf(after: Transaction): TableOf<typeof CHANGES> {
  const { book, start, emitted } = after;
  const before = after.asOf(start);
  const notes: string[] = [];
  const limited = (what: string, rows: Change[]): Change[] => {
    if (rows.length > MAX_ROWS_OF_A_KIND)
      notes.push(`Only the last ${MAX_ROWS_OF_A_KIND} of ${plural(rows.length, what)} are shown.`);
    return rows.slice(-MAX_ROWS_OF_A_KIND);
  };

  const changes = book.families().flatMap((family) => {
    const own = emitted.filter((event) => bearsOn(event, family.id));
    if (own.length === 0) return [];
    const from = earliestChange(book.events, family.id, start, book.head);
    const attempt = (what: string, compare: () => Change[]): Change[] => {
      const rows = orRefusal(compare);
      if (!(rows instanceof Refusal)) return limited(`${family.id} ${what}`, rows);
      notes.push(`No ${what} of ${family.id} can be shown: ${rows.message}`);
      return [];
    };
    return [
      ...attempt('member change', () =>
        eachMoveOnce(
          daysOfEffect(family, own).map((day) =>
            memberChanges(before, after, family, day).map((row) => named(book, row, day)),
          ),
        ),
      ),
      ...attempt('level change', () => levelChanges(before, after, family, from)),
      ...attempt('questioned level', () => levelsInQuestion(before, after, family)),
    ];
  });

  const published = emitted.flatMap((event) =>
    isEvent(event, levelsPublished)
      ? Object.entries(event.data.levels).flatMap(([index, levels]) =>
          Object.entries(levels).map(([variant, level]) => ({
            change: 'published',
            index,
            variant,
            date: event.date,
            after: level,
          })),
        )
      : [],
  );
  if (emitted.length > MAX_EVENT_ROWS)
    notes.push(`Only the first ${MAX_EVENT_ROWS} of ${plural(emitted.length, 'event')} are shown.`);
  const events = emitted
    .slice(0, MAX_EVENT_ROWS)
    .map((event) => ({ change: 'event', date: event.date, note: describeEvent(book, event) }));
  const settled = limited('settled level', emitted.flatMap(levelsSettled));
  return CHANGES.of([...events, ...changes, ...settled, ...limited('published level', published)], {
    notes,
  });
}
