import type { Calculation, IndexClose } from '../domain/calculation/calculation';
import { marketHistory } from '../domain/calculation/market-history';
import { hasSkeleton, methodOf } from '../domain/calculation/methods';
import {
  NO_DATE,
  addDays,
  countThrough,
  END,
  firstDayOf,
  lastDayOf,
  later,
  type MarketDate,
  type Month,
  monthOf,
  shiftMonth,
} from '../domain/calendar/market-date';
import type { Family } from '../domain/family/family';
import { EARLIER_METHODS } from '../migrations/earlier-methods';
import { FamilyRun } from './family-run';
import { NO_SNAPSHOTS, skeletonsOf, type Snapshots } from './snapshots';

/** Index histories and constituent lists, replayed from the nearest snapshot. */
export class Replay {
  constructor(
    private readonly snapshots: Snapshots = NO_SNAPSHOTS,
    /** Told of each day that is calculated on the way to an answer. */
    private readonly onDay: (family: Family, done: number, total: number) => void = () => undefined,
  ) {}

  /** A run that stands at the last close on or before a date. */
  runThrough(family: Family, date: MarketDate): FamilyRun {
    return this.advance(family, this.resume(family, monthOf(date)), date);
  }

  /**
   * The same, of the family's skeleton, which is all that its rules and its checks read. It may come
   * straight from a snapshot, and then knows nothing of its last day but the close.
   */
  skeletonThrough(family: Family, date: MarketDate): FamilyRun {
    const month = monthOf(date);
    const endsMonth = family.pricedDays(date, lastDayOf(month)).length === 0;
    const before = endsMonth ? shiftMonth(month, 1) : month;
    if (!hasSkeleton(family.plan)) return this.advance(family, this.resume(family, before), date);
    const name = skeletonsOf(family.id);
    const saved = this.latestState(family, [family.id, name], before);
    const skeleton = methodOf(family.plan).skeleton(family, saved, EARLIER_METHODS);
    return this.advance(family, new FamilyRun(name, skeleton, this.snapshots), date);
  }

  skeletonAt(family: Family, date: MarketDate): Calculation {
    return this.skeletonThrough(family, date).calculation;
  }

  /** A calculation of the caller's own, at the last close on or before a date. */
  calculationAt(family: Family, date: MarketDate): Calculation {
    return this.runThrough(family, date).calculation;
  }

  levels(
    family: Family,
    index: string,
    from: MarketDate = NO_DATE,
    through: MarketDate = END,
  ): IndexClose[] {
    return this.histories(family, [index], from, through).get(index)!;
  }

  /** The closes of several indices of a family, oldest first. Both ends are included. */
  histories(
    family: Family,
    indices: readonly string[],
    from: MarketDate,
    through: MarketDate,
  ): Map<string, IndexClose[]> {
    const histories = new Map(indices.map((index): [string, IndexClose[]] => [index, []]));
    const first = later(from, family.baseDate);
    const keep = (index: string, close: IndexClose | undefined): void => {
      if (close && close.date >= first && close.date <= through) histories.get(index)!.push(close);
    };
    const days = family.pricedDays(addDays(first, -1), through);

    for (const month of monthsOf(days)) {
      const kept = this.snapshots.load(family.id, month, 'closes');
      if (kept) {
        for (const index of indices.filter((each) => Object.hasOwn(kept, each))) {
          for (const close of JSON.parse(kept[index]!) as IndexClose[]) keep(index, close);
        }
        continue;
      }
      const run = this.resume(family, month);
      const start = firstDayOf(month);
      const left = family.pricedDays(run.date, through);
      left.forEach((day, done) => {
        const closes = run.step(day);
        if (day >= start) for (const index of indices) keep(index, closes.get(index));
        this.onDay(family, done + 1, left.length);
      });
      break;
    }
    return histories;
  }

  /** The whole market on every trading day of a range. */
  history(family: Family, from: MarketDate, through: MarketDate): ReturnType<typeof marketHistory> {
    return marketHistory(family, this.skeletonAt(family, addDays(from, -1)).market, from, through);
  }

  /** Starts from the latest snapshot before a month, or from the beginning. */
  private resume(family: Family, before: Month): FamilyRun {
    const saved = this.latestState(family, [family.id], before);
    const calculation = methodOf(family.plan).start(family, saved, EARLIER_METHODS);
    return new FamilyRun(family.id, calculation, this.snapshots);
  }

  private latestState(family: Family, names: readonly string[], before: Month): unknown {
    const { dates } = family.record.prices;
    for (let end = firstDayOf(before); ;) {
      const last = dates[countThrough(dates, addDays(end, -1)) - 1];
      if (!last) return undefined;
      for (const name of names) {
        const saved = this.snapshots.load(name, monthOf(last), 'state');
        if (saved !== undefined) return saved;
      }
      end = firstDayOf(monthOf(last));
    }
  }

  private advance(family: Family, run: FamilyRun, through: MarketDate): FamilyRun {
    const days = family.pricedDays(run.date, through);
    days.forEach((day, done) => {
      run.step(day);
      this.onDay(family, done + 1, days.length);
    });
    return run;
  }
}

const monthsOf = (days: readonly MarketDate[]): Month[] => [...new Set(days.map(monthOf))];
