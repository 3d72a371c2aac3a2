import type { Calculation } from '../../domain/calculation/calculation';
import { addDays, later, type MarketDate } from '../../domain/calendar/market-date';
import { Decimal, sum } from '../../domain/decimal';
import type { Recorded } from '../../domain/event';
import type { Family } from '../../domain/family/family';
import { securityDelisted } from '../../domain/market/security';
import { type ConstituentRow, constituentList } from '../constituent-list';
import type { View } from '../view';
import type { Change } from './changes';

/** With more days of effect than this, as in a long import, only the last is compared. */
const MAX_DAYS = 5;

/** The trading days on which new events first show in a family's members. */
export function daysOfEffect(family: Family, events: readonly Recorded[]): MarketDate[] {
  const dates = new Set(
    events.map(({ type, date }) =>
      later(family.baseDate, type === securityDelisted.type ? addDays(date, 1) : date),
    ),
  );
  const days = [
    ...new Set([...dates].map((date) => family.calendar.next(addDays(date, -1)))),
  ].sort();
  return days.length > MAX_DAYS ? days.slice(-1) : days;
}

/** Each day is compared with the ledger as it was, so one who joined would seem to join again the next. */
export function eachMoveOnce(days: readonly Change[][]): Change[] {
  const moveOf = ({ change, index, code }: Change): string => `${change} ${index} ${code}`;
  return days.flatMap((rows, at) => {
    const moves = (days[at - 1] ?? []).filter(
      ({ change }) => change === 'joins' || change === 'leaves',
    );
    const told = new Set(moves.map(moveOf));
    return rows.filter((row) => !told.has(moveOf(row)));
  });
}

/** A family at a day's close or, if the day has no prices yet, at its open on the last closes. */
function calculationOn({ replay }: View, family: Family, day: MarketDate): Calculation {
  const calculation = replay.calculationAt(family, day);
  const lastClose = calculation.market.date;
  if (lastClose === day || lastClose < family.baseDate) return calculation;
  // What happens at the closes in between, such as a delisting, needs one close to happen at.
  const eve = family.calendar.onOrBefore(addDays(day, -1));
  if (eve > lastClose) {
    calculation.open(eve);
    calculation.close();
  }
  calculation.open(day);
  return calculation;
}

/** Who joins, who leaves, each weight that changes, and the turnover, for every index of a family. */
export function memberChanges(
  before: View,
  after: View,
  family: Family,
  date: MarketDate,
): Change[] {
  const earlier = before.book.families().find(({ id }) => id === family.id);
  const was = earlier && calculationOn(before, earlier, date);
  const is = calculationOn(after, family, date);
  // A new day's prices move every weight, which says nothing about the command.
  const samePrices = was?.market.date === is.market.date;

  return family.indices().flatMap(({ id: index }) => {
    const old = bySecurity(was ? constituentList(before.book, was, index, date) : []);
    const now = bySecurity(constituentList(after.book, is, index, date));
    const pairs = [...new Set([...now.keys(), ...old.keys()])].map((security) => ({
      from: old.get(security),
      to: now.get(security),
    }));
    const traded = pairs.filter(({ from, to }) => from?.indexShares !== to?.indexShares);
    const rows: Change[] = (samePrices ? pairs : traded)
      .filter(({ from, to }) => from?.weight !== to?.weight)
      .map(({ from, to }): Change => ({
        change: from && to ? 'weight' : to ? 'joins' : 'leaves',
        index,
        date,
        code: (to ?? from)!.code,
        before: from?.weight,
        after: to?.weight,
        note:
          from?.indexShares === to?.indexShares
            ? undefined
            : `Index shares from ${from?.indexShares ?? 0} to ${to?.indexShares ?? 0}`,
      }));
    if (traded.length === 0 || old.size === 0 || !samePrices) return rows;
    const moved = pairs.map(({ from, to }) =>
      new Decimal(to?.weight ?? 0).minus(from?.weight ?? 0).abs(),
    );
    const note = 'One way: half the sum of the changes in weight';
    return [
      ...rows,
      { change: 'turnover', index, date, after: sum(moved).div(2).toString(), note },
    ];
  });
}

function bySecurity(list: readonly ConstituentRow[]): Map<number, ConstituentRow> {
  return new Map(list.map((row) => [row.security, row]));
}
