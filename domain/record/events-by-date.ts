import type { MarketDate } from '../calendar/market-date';
import type { Recorded } from '../event';

/** Files a growing list of events under their dates, without reading their bodies. */
export class EventsByDate {
  private filed = 0;
  private readonly days = new Map<MarketDate, Recorded[]>();
  private readonly sortedDates: MarketDate[] = [];

  constructor(readonly inOrder: readonly Recorded[]) {}

  get dates(): readonly MarketDate[] {
    this.fileNew();
    return this.sortedDates;
  }

  on(date: MarketDate): readonly Recorded[] {
    this.fileNew();
    return this.days.get(date) ?? [];
  }

  private fileNew(): void {
    let unsorted = false;
    for (; this.filed < this.inOrder.length; this.filed++) {
      const event = this.inOrder[this.filed]!;
      const day = this.days.get(event.date);
      if (day) {
        day.push(event);
        continue;
      }
      this.days.set(event.date, [event]);
      unsorted ||= event.date < (this.sortedDates.at(-1) ?? '');
      this.sortedDates.push(event.date);
    }
    if (unsorted) this.sortedDates.sort();
  }
}
