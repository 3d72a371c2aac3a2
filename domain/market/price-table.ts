import { countThrough, type MarketDate } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import { isEvent, type Position, type Recorded } from '../event';
import { EventsByDate } from '../record/events-by-date';
import { recordWithdrawn } from '../record/withdrawal';
import { type CloseRow, type Closes, closesReported, toColumns, toRows } from './closes';
import { type MayBeScaled, type ScaledCloses, scaleCloses, textAt } from './scaled-prices';
import type { SecurityId } from './security';
import type { SecurityRegister } from './security-register';

/** A day's closes for the calculation. The security of an unknown code is 0. */
export interface DayCloses extends ScaledCloses {
  readonly securities: Int32Array;
}

export interface StandingClose extends CloseRow {
  /** The event that reported it. */
  readonly position: Position;
}

const DAYS_KEPT = 300;

/** The closes that stand on each day, after corrections and withdrawals. */
export class PriceTable {
  private readonly events: EventsByDate;
  private readonly kept = new Map<MarketDate, { revision: number; closes: DayCloses }>();
  private lastResolved?: { codes: string; era: number; securities: Int32Array };
  private keptFor?: SecurityRegister;
  private priced?: { revision: number; dates: readonly MarketDate[] };

  constructor(
    events: readonly Recorded[],
    private readonly register: () => SecurityRegister,
  ) {
    this.events = new EventsByDate(events);
  }

  /** The days that have closes, oldest first. */
  get dates(): readonly MarketDate[] {
    const revision = this.events.inOrder.length;
    if (this.priced?.revision !== revision) {
      const emptied = (date: MarketDate): boolean =>
        this.events.on(date).at(-1)!.type === recordWithdrawn.type && this.rows(date).size === 0;
      this.priced = { revision, dates: this.events.dates.filter((date) => !emptied(date)) };
    }
    return this.priced.dates;
  }

  /** Each code's standing row. This makes an object a row; the calculation uses `closes`. */
  rows(date: MarketDate, knownAt: Position = Infinity): Map<string, StandingClose> {
    const rows = new Map<string, StandingClose>();
    for (const event of this.events.on(date)) {
      if (event.position > knownAt) break;
      if (isEvent(event, closesReported)) {
        for (const row of toRows(event.data))
          rows.set(row.code, { ...row, position: event.position });
      } else if (isEvent(event, recordWithdrawn)) {
        const { position, codes } = event.data;
        for (const code of codes ?? rows.keys()) {
          if (rows.get(code)?.position === position) rows.delete(code);
        }
      }
    }
    return rows;
  }

  columns(date: MarketDate): Closes {
    const events = this.events.on(date);
    return events.length === 1 ? (events[0]!.data as Closes) : toColumns(this.rows(date).values());
  }

  closes(date: MarketDate): DayCloses {
    const register = this.register();
    if (this.keptFor !== register) {
      this.kept.clear();
      this.lastResolved = undefined;
      this.keptFor = register;
    }
    const events: readonly (Recorded & MayBeScaled)[] = this.events.on(date);
    const revision = events.length;
    const kept = this.kept.get(date);
    if (kept?.revision === revision) return kept.closes;

    const day = (revision === 1 && events[0]!.scaled?.()) || this.columns(date);
    const securities = this.resolve(register, day.codes, date);
    const { micros, irregular } =
      'micros' in day ? day : scaleCloses(day.closes, securities.length);
    const closes = { securities, micros, irregular };
    if (this.kept.size >= DAYS_KEPT) this.kept.delete(this.kept.keys().next().value!);
    this.kept.set(date, { revision, closes });
    return closes;
  }

  /** A security's last reported close on or before a date, unadjusted. */
  lastClose(
    security: SecurityId,
    through: MarketDate,
  ): { date: MarketDate; close: DecimalText } | undefined {
    const { dates } = this;
    const listed = this.register().get(security).listed ?? '';
    for (let day = countThrough(dates, through) - 1; day >= 0 && dates[day]! >= listed; day--) {
      const closes = this.closes(dates[day]!);
      const at = closes.securities.indexOf(security);
      if (at >= 0) return { date: dates[day]!, close: textAt(closes, at) };
    }
    return undefined;
  }

  /** Most days list the same codes as the day before, and then nothing is looked up. */
  private resolve(register: SecurityRegister, codes: string, date: MarketDate): Int32Array {
    const era = countThrough(register.changeDates, date);
    if (this.lastResolved?.era !== era || this.lastResolved.codes !== codes) {
      const list = codes === '' ? [] : codes.split(' ');
      const securities = new Int32Array(list.length);
      for (let at = 0; at < list.length; at++)
        securities[at] = register.holderOn(list[at]!, date) ?? 0;
      this.lastResolved = { codes, era, securities };
    }
    return this.lastResolved.securities;
  }
}
