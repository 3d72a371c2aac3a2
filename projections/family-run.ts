import type { Calculation, FamilyClose, IndexClose } from '../domain/calculation/calculation';
import type { Opening } from '../domain/calculation/market-state';
import { type MarketDate, monthOf } from '../domain/calendar/market-date';
import type { Snapshots } from './snapshots';

/** Takes a calculation forward day by day from a month's end, leaving a snapshot of each month. */
export class FamilyRun {
  private monthSoFar = new Map<string, IndexClose[]>();
  private stepped = false;

  constructor(
    private readonly family: string,
    readonly calculation: Calculation,
    private readonly snapshots: Snapshots,
  ) {}

  /** The last close, or empty before the first. */
  get date(): MarketDate {
    return this.calculation.market.date;
  }

  step(day: MarketDate, atOpen?: (opening: Opening) => void): FamilyClose {
    if (this.stepped && monthOf(day) !== monthOf(this.date)) this.endMonth();
    const opening = this.calculation.open(day);
    atOpen?.(opening);
    const closes = this.calculation.close();
    for (const [index, close] of closes) {
      if (!this.monthSoFar.has(index)) this.monthSoFar.set(index, []);
      this.monthSoFar.get(index)!.push(close);
    }
    this.stepped = true;
    return closes;
  }

  private endMonth(): void {
    this.snapshots.save(this.family, monthOf(this.date), () => ({
      state: this.calculation.save(),
      closes: Object.fromEntries(
        [...this.monthSoFar].map(([index, closes]) => [index, JSON.stringify(closes)]),
      ),
    }));
    this.monthSoFar = new Map();
  }
}
