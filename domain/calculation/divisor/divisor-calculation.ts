import { asDecimal } from '../../amount';
import type { MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText } from '../../decimal';
import {
  correctionCarriedForward,
  indexCeased,
  membershipChanged,
} from '../../family/determinations';
import type { Family } from '../../family/family';
import { indexSharesReported } from '../../family/stated-shares';
import type { IndexPlan } from '../../family/plan';
import type { SecurityId } from '../../market/security';
import { invariant, Refusal } from '../../refusal';
import type { ArithmeticOn } from '../arithmetic';
import type { Calculation, FamilyClose, Holding, IndexClose, IntradayTerms } from '../calculation';
import type { Constituent } from '../constituent';
import { MarketState, type Opening, type SavedMarket } from '../market-state';
import type { Lot } from '../tax/lots';
import { DivisorIndex, type SavedIndex } from './divisor-index';
import { Holdings, type SavedHoldings } from './holdings';
import { Reinvestment } from './reinvestment';
import { Membership, type SavedMembership } from './membership';

interface Saved {
  readonly market: SavedMarket;
  readonly holdings: SavedHoldings;
  readonly membership: SavedMembership;
  /** Those that have not ceased. */
  readonly indices: ReadonlyMap<string, SavedIndex>;
}

/** Level = Σ close × index shares ÷ divisor, for every index of a family. */
class DivisorCalculation implements Calculation {
  readonly market: MarketState;
  private readonly holdings: Holdings;
  private readonly membership: Membership;
  private readonly indices = new Map<string, DivisorIndex>();
  private readonly hasVariants: boolean;
  private opening: Opening | undefined;

  constructor(
    private readonly family: Family,
    /** The indices to value. */
    plans: readonly IndexPlan[],
    arithmeticOn: ArithmeticOn,
    saved?: Saved,
  ) {
    const market = (this.market = new MarketState(family, arithmeticOn, saved?.market));
    const holdings = (this.holdings = new Holdings(family, market, saved?.holdings));
    this.membership = new Membership(family, market, saved?.membership);
    this.hasVariants = plans.some(({ variants }) => variants.length > 0);
    for (const plan of plans) {
      if (saved && !saved.indices.has(plan.id)) continue;
      const around = { family, market, holdings, members: this.membership.of(plan.id) };
      const parent = plan.members?.sector && this.indices.get(plan.members.of[0]!);
      this.indices.set(
        plan.id,
        new DivisorIndex(plan, around, parent, saved?.indices.get(plan.id)),
      );
    }
  }

  open(day: MarketDate): Opening {
    const { family } = this;
    const opening = (this.opening = this.market.open(day));
    const { after } = opening;
    const reweighted = this.holdings.open(opening);
    const spinOffs = this.outsideSpinOffs(opening);
    const moved = this.membership.open(opening, (security) => this.canBeValued(security));
    for (const [security, price] of spinOffs)
      if (this.membership.isInAny(security)) this.market.quotes.set(security, price);
    for (const { data } of family.table(indexCeased).between(after, day))
      this.indices.delete(data.index);
    const stated =
      family.table(indexSharesReported).revision > 0
        ? [...this.indices.values()].flatMap(({ own }) => own.open(opening))
        : [];
    if (day < family.baseDate) return opening;

    if (after < family.baseDate) this.openAtBase(day);
    for (const security of moved) {
      if (this.membership.isInAny(security)) this.holdings.enter(security);
      else if (!this.membership.isWaiting(security)) this.holdings.leave(security);
    }
    const touched = [...new Set([...reweighted, ...moved, ...stated])].sort((a, b) => a - b);
    const carried = family
      .table(correctionCarriedForward)
      .between(after, day)
      .map(({ data }) => data);
    for (const [id, index] of this.indices) {
      index.open(
        opening,
        touched,
        carried.filter((each) => each.index === id),
      );
    }
    return opening;
  }

