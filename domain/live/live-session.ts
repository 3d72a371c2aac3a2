import { Quotes } from '../calculation/quotes';
import { Decimal, type DecimalText, ONE, reliable, roundHalfUp } from '../decimal';
import type { Moment } from '../calendar/moment';
import type { SecurityId } from '../market/security';
import { type OfficialLevels } from '../publication/publication';
import type { FamilyOpening } from './family-opening';
import { IntradayIndex, type Mark } from './intraday-index';
import type { LiveChange, LiveRecord } from './live-record';

export interface Tick {
  readonly code: string;
  readonly price: DecimalText;
  readonly time: Moment;
}

interface Watch {
  readonly index: IntradayIndex;
  /** The last mark within the limit. */
  shown: Mark;
  /** The time of its members' last tick. */
  time?: Moment | undefined;
  /** A price has changed since it was last marked. */
  moved: boolean;
  /** The recorded resumption that its range is around, if it is not around the opening level. */
  resumedAt?: DecimalText | undefined;
  /** The level from which the limit is measured, and the market values at the limit. */
  range: { readonly from: Decimal; readonly low: Decimal; readonly high: Decimal };
}

/** One family's day in real time: the last prices, each index's level, and the limit on its move. */
export class LiveSession {
  private readonly quotes: Quotes;
  private readonly watches = new Map<string, Watch>();
  private readonly watchers = new Map<SecurityId, Watch[]>();

  /** `earlier` is the same day's session from before the facts changed. */
  constructor(
    readonly opening: FamilyOpening,
    earlier?: LiveSession,
  ) {
    this.quotes = this.copyOf(opening.quotes);
    for (const [id, terms] of opening.indices) {
      const index = new IntradayIndex(terms, opening.decimals);
      const first = index.markAt(this.quotes, undefined);
      const { shown = first } = earlier?.watches.get(id) ?? {};
      const range = this.rangeAround(index, first.level);
      const watch = { index, shown, moved: true, range };
      this.watches.set(id, watch);
      for (const security of terms.basket.securities)
        this.watchers.set(security, [...(this.watchers.get(security) ?? []), watch]);
    }
  }

  /** Takes new prices. `review` then brings the levels up to date. */
  take(ticks: Iterable<Tick>): void {
    const { members, unpaid } = this.opening;
    for (const { code, price, time } of ticks) {
      const security = members.get(code);
      if (security === undefined) continue;
      const calls = unpaid.get(security);
      this.quotes.set(security, calls ? new Decimal(price).plus(calls) : new Decimal(price));
      for (const watch of this.watchers.get(security)!) {
        watch.moved = true;
        if (time > (watch.time ?? '')) watch.time = time;
      }
    }
  }

  /** Marks each index that is not held. Gives the holds and resumptions that are due, until they are recorded. */
  review(record: LiveRecord): LiveChange[] {
    const due: LiveChange[] = [];
    for (const [id, watch] of this.watches) {
      if (record.holdOf(id)) continue;
      const resumedAt = record.resumptionOf(id);
      if (record.releaseOf(id) > 0 && resumedAt === undefined) {
        watch.shown = watch.index.markAt(this.quotes, watch.time);
        due.push({ change: 'resumed', index: id, resumedFrom: watch.shown.level.toFixed() });
        continue;
      }
      if (resumedAt !== undefined && resumedAt !== watch.resumedAt) {
        watch.resumedAt = resumedAt;
        watch.range = this.rangeAround(watch.index, new Decimal(resumedAt));
        watch.moved = true;
      }
      if (!watch.moved) continue;
      const mark = watch.index.markAt(this.quotes, watch.time);
      if (mark.value.lt(watch.range.low) || mark.value.gt(watch.range.high)) {
        const levels = { [id]: watch.shown.levels };
        due.push({ change: 'held', index: id, reason: this.breach(watch, mark), levels });
      } else {
        watch.shown = mark;
        watch.moved = false;
      }
    }
    return due;
  }

  shown(index: string): Mark | undefined {
    return this.watches.get(index)?.shown;
  }

  /** Every index at the last prices, or at those stated for the close in their place. */
  closingLevels(): OfficialLevels {
    const quotes = this.copyOf(this.quotes.save());
    for (const [security, price] of this.opening.stated) quotes.set(security, new Decimal(price));
    return Object.fromEntries(
      [...this.watches].map(([id, { index }]) => [id, index.markAt(quotes, undefined).levels]),
    );
  }

  private copyOf(saved: FamilyOpening['quotes']): Quotes {
    return new Quotes(saved.micros.length - 1, saved);
  }

  private rangeAround({ divisor }: IntradayIndex, from: Decimal): Watch['range'] {
    const { moveLimit } = this.opening;
    const valueAt = (factor: Decimal): Decimal => reliable(from.times(divisor).times(factor));
    return { from, low: valueAt(ONE.minus(moveLimit)), high: valueAt(ONE.plus(moveLimit)) };
  }

  private breach({ range }: Watch, mark: Mark): string {
    const [from, to] = [range.from, mark.level].map((each) =>
      roundHalfUp(each, this.opening.decimals),
    );
    const percent = new Decimal(this.opening.moveLimit).times(100);
    return `The price level moved from ${from} to ${to}, past the limit of ${percent}%`;
  }
}
