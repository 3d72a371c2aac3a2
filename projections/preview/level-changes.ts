import type { IndexClose } from '../../domain/calculation/calculation';
import { END, type MarketDate } from '../../domain/calendar/market-date';
import { Decimal, roundHalfUp } from '../../domain/decimal';
import { isEvent, type Recorded } from '../../domain/event';
import { correctionCarriedForward } from '../../domain/family/determinations';
import type { Family } from '../../domain/family/family';
import { levelsRestated } from '../../domain/publication/publication';
import { applyPolicy } from '../../domain/publication/recalculation-policy';
import { unlessRefused } from '../../domain/refusal';
import { findDiscrepancies } from '../discrepancies';
import type { View } from '../view';
import type { Change } from './changes';

const LEVEL_DECIMALS = 6;

const shown = (level: string | undefined): string | undefined =>
  level && roundHalfUp(new Decimal(level), LEVEL_DECIMALS);

/** Each calculated level that differs between two views, from a date on. */
export function levelChanges(
  before: View,
  after: View,
  family: Family,
  from: MarketDate,
): Change[] {
  const ids = family.indices().map(({ id }) => id);
  const was = unlessRefused(() =>
    before.replay.histories(before.book.family(family.id), ids, from, END),
  );
  const now = after.replay.histories(family, ids, from, END);
  const byDate = (closes: readonly IndexClose[] = []): Map<MarketDate, IndexClose['levels']> =>
    new Map(closes.map(({ date, levels }) => [date, levels]));

  return family.indices().flatMap(({ id: index, variants }) => {
    const [old, fresh] = [byDate(was?.get(index)), byDate(now.get(index))];
    const dates = [...new Set([...old.keys(), ...fresh.keys()])].sort();
    return variants.flatMap(({ id: variant }) =>
      dates.flatMap((date) => {
        const [a, b] = [old.get(date)?.[variant], fresh.get(date)?.[variant]];
        if (a === b) return [];
        const row: Change = {
          change: 'level',
          index,
          variant,
          date,
          before: shown(a),
          after: shown(b),
        };
        return row.before === row.after ? [] : [row];
      }),
    );
  });
}

/** The published levels that would newly differ from the facts, with what policy allows for each. */
export function levelsInQuestion(before: View, after: View, family: Family): Change[] {
  const rowsOf = (view: View): Change[] =>
    findDiscrepancies(view, view.book.family(family.id)).flatMap((discrepancy) => {
      const { route, why } = applyPolicy(discrepancy, view.now);
      return discrepancy.differences.map(({ variant, date, published, corrected }): Change => ({
        change: 'in-question',
        index: discrepancy.index,
        variant,
        date,
        before: published,
        after: corrected,
        note: `${route}: ${why}`,
      }));
    });
  const keyOf = (row: Change): string => `${row.index} ${row.variant} ${row.date} ${row.after}`;
  const known = new Set(unlessRefused(() => rowsOf(before))?.map(keyOf));
  return rowsOf(after).filter((row) => !known.has(keyOf(row)));
}

/** The published levels that an event restates or lets stand, each beside what the facts give. */
export function levelsSettled(event: Recorded): Change[] {
  if (!isEvent(event, levelsRestated) && !isEvent(event, correctionCarriedForward)) return [];
  const { index, differences } = event.data;
  const change = event.type === levelsRestated.type ? 'restated' : 'stands';
  return differences.map(({ variant, date, published, corrected }) => ({
    change,
    index,
    variant,
    date,
    before: published,
    after: corrected,
  }));
}
