import { deserialize, serialize } from 'node:v8';
import { type Moment, NO_MOMENT } from '../../../../domain/calendar/moment';
import type { Calculation, FamilyClose } from '../../../../domain/calculation/calculation';
import {
  NO_DATE,
  addDays,
  type MarketDate,
  type Month,
  monthOf,
} from '../../../../domain/calendar/market-date';
import { feedsCalculation, type Position, type Recorded } from '../../../../domain/event';
import type { Family } from '../../../../domain/family/family';
import { securityListed } from '../../../../domain/market/security';
import { Book } from '../../../../projections/book';
import { bearsOn, earliestChange } from '../../../../projections/change-horizon';
import type { FamilyRun } from '../../../../projections/family-run';
import { familyBehind, type Snapshot, type Snapshots } from '../../../../projections/snapshots';
import { View, type ViewSetting } from '../../../../projections/view';

interface FamilySnapshots {
  readonly months: Map<Month, { state: Buffer; closes: Snapshot['closes'] }>;
  /** No month after this one is kept. */
  latest: Month;
  run?: FamilyRun | undefined;
}

/**
 * A ledger that is built again one event at a time, trusting no cache on any disk. Each family's
 * calculation goes on from its last day, and steps back only as far as a late event reaches, so a
 * whole history costs what it cost to publish.
 */
export class RunningReplay implements Snapshots {
  readonly view: View;
  private readonly families = new Map<string, FamilySnapshots>();

  private readonly book = new Book();

  constructor() {
    // Neither levels nor rules read the time.
    this.view = new View(this.book, this.settingAt(NO_MOMENT));
  }

  settingAt(now: Moment): ViewSetting {
    return { now, snapshotsFor: (own) => (own === this.book ? this : this.snapshotsAt(own.head)) };
  }

  apply(event: Recorded): void {
    this.view.book.apply(event);
    if (!feedsCalculation(event)) return;
    const month = monthOf(event.date);
    for (const [id, kept] of this.families) {
      if (!bearsOn(event, familyBehind(id))) continue;
      // A calculation has room only for the securities that were known when it began.
      if (kept.run && (event.date <= kept.run.date || event.type === securityListed.type))
        kept.run = undefined;
      if (month > kept.latest) continue;
      for (const each of kept.months.keys()) if (each >= month) kept.months.delete(each);
      kept.latest = [...kept.months.keys()].sort().at(-1) ?? monthOf(NO_DATE);
    }
  }

  /** A family's calculation at its last close before a day. It is not the caller's to advance. */
  calculationBefore(family: Family, date: MarketDate): Calculation {
    const kept = this.snapshotsOf(family.id);
    const eve = addDays(date, -1);
    if (!kept.run || kept.run.date > eve) kept.run = this.view.replay.runThrough(family, eve);
    for (const day of family.pricedDays(kept.run.date, eve)) kept.run.step(day);
    return kept.run.calculation;
  }

  /** A family's closes on a day, from the events so far. */
  closesOn(family: Family, date: MarketDate): FamilyClose {
    const kept = this.snapshotsOf(family.id);
    if (!kept.run || kept.run.date >= date)
      kept.run = this.view.replay.runThrough(family, addDays(date, -1));
    let closes: FamilyClose = new Map();
    for (const day of family.pricedDays(kept.run.date, date)) closes = kept.run.step(day);
    return kept.run.date === date ? closes : new Map();
  }

  load<Part extends keyof Snapshot>(
    family: string,
    month: Month,
    part: Part,
  ): Snapshot[Part] | undefined {
    const kept = this.snapshotsOf(family).months.get(month);
    return kept && ((part === 'state' ? deserialize(kept.state) : kept.closes) as Snapshot[Part]);
  }

  save(family: string, month: Month, make: () => Snapshot): void {
    const kept = this.snapshotsOf(family);
    if (kept.months.has(month)) return;
    const { state, closes } = make();
    kept.months.set(month, { state: serialize(state), closes });
    if (month > kept.latest) kept.latest = month;
  }

  /** An earlier position shares the months that nothing since has reached. */
  private snapshotsAt(position: Position): Snapshots {
    const { book } = this;
    return {
      load: (family, month, part) =>
        month < monthOf(earliestChange(book.events, familyBehind(family), position, book.head))
          ? this.load(family, month, part)
          : undefined,
      save: () => undefined,
    };
  }

  private snapshotsOf(family: string): FamilySnapshots {
    if (!this.families.has(family))
      this.families.set(family, { months: new Map(), latest: monthOf(NO_DATE) });
    return this.families.get(family)!;
  }
}
