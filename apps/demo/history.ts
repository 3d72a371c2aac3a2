import type { Control } from '../../domain/access/controls';
import { setControls } from '../../projections/recording/set-controls';
import { draft } from '../../domain/event';
import type { Progress } from '../../projections/progress';
import { transact } from '../ledger/core/transact';
import { CommitteeYear } from './committee-year';
import { EndOfDay } from './end-of-day';
import { DEMO_FAMILIES, foundingOrders } from './families';
import { marketFiles } from '../../domain/generation/generated-market';
import { missedSplit, upheldAppeal, urgentException } from './incidents';
import { marketGenerated } from '../../domain/market/generated';
import { type Files, MarketFeed } from './market-feed';
import { ADMINISTRATOR, type Office, SECRETARY } from './office';
import { openingMembers } from '../../domain/generation/opening-members';
import { researchFiles } from './research-desk';
import { SeededRandom } from '../../domain/generation/seeded-random';
import { HOURS, type Timetable } from './timetable';

const SEED = 1;

const THIN_TURNOVER = 0.001;

export interface DemoSettings {
  readonly companies: number;
  readonly progress: Progress;
  /** They are turned on last, so they bear only on what the user does next. */
  readonly controls?: readonly Control[] | undefined;
}

/** Lives through the demo's history, from the families' founding to the present. */
export async function recordHistory(
  office: Office,
  timetable: Timetable,
  { companies, progress, controls }: DemoSettings,
): Promise<void> {
  const { ledger, clock } = office;
  const { base, now } = timetable;
  const { files, leader, survivors } = demoMarket(timetable, companies);

  clock.set(base, HOURS.morning);
  await transact(ledger, { command: 'demo', actor: ADMINISTRATOR }, (transaction) => {
    transaction.emit(draft(marketGenerated, { date: base }, { seed: SEED }));
    return { summary: 'Labelled as generated.' };
  });
  await office.record(ADMINISTRATOR, ...foundingOrders(base));

  const feed = new MarketFeed(files);
  const endOfDay = new EndOfDay(office, feed);
  const scene = { office, timetable, feed, endOfDay };
  const founded = await ledger.view();
  const committees = new CommitteeYear(
    office,
    endOfDay,
    timetable,
    founded.asOf(founded.book.head).book,
  );
  const episodes = [
    ...endOfDay.regularRuns(timetable),
    ...committees.meetings(),
    ...missedSplit(scene, leader),
    ...upheldAppeal(scene, survivors[10]!),
    ...urgentException(scene, survivors[20]!),
  ].sort((a, b) => `${a.day} ${a.time}`.localeCompare(`${b.day} ${b.time}`));
  for (const [done, episode] of episodes.entries()) {
    clock.set(episode.day, episode.time);
    await episode.play();
    progress('Recording the demo', done + 1, episodes.length);
  }
  clock.advanceTo(now);
  await office.record(SECRETARY, ...committees.openBusiness());
  if (!controls) return;
  await transact(ledger, { command: 'set-controls', actor: ADMINISTRATOR }, (transaction) =>
    setControls(transaction, { on: controls }, true),
  );
}

/** The survivors are the well traded companies that are never taken over, other than the leader. */
function demoMarket(
  { from, base, last, missedSplit: leaderSplitsOn }: Timetable,
  securities: number,
): {
  files: Files;
  leader: string;
  survivors: string[];
} {
  const { files, ranked, leader, days, moves } = marketFiles({
    seed: SEED,
    securities,
    from,
    base,
    through: last,
    shareChangesPerQuarter: 12,
    splitsPerYear: 3,
    takeoversPerYear: 3,
    dividends: true,
    leaderSplitsOn,
  });
  const survivors = ranked
    .filter(({ turnover }) => turnover > THIN_TURNOVER)
    .map(({ code }) => code)
    .filter((code) => code !== leader && !files.actions!.includes(`,${code},delist`));
  const first = days.indexOf(base);
  const desk = { days: days.slice(first), moves: moves.slice(first), codes: survivors.slice(30) };
  return {
    files: {
      ...files,
      constituents: openingMembers(ranked, base, DEMO_FAMILIES),
      ...researchFiles(desk, new SeededRandom(SEED)),
    },
    leader,
    survivors,
  };
}
