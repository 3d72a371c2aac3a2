import type { IndexClose } from '../domain/calculation/calculation';
import { earlier, type MarketDate } from '../domain/calendar/market-date';
import { isEvent, type Position, type Recorded } from '../domain/event';
import { correctionCarriedForward, type LevelDifference } from '../domain/family/determinations';
import type { Family } from '../domain/family/family';
import type { IndexPlan } from '../domain/family/plan';
import { asPublished, levelsRestated } from '../domain/publication/publication';
import { PublishedLevels } from '../domain/publication/published-levels';
import type { Discrepancy } from '../domain/publication/recalculation-policy';
import { recordWithdrawn } from '../domain/record/withdrawal';
import { unlessRefused } from '../domain/refusal';
import { bearsOn, earliestChange } from './change-horizon';
import type { View } from './view';
import { earliestTimeOf } from '../domain/record/real-time';
import { exchangeMoment } from '../domain/calendar/exchange-time';
import type { Moment } from '../domain/calendar/moment';

/** A family's published days, from the first that anything recorded since could have changed. */
export interface AffectedDays {
  readonly published: PublishedLevels;
  readonly from: MarketDate;
  readonly through: MarketDate;
  /** What the facts now give for those days. */
  readonly histories: ReadonlyMap<string, readonly IndexClose[]>;
}

export function affectedDays(view: View, family: Family): AffectedDays | undefined {
  const published = new PublishedLevels(family);
  const { through } = published;
  const changed = earliestChange(
    view.book.events,
    family.id,
    published.lastPosition,
    view.book.head,
  );
  const from = noLongerStanding(view, family, published.lastPosition).reduce(earlier, changed);
  if (through === undefined || from > through) return undefined;
  const indices = family.indices().map(({ id }) => id);
  return {
    published,
    from,
    through,
    histories: view.replay.histories(family, indices, from, through),
  };
}

/** A level that was let stand is in doubt again once that settlement is withdrawn. */
function noLongerStanding({ book }: View, family: Family, since: Position): MarketDate[] {
  return book
    .eventsOf(recordWithdrawn)
    .filter((withdrawal) => withdrawal.position > since && withdrawal.family === family.id)
    .map(({ data }) => book.event(data.position))
    .filter((event) => isEvent(event, correctionCarriedForward))
    .map(({ data }) => data.differences[0]!.date);
}

/** The indices of a family whose published levels differ from the facts, with nothing yet settled. */
export function findDiscrepancies(
  view: View,
  family: Family,
  affected = affectedDays(view, family),
): Discrepancy[] {
  if (!affected) return [];
  const differences = new Map(
    family.indices().map((index): [IndexPlan, LevelDifference[]] => [index, []]),
  );
  const closes = new Map(
    [...affected.histories].map(([id, history]) => [
      id,
      new Map(history.map((each) => [each.date, each])),
    ]),
  );
  for (const date of affected.published.dates.filter((each) => each >= affected.from)) {
    for (const [index, found] of differences) {
      for (const { id: variant } of index.variants) {
        const official = affected.published.get(index.id, variant, date);
        if (official?.level === undefined) continue;
        const level = closes.get(index.id)!.get(date)?.levels[variant];
        const corrected = level && asPublished(level, family);
        const settled =
          corrected === official.level ||
          (official.tolerated && official.tolerated.corrected === corrected);
        if (!settled) found.push({ variant, date, published: official.level, corrected });
      }
    }
  }
  const causes = new Causes(view, family, affected);
  return [...differences].flatMap(([{ id: index }, found]) => {
    if (found.length === 0) return [];
    const { publication } = affected.published.get(index, found[0]!.variant, found[0]!.date)!;
    return [
      {
        family,
        index,
        differences: found,
        corrections: causes.behind(index),
        firstPublishedAt: publishedAt(view, publication),
      },
    ];
  });
}

/** The last position at which an index's published levels were in order. */
export function lastSettled(family: Family, index: string, published: PublishedLevels): Position {
  const settlements = [
    ...family.table(levelsRestated).all(),
    ...family.table(correctionCarriedForward).all(),
  ];
  const own = settlements.filter(({ data }) => data.index === index);
  return Math.max(published.lastPosition, ...own.map(({ position }) => position));
}

/** Finds which of the recent corrections changed an index, by trying them one command at a time. */
class Causes {
  private readonly tried = new Map<
    Position,
    ReadonlyMap<string, readonly IndexClose[]> | undefined
  >();

  constructor(
    private readonly view: View,
    private readonly family: Family,
    private readonly affected: AffectedDays,
  ) {}

  behind(index: string): Recorded[] {
    const { view, family, affected } = this;
    const commands = new Map<Position, Recorded[]>();
    for (const event of view.book.events.slice(lastSettled(family, index, affected.published))) {
      if (!bearsOn(event, family.id) || event.date > affected.through || !event.correction)
        continue;
      if (!commands.has(event.cause.first)) commands.set(event.cause.first, []);
      commands.get(event.cause.first)!.push(event);
    }
    const candidates = [...commands.values()];
    if (candidates.length <= 1) return candidates.flat();
    const historyAt = (position: Position): string =>
      JSON.stringify(this.historiesAt(position)?.get(index));
    return candidates
      .filter((events) => historyAt(events[0]!.position - 1) !== historyAt(events.at(-1)!.position))
      .flat();
  }

  private historiesAt(position: Position): ReadonlyMap<string, readonly IndexClose[]> | undefined {
    if (!this.tried.has(position)) {
      const then = this.view.asOf(position);
      const { from, through, histories } = this.affected;
      this.tried.set(
        position,
        unlessRefused(() =>
          then.replay.histories(
            then.book.family(this.family.id),
            [...histories.keys()],
            from,
            through,
          ),
        ),
      );
    }
    return this.tried.get(position);
  }
}

/** When a window for restating opened. A publication stamped by a fast clock gains no time by it. */
export function publishedAt({ book, now }: View, publication: Recorded): Moment {
  return earliestTimeOf(book.events, publication, now) ?? exchangeMoment(publication.date, '16:00');
}
