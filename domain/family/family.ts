import { datesBetween, END, type MarketDate, NO_DATE } from '../calendar/market-date';
import { ASX, type TradingCalendar } from '../calendar/trading-calendar';
import { type Draft, draft, type EventType, type Recorded } from '../event';
import { lastTradeReported } from '../market/facts/last-trades';
import type { SecurityId } from '../market/security';
import type { DatedTable } from '../record/dated-table';
import { Refusal } from '../refusal';
import { portfolios } from './analysts/portfolios';
import { type Eligibility, eligibilityDecided, parameterAmended } from './determinations';
import type { FamilyRecord } from './family-record';
import { methodAdopted } from './method-version';
import { Parameters } from './parameters';
import type { Definition, FamilyDefined, FamilyPlan, IndexPlan } from './plan';

/** One definition with all that has been determined for it. Its rulebook names its parameters. */
export class Family<Parameter extends string = never> {
  readonly id: string;
  readonly definition: Definition;
  readonly plan: FamilyPlan;
  private readonly tables = new Map<object, unknown>();
  /** A replay asks many times a day, and mostly gets the same. */
  private lastParameters?: { version: string; parameters: Parameters<Parameter> };

  constructor(
    readonly record: FamilyRecord,
    readonly defined: Recorded<FamilyDefined>,
  ) {
    ({ definition: this.definition, plan: this.plan } = defined.data);
    this.id = this.definition.id;
  }

  get baseDate(): MarketDate {
    return this.definition.base.date;
  }

  get calendar(): TradingCalendar {
    return this.record.calendar(this.definition.calendar ?? ASX);
  }

  indices(): readonly IndexPlan[] {
    return this.plan.method === 'long-short' ? [...portfolios(this).values()] : this.plan.indices;
  }

  /** The indices whose members are imported or determined, rather than derived. */
  statedIndices(): readonly IndexPlan[] {
    return this.plan.method === 'divisor'
      ? this.plan.indices.filter(({ members }) => !members)
      : [];
  }

  index(id: string): IndexPlan {
    const index = this.indices().find((each) => each.id === id);
    if (!index)
      throw new Refusal('unknown-index', `${this.id} has no index ${id}.`, {
        sort: 'not-found',
        field: 'index',
      });
    return index;
  }

  /** This family's standing events of a type. */
  table<Data>(type: EventType<Data>): DatedTable<Data> {
    let table = this.tables.get(type);
    if (!table) this.tables.set(type, (table = this.record.table(type, this.id)));
    return table as DatedTable<Data>;
  }

  draft<Data>(type: EventType<Data>, date: MarketDate, data: Data): Draft<Data> {
    return draft(type, { date, family: this.id }, data);
  }

  /** The version of the arithmetic that calculates a day. */
  methodVersionOn(date: MarketDate): number {
    const adoptions = this.table(methodAdopted).between(NO_DATE, date);
    return Math.max(this.plan.methodVersion, ...adoptions.map(({ data }) => data.version));
  }

  parametersOn(date: MarketDate): Parameters<Parameter> {
    const amendments = this.table(parameterAmended).between(NO_DATE, date);
    const version = amendments.map(({ position }) => position).join();
    if (this.lastParameters?.version !== version) {
      const amended = Object.fromEntries(amendments.map(({ data }) => [data.name, data.value]));
      const parameters = new Parameters<Parameter>({ ...this.plan.parameters, ...amended });
      this.lastParameters = { version, parameters };
    }
    return this.lastParameters.parameters;
  }

  /** The committee's latest ruling, if any, on whether a security may be a member. */
  eligibility(security: SecurityId, date: MarketDate): Recorded<Eligibility> | undefined {
    const rulings = this.table(eligibilityDecided).between(NO_DATE, date);
    return rulings.findLast(({ data }) => data.security === security);
  }

  /** The days on which it is calculated: its trading days that have prices, also before its base. */
  pricedDays(after: MarketDate = NO_DATE, through: MarketDate = END): MarketDate[] {
    const { calendar } = this;
    const closed = datesBetween(this.record.prices.dates, after, through);
    const trades = this.record.table(lastTradeReported);
    const cutShort = datesBetween(trades.dates, after, through).filter(
      (day) => !closed.includes(day) && trades.on(day).length > 0,
    );
    return [...closed, ...cutShort].sort().filter((day) => calendar.isTradingDay(day));
  }
}
