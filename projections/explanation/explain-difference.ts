import type { MarketDate } from '../../domain/calendar/market-date';
import { Decimal } from '../../domain/decimal';
import type { Position } from '../../domain/event';
import { unlessRefused } from '../../domain/refusal';
import { attribute, eventsReaching } from './attribution';
import { exactParts, POINT_DECIMALS, rounded } from './exact-parts';
import type { View } from '../view';
import { CITATION, cite } from './citation';
import { type Holding, is } from '../shape';

/** The columns of a step from one figure for a level to another. */
export const STEP = {
  item: is.text('What the row is: a figure, a correction, a late record or rounding'),
  points: is.decimal('What it moved the level by').optional(),
  value: is.decimal('A level').optional(),
  recorded: is.moment('When it was recorded').optional(),
  actor: is.text('Who recorded it').optional(),
  ...CITATION,
};

export type Step = Holding<typeof STEP>;

export interface Difference {
  readonly before: Decimal;
  readonly after: Decimal;
  /** One for each event, or run of events, that moved the level. Their points sum to the move. */
  readonly rows: readonly Step[];
}

/** An index's levels over a range of days, as each earlier position of a view knew them. */
export class LevelsOverTime {
  private readonly known = new Map<Position, Map<MarketDate, Readonly<Record<string, string>>>>();
  private readonly family: string;

  constructor(
    private readonly view: View,
    private readonly index: string,
    private readonly from: MarketDate,
    private readonly through: MarketDate,
  ) {
    this.family = view.book.familyOf(index).id;
  }

  /** Nothing, if the level did not exist at `since` or does not exist now. */
  difference(variant: string, date: MarketDate, since: Position): Difference | undefined {
    const { events, head } = this.view.book;
    const candidates = eventsReaching(events, this.family, date, since);
    const levelAt = (position: Position): Decimal | undefined => {
      const level = this.levelsAt(position).get(date)?.[variant];
      return level === undefined ? undefined : rounded(new Decimal(level), POINT_DECIMALS);
    };
    // Nothing before the first candidate can matter, and many days share that position.
    const before = levelAt(candidates.length > 0 ? candidates[0]!.position - 1 : head);
    const after = levelAt(head);
    if (!before || !after) return undefined;
    const steps = attribute(candidates, before, levelAt);
    const amounts = steps.map(({ amount }) => amount);
    const points = exactParts(before, after, amounts, POINT_DECIMALS);
    const rows = steps.map(({ events: causes }, at): Step => ({
      item: causes.some(({ correction }) => correction) ? 'correction' : 'late-record',
      points: points[at]!.toString(),
      recorded: causes[0]!.recordedAt,
      actor: causes[0]!.actor.name,
      ...cite(causes),
    }));
    return { before, after, rows };
  }

  private levelsAt(position: Position): Map<MarketDate, Readonly<Record<string, string>>> {
    if (!this.known.has(position)) {
      const { book, replay } = this.view.asOf(position);
      const closes = unlessRefused(() =>
        replay.levels(book.family(this.family), this.index, this.from, this.through),
      );
      this.known.set(position, new Map(closes?.map(({ date, levels }) => [date, levels])));
    }
    return this.known.get(position)!;
  }
}
