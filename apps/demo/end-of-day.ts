import { NO_DATE, later, type MarketDate, monthOf } from '../../domain/calendar/market-date';
import { unannouncedRoutine } from '../../domain/governance/disclosure';
import { standingProposals } from '../../domain/review/standing-proposals';
import { governanceContext } from '../../projections/governance';
import { DEMO_FAMILIES } from './families';
import type { MarketFeed } from './market-feed';
import { type Episode, type Office, OPERATOR, type Order, SECRETARY } from './office';
import { calendar, HOURS, type Timetable } from './timetable';

/** The last days are published one by one, so that their recalculation windows are real. */
const DAILY_RUNS = 2;
const NOTICE_DAYS = 5;

/** The operator's runs. To be ready in seconds, the demo publishes up to a month in each. */
export class EndOfDay {
  private through: MarketDate = NO_DATE;

  constructor(
    private readonly office: Office,
    private readonly feed: MarketFeed,
  ) {}

  /** A run on a month's first day leaves a snapshot of the month before, for the next to start from. */
  regularRuns({ base, last }: Timetable): Episode[] {
    const days = calendar.tradingDays(base, last);
    return days
      .filter(
        (day, at) =>
          at >= days.length - DAILY_RUNS || monthOf(calendar.previous(day)) < monthOf(day),
      )
      .map((day) => this.runOn(day));
  }

  importThrough(day: MarketDate): Promise<void> {
    return this.office.import(this.feed.through(day));
  }

  /** Imports and publishes every day up to this one, and leaves nothing on the secretary's desk. */
  runOn(day: MarketDate): Episode {
    const { office } = this;
    const play = async (): Promise<void> => {
      if (day <= this.through) return;
      this.through = day;
      await this.importThrough(day);
      office.clock.set(day, HOURS.publication);
      await office.record(OPERATOR, { command: 'publish' });
      office.clock.set(day, HOURS.notices);
      await office.record(SECRETARY, ...(await this.followUp(day)));
    };
    return { day, time: HOURS.prices, play };
  }

  /** Announces what the rules have changed, and puts to each committee what they have proposed. */
  private async followUp(day: MarketDate): Promise<Order[]> {
    const view = await this.office.ledger.view();
    const context = governanceContext(view);
    const shortNotice = 'The demo records up to a month of history at a time';
    return DEMO_FAMILIES.flatMap((demo) => {
      const family = view.book.family(demo.id);
      const notices =
        unannouncedRoutine(context, family).length > 0
          ? [{ command: 'announce-changes', family: family.id, shortNotice }]
          : [];
      const resolutions = standingProposals(family)
        .filter(({ data }) => data.origin !== 'hindsight')
        .filter(({ data }) => !context.register.disposals.has(`${family.id} ${data.id}`))
        .map(({ position, data: { id, summary, clause, due } }) => ({
          command: 'pass-resolution',
          id: `${family.id}-proposal-${position}`,
          body: demo.committee.id,
          for: 'all',
          title: summary.slice(0, 200),
          clause,
          rationale: 'The rules call for it, and no member sees a reason to depart from them.',
          actions: [
            {
              action: 'adopt-proposal',
              proposal: id,
              effective: later(calendar.onOrAfter(due), calendar.addTradingDays(day, NOTICE_DAYS)),
            },
          ],
          announce: { shortNotice },
        }));
      return [...notices, ...resolutions];
    });
  }
}
