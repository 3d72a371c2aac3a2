import type { Calculation } from '../../domain/calculation/calculation';
import { methodOf } from '../../domain/calculation/methods';
import type { MarketDate } from '../../domain/calendar/market-date';
import { type EventName, isEvent, type Recorded } from '../../domain/event';
import { correctionCarriedForward } from '../../domain/family/determinations';
import type { Family } from '../../domain/family/family';
import type { IndexPlan } from '../../domain/family/plan';
import { isDisclosed } from '../../domain/governance/disclosure';
import { closesReported } from '../../domain/market/closes';
import { lastTradeReported } from '../../domain/market/facts/last-trades';
import { securityListed } from '../../domain/market/security';
import { levelsRestated } from '../../domain/publication/publication';
import { PublishedLevels, publishedDates } from '../../domain/publication/published-levels';
import { recordWithdrawn } from '../../domain/record/withdrawal';
import { Refusal } from '../../domain/refusal';
import { EARLIER_METHODS } from '../../migrations/earlier-methods';
import { Book } from '../book';
import { bearsOn } from '../change-horizon';
import { governanceContext } from '../governance';
import { blank } from '../left-out';
import type { View } from '../view';
import { editionOf } from './edition';
import { restatementNotices } from '../announcements';

const PRICES: readonly EventName[] = [closesReported.type, lastTradeReported.type];

/**
 * A family at a published close, as a subscriber may know it. Every daily file is made from this
 * alone, so none can tell of an unannounced change, an unsettled correction or a later price.
 */
export class PublicDay {
  readonly date: MarketDate;
  /** On a record from which all that is not public has been taken out. */
  readonly family: Family;
  readonly published: PublishedLevels;
  /** Those with an official level on the day. */
  readonly indices: readonly IndexPlan[];
  /** The ledger that the published levels agree with. It is not for reading beyond the day. */
  readonly settled: View;
  /** The id of the notice that last restated the day's levels. */
  readonly restatement: string | undefined;
  private state: unknown;

  /** Without a date, the last published day. */
  constructor(view: View, id: string, on: MarketDate | undefined) {
    const present = publishedFamily(view, id);
    const date = (this.date = publishedDay(present, new PublishedLevels(present), on));
    const { known, restatement } = editionOf(view, present, date);
    let { events, settled } = publicRecord(known, id, date);
    if (restatement && restatement.position > known.book.head) {
      // A restatement brings the facts up to its day in line, and tells of nothing after it.
      settled = view.asOf(restatement.cause.last);
      events = settled.book.events.map((event, at) =>
        event.date <= date || isEvent(event, securityListed) ? event : (events[at] ?? blank(event)),
      );
    }
    this.settled = settled;
    this.family = new Book(events).family(id);
    const published = (this.published = new PublishedLevels(this.family));
    this.indices = this.family
      .indices()
      .filter((index) =>
        index.variants.some((each) => published.get(index.id, each.id, date)?.level),
      );
    this.restatement =
      restatement &&
      restatementNotices(view.book).find(
        ({ source }) => source.family === id && source.cause.first === restatement.cause.first,
      )!.notice.id;
  }

  /** A calculation of the caller's own at the day's close. Going on from there uses only what is public. */
  atClose(): Calculation {
    const { settled, family, date } = this;
    this.state ??= settled.replay.calculationAt(settled.book.family(family.id), date).save();
    return methodOf(family.plan).start(family, this.state, EARLIER_METHODS);
  }

  /** At the open of a later trading day, if no price moves until then. */
  atOpenOf(day: MarketDate): Calculation {
    const { calendar } = this.family;
    const calculation = this.atClose();
    for (const between of calendar.tradingDays(calendar.next(this.date), calendar.previous(day))) {
      calculation.open(between);
      calculation.close();
    }
    calculation.open(day);
    return calculation;
  }
}

/** The events, less those that were not public, and the ledger that the published levels agree with. */
function publicRecord(
  view: View,
  id: string,
  date: MarketDate,
): { events: Recorded[]; settled: View } {
  const family = view.book.family(id);
  const { lastPosition, through } = new PublishedLevels(family);
  const settlements = [
    ...family.table(levelsRestated).all(),
    ...family.table(correctionCarriedForward).all(),
  ];
  const inOrderAt = Math.max(lastPosition, ...settlements.map((each) => each.position));
  const isUnsettled = (event: Recorded): boolean =>
    event.position > inOrderAt &&
    event.date <= through! &&
    event.correction !== undefined &&
    !isEvent(event, securityListed);
  const context = governanceContext(view);
  const isHidden = (event: Recorded): boolean =>
    bearsOn(event, id) &&
    (isUnsettled(event) || (event.date > date && (isPrice(event) || !isDisclosed(context, event))));

  const hidden = new Set(view.book.events.filter(isHidden));
  return {
    events: view.book.events.map((event) => (hidden.has(event) ? blank(event) : event)),
    settled: [...hidden].some(isUnsettled) ? view.asOf(inOrderAt) : view,
  };
}

/** One that is not yet published is refused like one that is not there. */
function publishedFamily({ book }: View, id: string): Family {
  const family = book.families().find((each) => each.id === id);
  if (family && publishedDates(family).length > 0) return family;
  throw new Refusal('unknown-family', `There is no published family ${id}.`, {
    field: 'family',
    remedy: "Daily files begin with a family's first published day. `indices` lists the families.",
  });
}

function publishedDay(
  { id }: Family,
  { dates, through }: PublishedLevels,
  on = through!,
): MarketDate {
  if (dates.includes(on)) return on;
  throw new Refusal('not-published', `${id} is not published for ${on}.`, {
    field: 'on',
    remedy: `Its last published day is ${through}.`,
  });
}

function isPrice(event: Recorded): boolean {
  return PRICES.includes(isEvent(event, recordWithdrawn) ? event.data.type : event.type);
}
