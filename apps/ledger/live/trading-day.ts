import { exchangeDateOf } from '../../../domain/calendar/exchange-time';
import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Moment } from '../../../domain/calendar/moment';
import type { Family } from '../../../domain/family/family';
import { LiveRecord } from '../../../domain/live/live-record';
import type { Tick } from '../../../domain/live/live-session';
import {
  isWithin,
  type MarketHours,
  marketHours,
  outsideHours,
} from '../../../domain/live/market-hours';
import { Refusal } from '../../../domain/refusal';

/** How far a feed's clock may run ahead. A tick from the future would make later ones look late. */
const CLOCK_TOLERANCE_MS = 5000;
const CLOSING_MS = 2000;

/** The hours of every family that has a divisor, on one day. */
export class TradingDay {
  private readonly hours: Map<Family, MarketHours | Refusal>;

  constructor(
    private readonly families: readonly Family[],
    readonly date: MarketDate,
  ) {
    this.hours = this.hoursOn(date);
  }

  /** The families that are open now. Refuses if none is, or if a tick is from outside their hours. */
  admit(ticks: readonly Tick[], now: Moment): Family[] {
    const open = openAt(this.hours, now);
    if (open.length === 0) throw whyClosed(this.hours, now);
    const latest = new Date(Date.parse(now) + CLOCK_TOLERANCE_MS).toISOString();
    const hours = open.map((family) => this.hours.get(family) as MarketHours);
    const at = ticks.findIndex(
      ({ time }) => time > latest || !hours.some((each) => isWithin(each, time)),
    );
    if (at < 0) return open;
    const { code, time } = ticks[at]!;
    const cause = this.whyNotNow(time);
    throw new Refusal(cause.code, `The tick of ${code} at ${time} is refused. ${cause.message}`, {
      ...cause.details,
      field: `ticks.${at}.time`,
    });
  }

  /** In its last moments any node may record a family's close, and so needs every tick at once. */
  isClosing(now: Moment): boolean {
    return [...this.hours.values()].some((hours) => {
      const leftMs = hours instanceof Refusal ? 0 : Date.parse(hours.closes) - Date.parse(now);
      return leftMs > 0 && leftMs <= CLOSING_MS;
    });
  }

  private whyNotNow(time: Moment): Refusal {
    const hours = this.hoursOn(exchangeDateOf(time));
    if (openAt(hours, time).length === 0) return whyClosed(hours, time);
    const past = exchangeDateOf(time) < this.date;
    return new Refusal(
      past ? 'market-closed' : 'tick-in-future',
      past ? 'That day has closed.' : 'That time has not come.',
      {
        remedy: "Send today's ticks as they happen, and check the feed's clock.",
      },
    );
  }

  private hoursOn(date: MarketDate): Map<Family, MarketHours | Refusal> {
    const hoursOf = (family: Family): MarketHours | Refusal =>
      new LiveRecord(family, date).closing
        ? new Refusal('market-closed', `Real-time calculation has ceased for ${date}.`, {
            remedy: 'Official closes are imported as prices.',
          })
        : marketHours(family, date);
    const live = this.families.filter(({ plan }) => plan.method === 'divisor');
    return new Map(live.map((family) => [family, hoursOf(family)]));
  }
}

function openAt(hours: ReadonlyMap<Family, MarketHours | Refusal>, moment: Moment): Family[] {
  return [...hours].flatMap(([family, own]) =>
    !(own instanceof Refusal) && isWithin(own, moment) ? [family] : [],
  );
}

function whyClosed(hours: ReadonlyMap<Family, MarketHours | Refusal>, moment: Moment): Refusal {
  const all = [...hours.values()];
  const cause = all.find((each) => !(each instanceof Refusal)) ?? all[0];
  if (cause) return cause instanceof Refusal ? cause : outsideHours(cause, moment);
  return new Refusal('no-live-index', 'No index is calculated in real time.', {
    remedy: 'Define an index that has a divisor.',
  });
}
