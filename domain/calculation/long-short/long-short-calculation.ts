import { NO_DATE, type MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText } from '../../decimal';
import { portfolios } from '../../family/analysts/portfolios';
import { Roster } from '../../family/analysts/roster';
import { correctionCarriedForward, indexCeased } from '../../family/determinations';
import type { Family } from '../../family/family';
import type { SecurityId } from '../../market/security';
import { invariant } from '../../refusal';
import type { ArithmeticOn } from '../arithmetic';
import type { Calculation, FamilyClose, Holding, IndexClose } from '../calculation';
import { Constituent } from '../constituent';
import { MarketState, type Opening, type SavedMarket } from '../market-state';
import { DayReturns, portfoliosOf } from './day-returns';
import { Dealing } from './dealing';
import { closingPrice, type Entitlement } from './entitlements';
import { type Position, Positions, type SavedPosition } from './positions';
import type { Trade } from './trade';
import { indexRebased, rebased, rebasingsOf } from '../../family/rebasing';

const UNIT_DECIMALS = 10;

interface Saved {
  readonly market: SavedMarket;
  readonly positions: readonly SavedPosition[];
  readonly levels: ReadonlyMap<string, DecimalText>;
}

interface OpenDay {
  readonly opening: Opening;
  readonly entitlements: readonly Entitlement[];
  /** The adjusted previous close of each position. */
  readonly prices: ReadonlyMap<Position, Decimal>;
  readonly returns: DayReturns;
}

/** Portfolios of long and short positions that follow recommendations, with daily returns chained. */
class LongShortCalculation implements Calculation {
  readonly market: MarketState;
  private readonly positions: Positions;
  private readonly dealing: Dealing;
  /** By index, from its first close with a position. */
  private readonly levels: Map<string, DecimalText>;
  private openDay: OpenDay | undefined;

  constructor(
    private readonly family: Family,
    arithmeticOn: ArithmeticOn,
    saved?: Saved,
  ) {
    const { record } = family;
    this.market = new MarketState(family, arithmeticOn, saved?.market);
    this.positions = new Positions(this.market.quotes, () => record.securities, saved?.positions);
    this.dealing = new Dealing(family, this.market, this.positions);
    this.levels = new Map(saved?.levels);
  }

  get trades(): readonly Trade[] {
    return this.positions.trades;
  }

  open(day: MarketDate): Opening {
    const { family, market, positions, dealing, levels } = this;
    dealing.beforeOpen(day);
    const opening = market.open(day);
    const entitlements = dealing.atOpen(opening);
    const prices = new Map(positions.invested().map((each) => [each, positions.priceOf(each)]));
    const returns = new DayReturns(family.parametersOn(day).text('short-capital'));
    for (const [position, price] of prices) returns.open(position, price);
    for (const each of entitlements) returns.open(each, each.price);
    this.openDay = { opening, entitlements, prices, returns };

    for (const { data } of family.table(correctionCarriedForward).between(opening.after, day)) {
      const [level, pair] = [levels.get(data.index), Object.values(data.levels)[0]];
      if (!level || !pair) continue;
      levels.set(
        data.index,
        new Decimal(level).times(pair.standing).div(pair.corrected).toString(),
      );
    }
    for (const rebasing of family.table(indexRebased).between(opening.after, day)) {
      const level = levels.get(rebasing.data.index);
      if (level)
        levels.set(rebasing.data.index, rebased(new Decimal(level), [rebasing]).toString());
    }
    return opening;
  }

  close(): FamilyClose {
    const { family, openDay, positions, levels } = this;
    invariant(openDay, 'a day is open');
    const { day: date, after } = openDay.opening;
    const { arithmetic } = this.market;
    this.market.close();
    const returns = this.measure(openDay);
    this.dealing.atClose(openDay.opening, openDay.entitlements);

    const invested = new Set(positions.invested().flatMap(portfoliosOf));
    const roster = Roster.of(family.record);
    const closes = new Map<string, IndexClose>();
    for (const [portfolio, { id, baseValue, variants }] of portfolios(family)) {
      const { id: variant, baseValue: base = baseValue } = variants[0]!;
      const heldAtOpen = returns.capital(portfolio) !== undefined;
      const hasBegun =
        levels.has(id) ||
        arithmetic.hasBegun({ heldAtOpen, holdsAtClose: invested.has(portfolio) });
      const hasLeft = roster.standing(portfolio, date)?.data.status === 'left';
      if (!hasBegun || hasLeft || this.hasCeased(id, date)) continue;
      const previous = new Decimal(levels.get(id) ?? base);
      const growth = returns.growth(portfolio);
      const level = arithmetic.nextLevel(previous, growth).toString();
      const isRebased = rebasingsOf(family, id, after, date).length > 0;
      const isUnchained = levels.has(id) ? previous.lte(0) || isRebased : heldAtOpen;
      levels.set(id, level);
      closes.set(id, {
        date,
        levels: { [variant]: level },
        ...(isUnchained && { unchained: { since: after, growth: growth.toString() } }),
      });
    }
    return closes;
  }

  members(index: string): ReadonlyMap<SecurityId, DecimalText> {
    return new Map(this.heldBy(index).map(({ security }) => [security, '1']));
  }

  constituents(index: string): Constituent[] {
    return this.heldBy(index).map(
      (position) =>
        new Constituent(position.security, {
          shares: position.units.toDecimalPlaces(UNIT_DECIMALS).toString(),
          iwf: '1',
          indexShares: position.units.toString(),
          price: this.positions.priceOf(position).toString(),
        }),
    );
  }

  divisor(): undefined {
    return undefined;
  }

  capital(index: string): Decimal | undefined {
    const portfolio = this.portfolioOf(index);
    return portfolio === undefined ? undefined : this.openDay?.returns.capital(portfolio);
  }

  holding(security: SecurityId): Holding {
    return { shares: this.market.quotedShares(security), iwf: '1', factor: '1' };
  }

  save(): Saved {
    return {
      market: this.market.save(),
      positions: this.positions.save(),
      levels: new Map(this.levels),
    };
  }

  private measure({ opening, entitlements, prices, returns }: OpenDay): DayReturns {
    for (const [position, price] of prices) {
      const closing = opening.payouts
        .filter(({ event }) => event.data.security === position.security)
        .reduce((total, { cash }) => total.plus(cash), this.positions.priceOf(position));
      returns.close(position, closing.minus(price));
    }
    for (const each of entitlements)
      returns.close(each, closingPrice(each, this.market.quotes).minus(each.price));
    return returns;
  }

  private portfolioOf(index: string): string | undefined {
    return [...portfolios(this.family)].find(([, { id }]) => id === index)?.[0];
  }

  private heldBy(index: string): Position[] {
    const portfolio = this.portfolioOf(index);
    if (portfolio === undefined || this.hasCeased(index, this.market.date)) return [];
    return this.positions.invested().filter((each) => portfoliosOf(each).includes(portfolio));
  }

  private hasCeased(index: string, date: MarketDate): boolean {
    const cessations = this.family.table(indexCeased).between(NO_DATE, date);
    return cessations.some(({ data }) => data.index === index);
  }
}

export const startLongShort = (family: Family, on: ArithmeticOn, saved: unknown): Calculation =>
  new LongShortCalculation(family, on, saved as Saved | undefined);