  close(): FamilyClose {
    const { opening } = this;
    invariant(opening, 'a day is open');
    this.market.close();
    const closes = new Map<string, IndexClose>();
    if (opening.day < this.family.baseDate) return closes;
    const { day, payouts } = opening;
    this.requireTermsValued(day);
    const dividends =
      this.hasVariants && payouts.length > 0
        ? new Reinvestment(payouts, this.family.parametersOn(day))
        : undefined;
    for (const [id, index] of this.indices) {
      const close = index.close(opening, dividends);
      if (close) closes.set(id, close);
    }
    return closes;
  }

  members(index: string): ReadonlyMap<SecurityId, DecimalText> {
    return this.membership.of(index);
  }

  constituents(index: string): Constituent[] {
    return this.indices.get(index)?.constituents() ?? [];
  }

  priceLevel(index: string): Decimal | undefined {
    const chain = this.indices.get(index)?.chain;
    return chain?.divisor && asDecimal(chain.level);
  }

  indexShares(index: string, security: SecurityId): DecimalText | undefined {
    return this.indices.get(index)?.indexShares(security);
  }

  divisor(index: string): Decimal | undefined {
    const divisor = this.indices.get(index)?.chain.divisor;
    return divisor && asDecimal(divisor);
  }

  marketValue(index: string): Decimal | undefined {
    return this.indices.get(index)?.marketValue();
  }

  holding(security: SecurityId): Holding {
    return this.holdings.get(security);
  }

  lots(index: string, security: SecurityId): readonly Lot<Decimal>[] {
    const lots = this.indices.get(index)?.tax?.lots.lots(security) ?? [];
    return lots.map(({ acquired, units, cost }) => ({
      acquired,
      units: asDecimal(units),
      cost: asDecimal(cost),
    }));
  }

  intraday(index: string): IntradayTerms | undefined {
    return this.opening && this.indices.get(index)?.intraday(this.opening);
  }

  save(): Saved {
    return {
      market: this.market.save(),
      holdings: this.holdings.save(),
      membership: this.membership.save(),
      indices: new Map([...this.indices].map(([id, index]) => [id, index.save()])),
    };
  }

  private canBeValued(security: SecurityId): boolean {
    return (
      this.market.quotes.isUsable(security) && this.holdings.get(security).shares !== undefined
    );
  }

  /** The day's spin-offs that are in no index yet, each with the price at which it would join. */
  private outsideSpinOffs({ adjustments }: Opening): [SecurityId, Decimal][] {
    if (!this.market.arithmetic.joinsAtStatedPrice) return [];
    return adjustments.flatMap(({ event: { date, data } }): [SecurityId, Decimal][] => {
      if (data.action !== 'spin-off' || !data.other) return [];
      const other = this.family.record.securities.meantBy(data.other, date);
      if (other === undefined || this.membership.isInAny(other)) return [];
      return [[other, new Decimal(data.amount)]];
    });
  }

  private requireTermsValued(day: MarketDate): void {
    const member = this.market.unvalued.find(({ security }) => this.membership.isInAny(security));
    if (!member) return;
    throw new Refusal(
      'missing-close',
      `${member.code} is acquired on ${day} for shares of ${member.succession!.other}, and neither has a close to value it by.`,
      { remedy: 'Import the close of either.' },
    );
  }

  private openAtBase(day: MarketDate): void {
    const { id, baseDate } = this.family;
    if (day > baseDate && this.family.table(membershipChanged).latest(baseDate)) {
      throw new Refusal(
        'missing-close',
        `There are no closes on ${baseDate}, the base date of ${id}.`,
        {
          remedy: "Import that day's prices.",
        },
      );
    }
    for (const index of this.indices.keys()) {
      for (const security of this.membership.of(index).keys()) this.holdings.enter(security);
    }
  }
}

export const startDivisor = (family: Family, on: ArithmeticOn, saved: unknown): Calculation =>
  new DivisorCalculation(family, family.plan.indices, on, saved as Saved | undefined);

export function skeletonDivisor(family: Family, on: ArithmeticOn, saved: unknown): Calculation {
  const plans = family.statedIndices().map((plan) => ({ ...plan, variants: [] }));
  return new DivisorCalculation(family, plans, on, saved as Saved | undefined);
}
