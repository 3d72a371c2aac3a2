import type { Calculation, FamilyClose } from '../calculation/calculation';
import type { Opening } from '../calculation/market-state';
import type { Quotes } from '../calculation/quotes';
import type { MarketDate } from '../calendar/market-date';
import type { EventType } from '../event';
import type { CheckParameter } from '../family/check-parameters';
import type { Family } from '../family/family';
import { freeFloatReported } from '../market/facts/iwf';
import { sharesReported } from '../market/facts/shares';
import { IRREGULAR } from '../market/scaled-prices';
import type { Named, SecurityId } from '../market/security';
import { type CheckedDay, type DayCheck, MICROS } from './checked-day';
import { skippedDays, stillTrading } from './checks/calendar';
import { coarseClassifications } from './checks/classifications';
import { dividendsInDoubt } from './checks/dividends';
import { floatJumps, shareJumps } from './checks/holdings';
import { missingCloses } from './checks/missing-closes';
import { unexplainedMoves } from './checks/moves';
import { repeatedCloses } from './checks/repeated-closes';
import { type Finding, findingOf } from './finding';
import { LastCloses } from './last-closes';
import {
  indicesToWatch,
  watchDivisorIndex,
  type WatchedIndex,
  watchPortfolio,
} from './watched-index';

const DATA_CHECKS: readonly DayCheck[] = [
  unexplainedMoves,
  missingCloses,
  repeatedCloses,
  skippedDays,
  stillTrading,
  shareJumps,
  floatJumps,
  dividendsInDoubt,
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
  /** By security, 1 for a member on the day in hand. */
  private readonly membership: Uint8Array;

  constructor(
    private readonly family: Family,
    private readonly calculation: Calculation,
    private readonly otherChecks: readonly DayCheck[] = [],
  ) {
    const { date, quotes } = calculation.market;
    this.lastCloses = new LastCloses(family, date);
    this.opens = new Float64Array(quotes.micros.length);
    this.closes = new Float64Array(quotes.micros.length);
    this.membership = new Uint8Array(quotes.micros.length);
  }

  /** Every day of the run must pass through here, in order. */
  inspect(date: MarketDate, step: Step): InspectedDay {
    const { family, calculation, lastCloses, opens, closes, membership } = this;
    const { market } = calculation;
    const sharesBefore = this.before(sharesReported, date, (each) => market.quotedShares(each));
    const floatsBefore = this.before(freeFloatReported, date, (each) => market.freeFloat(each));
    const plans = indicesToWatch(family);
    let atOpen!: Pick<CheckedDay, 'opening' | 'stated'>;
    let openingValues!: number[];
    const members: SecurityId[] = [];
    membership.fill(0);

    const levels = step((opening) => {
      atOpen = { opening, stated: market.statedPrices(date) };
      openingValues = plans.map(({ id }) => calculation.marketValue?.(id)?.toNumber() ?? 0);
      copyPrices(market.quotes, opens);
      // A portfolio trades at the close, so those that it sells today count too.
      if (!calculation.marketValue) for (const { id } of plans) this.enrol(id, members);
    });
    copyPrices(market.quotes, closes);
    lastCloses.advanceTo(date);

    const priceOf = (security: SecurityId): number =>
      (opens[security]! > 0 ? opens : closes)[security]! / MICROS;
    const indices = plans.flatMap((plan, at): WatchedIndex[] => {
      const close = levels.get(plan.id);
      if (!close) return [];
      this.enrol(plan.id, members);
      return calculation.marketValue
        ? [watchDivisorIndex(calculation, plan, close, openingValues[at]!)]
        : [watchPortfolio(calculation, plan, close, priceOf)];
    });
    if (indices.length === 0) return { date, closes: levels, findings: [] };

    const parameters = family.parametersOn(date);
    const day: CheckedDay = {
      ...{ family, date, market, indices, members, lastCloses, opens, closes },
      ...{ ...atOpen, sharesBefore, floatsBefore },
      isMember: (security: SecurityId) => membership[security] === 1,
      isIn: (index: string, security: SecurityId) => calculation.members(index).has(security),
      threshold: (name: CheckParameter) => Number(parameters.text(name)),
    };
    const findings: Finding[] = [];
    for (const check of [...DATA_CHECKS, ...this.otherChecks])
      for (const suspicion of check(day)) findings.push(findingOf(family.id, date, suspicion));
    return { date, closes: levels, findings: findings.sort((a, b) => (a.id < b.id ? -1 : 1)) };
  }

  private enrol(index: string, members: SecurityId[]): void {
    const { membership } = this;
    for (const security of this.calculation.members(index).keys()) {
      if (membership[security] === 0) members.push(security);
      membership[security] = 1;
    }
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

function copyPrices(quotes: Quotes, into: Float64Array): void {
  into.set(quotes.micros);
  for (let at = into.indexOf(IRREGULAR); at >= 0; at = into.indexOf(IRREGULAR, at + 1))
    into[at] = Number(quotes.text(at)) * MICROS;
}
