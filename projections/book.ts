import { TradingCalendar } from '../domain/calendar/trading-calendar';
import { type EventType, isEvent, type Position, type Recorded } from '../domain/event';
import { Family } from '../domain/family/family';
import { familyDefined } from '../domain/family/plan';
import { closesReported } from '../domain/market/closes';
import { departures } from '../domain/market/departures';
import { companyEventReported } from '../domain/market/facts/company-events';
import { closureReported } from '../domain/market/facts/holidays';
import { lineReported } from '../domain/market/facts/lines';
import { PriceTable } from '../domain/market/price-table';
import { codeChanged, securityDelisted, securityListed } from '../domain/market/security';
import { SecurityRegister } from '../domain/market/security-register';
import { levelsPublished } from '../domain/publication/publication';
import { DatedTable } from '../domain/record/dated-table';
import type { FamilyRecord } from '../domain/family/family-record';
import { recordWithdrawn } from '../domain/record/withdrawal';
import { invariant, Refusal } from '../domain/refusal';
import { tradingDayReported } from '../domain/market/facts/trading-days';

/** A fold of the log into some state, which `apply` changes in place. */
export interface Projection<State> {
  initial(): State;
  /** Look at `event.type` first: reading anything beyond the header loads the event's body. */
  apply(state: State, event: Recorded): void;
}

/** The ledger at one position. Events are sorted by their headers alone and read when needed. */
export class Book implements FamilyRecord {
  /** The event at position n is at index n − 1. */
  readonly events: Recorded[] = [];
  readonly prices: PriceTable;
  private readonly byType = new Map<string, Recorded[]>();
  private readonly forTables = new Map<string, Recorded[]>();
  private readonly tables = new Map<string | undefined, Map<string, unknown>>();
  private readonly derived = new Map<string, { revision: number; value: unknown }>();
  private readonly projected = new Map<object, { read: number; state: unknown }>();

  private register?: { head: Position; securities: SecurityRegister };
  private run?: { type: string; family: string | undefined; ofType: Recorded[]; table: Recorded[] };

  constructor(events: Iterable<Recorded> = []) {
    this.prices = new PriceTable(
      listIn(this.forTables, closesReported.type),
      () => this.securities,
    );
    for (const event of events) this.apply(event);
  }

  get head(): Position {
    return this.events.length;
  }

  apply(event: Recorded): void {
    invariant(event.position === this.head + 1, 'events are applied in order');
    this.events.push(event);
    const { type, family } = event;
    const withdrawn = isEvent(event, recordWithdrawn) && event.data.type;
    // Events come in long runs of one type, and every command files all of them before it starts.
    if (withdrawn || this.run?.type !== type || this.run.family !== family) {
      const table = listIn(this.forTables, tableName(withdrawn || type, family));
      this.run = { type, family, ofType: listIn(this.byType, type), table };
    }
    this.run.ofType.push(event);
    this.run.table.push(event);
  }

  /** Refuses a position that the book does not have. */
  event(position: Position): Recorded {
    const event = this.events[position - 1];
    if (event) return event;
    throw new Refusal('unknown-event', `There is no event ${position}; the last is ${this.head}.`, {
      sort: 'not-found',
      field: 'position',
    });
  }

  eventsOf<Data>({ type }: EventType<Data>): readonly Recorded<Data>[] {
    return listIn(this.byType, type) as Recorded<Data>[];
  }

  table<Data>(type: EventType<Data>, family?: string): DatedTable<Data> {
    let tables = this.tables.get(family);
    if (!tables) this.tables.set(family, (tables = new Map()));
    let table = tables.get(type.type) as DatedTable<Data> | undefined;
    if (!table) {
      table = new DatedTable(type, listIn(this.forTables, tableName(type.type, family)));
      tables.set(type.type, table);
    }
    return table;
  }

  /** A projection's state at the head. It is kept, and later only brought up to date. */
  project<State>(projection: Projection<State>): State {
    let fold = this.projected.get(projection);
    if (!fold) this.projected.set(projection, (fold = { read: 0, state: projection.initial() }));
    while (fold.read < this.head) projection.apply(fold.state as State, this.events[fold.read++]!);
    return fold.state as State;
  }

