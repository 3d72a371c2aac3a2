import type { Calculation, FamilyClose } from '../calculation/calculation';
import type { Opening } from '../calculation/market-state';
import type { MarketDate } from '../calendar/market-date';
import type { EventType } from '../event';
import type { CheckParameter } from '../family/check-parameters';
import type { Family } from '../family/family';
import { indexSharesReported } from '../family/stated-shares';
import { freeFloatReported } from '../market/facts/iwf';
import { sharesReported } from '../market/facts/shares';
import type { Named, SecurityId } from '../market/security';
import { type CheckedDay, type DayCheck, MICROS } from './checked-day';
import { skippedDays, stillTrading } from './checks/calendar';
import { coarseClassifications } from './checks/classifications';
import { dividendsInDoubt } from './checks/dividends';
import { floatJumps, indexShareJumps, shareJumps } from './checks/holdings';
import { missingCloses } from './checks/missing-closes';
import { unexplainedMoves } from './checks/moves';
import { ratesInDoubt } from './checks/rates';
import { repeatedCloses } from './checks/repeated-closes';
import { brokenSeams } from './checks/seam';
import { termsInDoubt } from './checks/takeovers';
import { type Finding, findingOf } from './finding';
import { LastCloses } from './last-closes';
import { Roll } from './roll';
import {
  indicesToWatch,
  watchDivisorIndex,
  type WatchedIndex,
  watchPortfolio,
} from './watched-index';

const DATA_CHECKS: readonly DayCheck[] = [
  unexplainedMoves,
  termsInDoubt,
  brokenSeams,
  missingCloses,
  repeatedCloses,
  skippedDays,
  stillTrading,
  shareJumps,
  indexShareJumps,
  floatJumps,
  dividendsInDoubt,
  ratesInDoubt,
  coarseClassifications,
];

/** Opens and closes one day of a calculation, and calls `atOpen` between the two. */
export type Step = (atOpen: (opening: Opening) => void) => FamilyClose;

export interface InspectedDay {
  readonly date: MarketDate;
  readonly closes: FamilyClose;
  /** In order of id. */
  readonly findings: readonly Finding[];
}

/** Looks on as a calculation goes from day to day, so that checking needs no replay of its own. */
export class Inspector {
  private readonly lastCloses: LastCloses;
  private readonly opens: Float64Array;
  private readonly closes: Float64Array;
  private readonly roll: Roll;

  constructor(
    private readonly family: Family,
    private readonly calculation: Calculation,
    private readonly otherChecks: readonly DayCheck[] = [],
  ) {
    const { date, quotes } = calculation.market;
    this.lastCloses = new LastCloses(family, date);
    this.opens = new Float64Array(quotes.micros.length);
    this.closes = new Float64Array(quotes.micros.length);
    this.roll = new Roll(family, calculation);
  }

  /** Every day of the run must pass through here, in order. */
  inspect(date: MarketDate, step: Step): InspectedDay {
    const { family, calculation, lastCloses, opens, closes, roll } = this;
    const { market } = calculation;
    const sharesBefore = this.before(sharesReported, date, (each) => market.quotedShares(each));
    const floatsBefore = this.before(freeFloatReported, date, (each) => market.freeFloat(each));
    const indexSharesBefore = new Map(
      family
        .table(indexSharesReported)
        .between(market.date, date)
        .map(({ data }) => [data, calculation.indexShares?.(data.index, data.security)]),
    );
    const plans = indicesToWatch(family);
    let atOpen!: Pick<CheckedDay, 'opening' | 'stated'>;
    let openingLevels!: (number | undefined)[];

    const levels = step((opening) => {
      atOpen = { opening, stated: market.statedPrices(date) };
      openingLevels = plans.map(({ id }) => calculation.priceLevel?.(id)?.toNumber());
      market.quotes.approximate(opens);
      roll.open(opening, plans);
    });
    market.quotes.approximate(closes);
    lastCloses.advanceTo(date);

    const priceOf = (security: SecurityId): number =>
      (opens[security]! > 0 ? opens : closes)[security]! / MICROS;
    const indices = plans.flatMap((plan, at): WatchedIndex[] => {
      const close = levels.get(plan.id);
      if (!close) return [];
      return calculation.priceLevel
        ? [watchDivisorIndex(calculation, plan, close, openingLevels[at])]
        : [watchPortfolio(calculation, plan, close, priceOf)];
    });
    if (indices.length === 0) return { date, closes: levels, findings: [] };

    const members = roll.close(indices.map(({ plan }) => plan));
    const parameters = family.parametersOn(date);
    const day: CheckedDay = {
      family,
      date,
      market,
      indices,
      members,
      lastCloses,
      opens,
      closes,
      opening: atOpen.opening,
      stated: atOpen.stated,
      sharesBefore,
      floatsBefore,
      indexSharesBefore,
      holding: (security: SecurityId) => calculation.holding(security),
      isMember: (security: SecurityId) => roll.has(security),
      isIn: (index: string, security: SecurityId) => calculation.members(index).has(security),
      threshold: (name: CheckParameter) => Number(parameters.text(name)),
    };
    const findings: Finding[] = [];
    for (const check of [...DATA_CHECKS, ...this.otherChecks])
      for (const suspicion of check(day)) findings.push(findingOf(family.id, date, suspicion));
    return { date, closes: levels, findings: findings.sort((a, b) => (a.id < b.id ? -1 : 1)) };
  }

  /** The figures that a day's facts of one type are about to replace. */
  private before<Data extends Named, Figure>(
    type: EventType<Data>,
    day: MarketDate,
    read: (security: SecurityId) => Figure,
  ): Map<SecurityId, Figure> {
    const facts = this.family.record.table(type).between(this.calculation.market.date, day);
    return new Map(facts.map(({ data: { security } }) => [security, read(security)]));
  }
}
