import { NO_DATE, type MarketDate } from '../../../domain/calendar/market-date';
import type { Moment } from '../../../domain/calendar/moment';
import type { Family } from '../../../domain/family/family';
import type { IndexPlan } from '../../../domain/family/plan';
import { LiveRecord, type LiveState, MESSAGES } from '../../../domain/live/live-record';
import type { LiveSession } from '../../../domain/live/live-session';
import { marketHours } from '../../../domain/live/market-hours';
import { PublishedLevels } from '../../../domain/publication/published-levels';
import { Refusal } from '../../../domain/refusal';

type Levels = Readonly<Record<string, string>>;

export interface LiveRow {
  readonly index: string;
  readonly family: string;
  readonly state: LiveState;
  readonly message: (typeof MESSAGES)[LiveState];
  /** The market date of the level. */
  readonly date: MarketDate | null;
  /** The time of the last tick in a running level. */
  readonly time: Moment | null;
  /** The first variant's. */
  readonly level: string | null;
  readonly levels: Levels;
  /** These are the published levels of that date. */
  readonly official: boolean;
  /** Why it is held or indicative. Not for subscribers. */
  readonly reason?: string | undefined;
}

const NO_FEED = "The store has none of the day's ticks";

/** What one family displays, as far as one position of the log settles it. */
export class Display {
  /** The last day in real time, until its official levels take over. */
  private readonly live: { record: LiveRecord; closes: Moment } | undefined;
  private readonly published: PublishedLevels;
  private readonly official: Map<IndexPlan, LiveRow>;

  constructor(
    readonly family: Family,
    indices: readonly IndexPlan[],
  ) {
    const published = (this.published = new PublishedLevels(family));
    const { through: date = NO_DATE } = published;
    const record = LiveRecord.latest(family);
    const hours = record?.isOpened ? marketHours(family, record.day) : undefined;
    if (record && hours && !(hours instanceof Refusal)) this.live = { record, ...hours };

    const officialRow = (index: IndexPlan): LiveRow => {
      const levels = index.variants.flatMap(({ id: variant }) => {
        const level = published.get(index.id, variant, date)?.level;
        return level ? [[variant, level] as const] : [];
      });
      const row = this.row(index, 'closed', date, Object.fromEntries(levels));
      return { ...row, official: levels.length > 0 };
    };
    this.official = new Map(indices.map((index) => [index, officialRow(index)]));
  }

  rows(now: Moment, session: LiveSession | undefined): LiveRow[] {
    return [...this.official].map(([index, official]) => {
      const { id } = index;
      if (!this.live || this.published.isWithheld(id, this.live.record.day)) return official;
      const { record, closes } = this.live;
      const { day, closing } = record;
      const hold = record.holdOf(id);
      if (hold) return { ...this.row(index, 'held', day, hold.levels![id]!), reason: hold.reason };
      if (closing && Object.hasOwn(closing, id))
        return this.row(index, 'closed', day, closing[id]!);
      if (closing || now >= closes) return official;
      if (!session) return { ...official, ...stateOf('indicative'), reason: NO_FEED };

      const mark = session.shown(id);
      if (!mark) return official;
      const reason = record.indicationOf(id)?.reason;
      const row = this.row(index, reason ? 'indicative' : 'firm', day, mark.levels);
      return { ...row, time: mark.time ?? null, reason };
    });
  }

  private row(index: IndexPlan, state: LiveState, date: MarketDate, levels: Levels): LiveRow {
    const level = levels[index.variants[0]!.id] ?? null;
    return {
      index: index.id,
      family: this.family.id,
      ...stateOf(state),
      date: Object.keys(levels).length > 0 ? date : null,
      time: null,
      level,
      levels,
      official: false,
    };
  }
}

const stateOf = (state: LiveState): Pick<LiveRow, 'state' | 'message'> => ({
  state,
  message: MESSAGES[state],
});
