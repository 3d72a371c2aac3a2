import { NO_DATE, later, type MarketDate, monthOf } from '../../domain/calendar/market-date';
import { isEvent, type Position, type Recorded } from '../../domain/event';
import { securityListed } from '../../domain/market/security';
import { levelsPublished } from '../../domain/publication/publication';
import { reviewConcluded } from '../../domain/review/review';
import { Book } from '../book';
import { bearsOn, earliestChange } from '../change-horizon';
import { blank } from '../left-out';
import { View } from '../view';

/** A point at which a family's rules decided something. */
export interface Occasion {
  /** The head of the log when they ran. */
  readonly position: Position;
  /** The last market date that they were deciding on. */
  readonly through: MarketDate;
}

/** A family's past as it would have been, had what was later put right been right from the start. */
export class CorrectedPast {
  /** Corrections, and facts that came after their day was published or reviewed. */
  private readonly repairs: Recorded[] = [];

  constructor(
    private readonly view: View,
    private readonly family: string,
  ) {
    let decided: MarketDate = NO_DATE;
    for (const event of view.book.events) {
      const isOwn = event.family === family;
      if (isOwn && event.type === levelsPublished.type) decided = later(decided, event.date);
      if (isOwn && isEvent(event, reviewConcluded))
        decided = later(decided, event.data.dates.dataThrough);
      if (!decided || !bearsOn(event, family)) continue;
      const isLate =
        event.kind === 'fact' && event.date <= decided && event.type !== securityListed.type;
      if (isLate || event.correction) this.repairs.push(event);
    }
  }

  /** The repairs since an occasion that reach its days, or that replace something known by then. */
  repairsSince({ position, through }: Occasion): Recorded[] {
    return this.repairs.filter(
      (event) =>
        event.position > position &&
        (event.date <= through || event.correction?.replaces?.some((each) => each <= position)),
    );
  }

  /** The ledger at an occasion, with those repairs and nothing else that came later. */
  viewAt(occasion: Occasion): View {
    const { book, now } = this.view;
    const repairs = new Set(this.repairsSince(occasion));
    // Later listings stay, as a repair may name one. They change nothing before their own dates.
    const isKept = (event: Recorded): boolean =>
      event.position <= occasion.position ||
      event.type === securityListed.type ||
      repairs.has(event);
    const leftOut = book.events.slice(occasion.position).filter((event) => !isKept(event));
    const differsFrom = monthOf(earliestChange(leftOut, this.family, 0, leftOut.length));
    const { snapshots } = this.view;
    return new View(new Book(book.events.map((event) => (isKept(event) ? event : blank(event)))), {
      now,
      snapshotsFor: () => ({
        load: (family, month, part) =>
          month < differsFrom ? snapshots.load(family, month, part) : undefined,
        save: (family, month, make) =>
          month < differsFrom ? snapshots.save(family, month, make) : undefined,
      }),
    });
  }
}