  get securities(): SecurityRegister {
    // Rules ask for it for each security, so the usual answer takes one comparison.
    if (this.register?.head !== this.head)
      this.register = { head: this.head, securities: this.registerNow() };
    return this.register.securities;
  }

  private registerNow(): SecurityRegister {
    const listings = this.eventsOf(securityListed);
    const [renames, delistings] = [this.table(codeChanged), this.table(securityDelisted)];
    const [lines, news] = [this.table(lineReported), this.table(companyEventReported)];
    return this.derive(
      'securities',
      listings.length + renames.revision + delistings.revision + lines.revision + news.revision,
      () =>
        new SecurityRegister(
          listings,
          renames.all(),
          departures({ delistings: delistings.all(), news: news.all(), lines: lines.all() }),
        ),
    );
  }

  calendar(name: string): TradingCalendar {
    const [closures, sessions] = [this.table(closureReported), this.table(tradingDayReported)];
    return this.derive(`calendar ${name}`, closures.revision + sessions.revision, () => {
      const own = closures.all().filter(({ data }) => data.calendar === name);
      // A session that is later called off is recorded as a closure.
      const extra = sessions
        .all()
        .filter(({ date, data }) => data.calendar === name && !closures.find(date, data));
      return new TradingCalendar(
        name,
        own.map(({ date }) => date),
        (day) =>
          this.eventsOf(levelsPublished).some(
            ({ date, family }) => date === day && this.family(family!).calendar.name === name,
          ),
        extra.map(({ date }) => date),
      );
    });
  }

  families(): Family[] {
    const definitions = this.eventsOf(familyDefined);
    return this.derive('families', definitions.length, () =>
      [...new Map(definitions.map((each) => [each.family, each])).values()].map(
        (each) => new Family(this, each),
      ),
    );
  }

  family(id: string): Family {
    const family = this.families().find((each) => each.id === id);
    if (family) return family;
    throw notDefined('family', id, this.families());
  }

  calendarsInUse(): TradingCalendar[] {
    return this.families().map(({ calendar }) => calendar);
  }

  findFamilyOf(index: string): Family | undefined {
    return this.families().find((family) => family.indices().some(({ id }) => id === index));
  }

  /** The id that a user means: an index also answers to its name, in any case, if no other has it. */
  indexMeantBy(text: string): string {
    if (this.findFamilyOf(text)) return text;
    const named = this.families()
      .flatMap((family) => family.indices())
      .filter(({ name }) => name.toLowerCase() === text.toLowerCase());
    return named.length === 1 ? named[0]!.id : text;
  }

  /** Refuses an unknown index. */
  familyOf(index: string): Family {
    const family = this.findFamilyOf(index);
    if (family) return family;
    throw notDefined(
      'index',
      index,
      this.families().flatMap((each) => each.indices()),
    );
  }

  private derive<Value>(name: string, revision: number, make: () => Value): Value {
    if (this.derived.get(name)?.revision !== revision)
      this.derived.set(name, { revision, value: make() });
    return this.derived.get(name)!.value as Value;
  }
}

const tableName = (type: string, family: string | undefined): string =>
  family ? `${type} ${family}` : type;

function listIn(lists: Map<string, Recorded[]>, name: string): Recorded[] {
  let list = lists.get(name);
  if (!list) lists.set(name, (list = []));
  return list;
}

const IDS_SUGGESTED = 12;

function notDefined(
  what: 'index' | 'family',
  id: string,
  known: readonly { id: string }[],
): Refusal {
  const ids = known.slice(0, IDS_SUGGESTED).map((each) => each.id);
  return new Refusal(`unknown-${what}`, `There is no ${what} ${id}.`, {
    sort: 'not-found',
    field: what,
    remedy:
      ids.length > 0
        ? `Try one of: ${ids.join(', ')}${known.length > ids.length ? ', …' : '.'}`
        : 'Define one first.',
  });
}
